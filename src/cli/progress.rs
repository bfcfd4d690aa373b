//! The progress bar of a long search.

use std::io::{self, IsTerminal};
use std::time::Duration;

use crate::search::Progress;
use crate::solver::Options;
use indicatif::{ProgressBar, ProgressStyle};

/// A shorter run shows no bar.
const DELAY: Duration = Duration::from_secs(1);
const LENGTH: u64 = 10_000;

/// A bar on standard error, if that is a terminal. It is wiped when this is dropped.
pub struct Bar(Option<ProgressBar>);

impl Bar {
    pub fn new() -> Self {
        let style = || ProgressStyle::with_template("{elapsed:>4} [{bar:20}] {wide_msg}").ok();
        let style = io::stderr().is_terminal().then(style).flatten();
        Self(style.map(|style| ProgressBar::new(LENGTH).with_style(style.progress_chars("=> "))))
    }

    /// The options, with the search reporting to this bar.
    pub fn watch(&self, options: Options) -> Options {
        match self.0.clone() {
            Some(bar) => options.on_progress(move |progress| show(&bar, progress)),
            None => options,
        }
    }

    /// Takes the bar off the terminal while something is printed.
    pub fn hidden_for<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.0 {
            Some(bar) if bar.elapsed() >= DELAY => bar.suspend(print),
            _ => print(),
        }
    }
}

fn show(bar: &ProgressBar, progress: Progress) {
    if bar.elapsed() >= DELAY {
        let (percent, roots) = (100.0 * progress.settled, progress.roots);
        bar.set_position((progress.settled * LENGTH as f64) as u64);
        bar.set_message(match roots {
            0 => format!("{percent:.1}% of the domain settled"),
            _ => format!("{percent:.1}% of the domain settled, roots so far: {roots}"),
        });
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.iter().for_each(ProgressBar::finish_and_clear);
    }
}
