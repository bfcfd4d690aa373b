//! `allroots solve`

use std::io::Write;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use allroots::{Answer, Options, Solver, Status};

use crate::batch::{Batch, print_table};
use crate::complex::Field;
use crate::input::Input;
use crate::long_search::LongSearch;
use crate::method::Choices;
use crate::output::{Failure, print};
use crate::picture::Picture;
use crate::progress::Bar;
use crate::verify::{Checked, Checks};

/// The exit status after a limit or Ctrl-C.
const STOPPED: u8 = 4;

const EXAMPLES: &str = "\
Examples:
  allroots solve examples/elbow.eqs --json --timeout 60
  allroots solve -e 'var x in [1, 10]; tan(x) = x' --digits 50 --plot tan.svg
  allroots solve examples/bratu.eqs --set lambda=2
  allroots solve examples/bratu.eqs --sweep lambda=1:3:5 --csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,

    /// Give a parameter another value: a constant such as 0.3 or pi/4, or a range [a, b]
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    #[command(flatten)]
    field: Field,

    #[command(flatten)]
    batch: Batch,

    #[command(flatten)]
    layout: Layout,

    #[command(flatten)]
    checks: Checks,

    #[command(flatten)]
    picture: Picture,

    #[command(flatten)]
    search: Search,

    #[command(flatten)]
    long_search: LongSearch,
}

/// How to print an answer.
#[derive(clap::Args)]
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
pub struct Search {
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
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let start = Instant::now();
    let solver = Solver::new(&arguments.field.real_system(arguments.input.read()?)?)?;
    let set = |options: Options, (name, value): &(String, String)| options.param_text(name, value);
    let options = arguments
        .set
        .iter()
        .fold(arguments.search.options(start), set);
    let options = arguments.picture.prepare(&solver, options)?;

    let cases = arguments.batch.cases(solver.system())?;
    let mut answers = match &cases {
        Some(cases) => {
            let found = solver.solve_each(cases, &Bar::new().watch(options.clone()));
            found.map_err(Failure::Usage)?
        }
        None => match arguments.long_search.solve(&solver, &options)? {
            Some(answer) => vec![answer],
            None => return Ok(ExitCode::SUCCESS),
        },
    };

    let checks = &arguments.checks;
    let checked = match &cases {
        Some(cases) => checks.apply(&solver, cases.options(&options), &mut answers)?,
        None => checks.apply(&solver, [options], &mut answers)?,
    };
    match &cases {
        Some(cases) => print_table(cases, &answers, &arguments.layout)?,
        None => arguments.field.print(&arguments.layout, &answers[0])?,
    }
    (arguments.picture).draw(&solver, &answers, arguments.batch.swept())?;
    Ok(match checked {
        Checked::All => exit_code(&answers),
        Checked::Interrupted => ExitCode::from(STOPPED),
    })
}

impl Search {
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

/// The exit status of the least finished answer.
pub fn exit_code<'a>(answers: impl IntoIterator<Item = &'a Answer>) -> ExitCode {
    let code = |answer: &Answer| match answer.status() {
        Status::Complete => 0,
        Status::Undecided => 3,
        Status::Stopped => STOPPED,
    };
    ExitCode::from(answers.into_iter().map(code).max().unwrap_or(0))
}

/// A flag that Ctrl-C or SIGTERM sets. If no handler can be installed, they end the process.
fn interrupt_flag() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    let in_handler = Arc::clone(&flag);
    _ = ctrlc::set_handler(move || in_handler.store(true, Ordering::Relaxed));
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
