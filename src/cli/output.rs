//! Results go to standard output, and all else to standard error.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;

use crate::base::{Error, Warning};

/// Why a subcommand could not do its job.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Input(#[from] Error),
    /// The options do not fit the system or each other.
    #[error(transparent)]
    Usage(Error),
    /// Any other failure, in words that say what to do.
    #[error("{0}")]
    Other(String),
    #[error("cannot write the output: {0}")]
    Output(io::Error),
}

impl Failure {
    /// Prints the failure, and gives the exit status for it.
    pub fn report(self) -> ExitCode {
        match &self {
            Self::Input(Error::Read(error)) | Self::Usage(Error::Read(error)) => {
                tell(error.render(has_colour()))
            }
            _ => tell(format_args!("error: {self}")),
        }
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

/// Writes a result to standard output.
pub fn print(
    write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut writer = BufWriter::new(io::stdout().lock());
    write(&mut writer)
        .and_then(|()| writer.flush())
        .map_err(Failure::Output)
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn tell(message: impl Display) {
    _ = writeln!(io::stderr(), "{message}");
}

/// Prints warnings, each once however many cases have it.
#[derive(Default)]
pub struct Warnings {
    told: HashSet<Warning>,
}

impl Warnings {
    pub fn tell<'a>(&mut self, warnings: impl IntoIterator<Item = &'a Warning>) {
        for warning in warnings {
            if self.told.insert(warning.clone()) {
                tell(format_args!("warning: {warning}"));
            }
        }
    }
}

fn has_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
