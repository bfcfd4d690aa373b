//! The flags that every search has, and its exit status.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use signal_hook::consts::signal;

use super::kernels::KernelChoice;
use super::method::Choices;
use super::output::{Failure, print};
use crate::answer::{Answer, Reach, Status};
use crate::solver::Options;

/// The exit status if a part of the domain is not settled.
pub const UNDECIDED: u8 = 3;

/// The exit status after a limit or Ctrl-C.
pub const STOPPED: u8 = 4;

/// Those that stop a search.
const SIGNALS: &[i32] = &[
    signal::SIGINT,
    signal::SIGTERM,
    #[cfg(unix)]
    signal::SIGHUP,
    #[cfg(windows)]
    signal::SIGBREAK,
];

/// How to print an answer.
#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Layout {
    /// Print the answer as JSON
    #[arg(long, conflicts_with = "csv")]
    pub json: bool,

    /// Print the answer as CSV
    #[arg(long)]
    pub csv: bool,
}

/// How to search.
#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct SearchFlags {
    /// Stop after this time, and print what is known
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Search on this many threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = count)]
    threads: Option<usize>,

    /// Stop once this many roots are proved [default: 100000]
    #[arg(long, value_name = "N", value_parser = count)]
    max_roots: Option<usize>,

    /// Bisect no side narrower than this [default: as deep as doubles allow, while it pays]
    #[arg(long, value_name = "WIDTH")]
    min_width: Option<f64>,

    #[command(flatten)]
    choices: Choices,

    #[command(flatten)]
    pub choice: KernelChoice,
}

impl SearchFlags {
    /// When time is up for a run that began at `start`.
    pub fn deadline(&self, start: Instant) -> Option<Instant> {
        start.checked_add(self.timeout?)
    }

    /// The options for a run that began at `start`. From now on, Ctrl-C stops the search.
    pub fn options(&self, start: Instant) -> Options {
        let mut options = self
            .choices
            .apply(Options::new().cancel_on(interrupt_flag()));
        if let Some(timeout) = self.timeout {
            options = options.timeout(timeout.saturating_sub(start.elapsed()));
        }
        if let Some(threads) = self.threads {
            options = options.threads(threads);
        }
        if let Some(count) = self.max_roots {
            options = options.max_roots(count);
        }
        if let Some(width) = self.min_width {
            options = options.min_width(width);
        }
        options
    }
}

impl Layout {
    pub fn print(&self, answer: &Answer) -> Result<(), Failure> {
        print(|out| match (self.json, self.csv) {
            (true, _) => answer.write_json(out),
            (_, true) => answer.write_csv(out),
            _ => writeln!(out, "{answer}"),
        })
    }
}

/// It is about the roots, unless the answer is an arm's and a tolerance was stated.
pub fn exit_status(answer: &Answer) -> u8 {
    let requested = answer.arm.as_ref().filter(|it| it.is_requested);
    let status = match requested.map(|it| it.reach) {
        Some(Reach::Reached | Reach::OutOfReach) => Status::Complete,
        Some(Reach::Unsettled) if answer.is_complete() => Status::Undecided,
        _ => answer.status(),
    };
    match status {
        Status::Complete => 0,
        Status::Undecided => UNDECIDED,
        Status::Stopped => STOPPED,
    }
}

/// A flag that Ctrl-C or SIGTERM sets. If no handler can be installed, they end the process.
fn interrupt_flag() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in SIGNALS {
        _ = signal_hook::flag::register(*signal, Arc::clone(&flag));
    }
    flag
}

pub fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

fn count(text: &str) -> Result<usize, &'static str> {
    let count = text.parse().ok().filter(|&count| count > 0);
    count.ok_or("give a whole number, 1 or more")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("give a number of seconds, such as 60 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// A comma may follow, so that a list can be pasted.
pub(super) fn number(text: &str) -> Result<f64, &'static str> {
    let number = text
        .trim()
        .trim_end_matches(',')
        .replace('\u{2212}', "-")
        .parse();
    (number.ok().filter(|x: &f64| x.is_finite())).ok_or(match text.starts_with("--") {
        true => "a number is missing before it",
        false => "give a decimal such as -0.25; for exact right angles, use --degrees",
    })
}
