//! The `allroots` command.

#![forbid(unsafe_code)]

mod batch;
mod completions;
mod complex;
mod convert;
mod ik;
mod input;
mod inspect;
mod long_search;
mod method;
mod output;
mod picture;
mod progress;
mod solve;
mod verify;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Finds every real root of a nonlinear system in a box, proves each, and proves that there is
/// no other.
#[derive(Parser)]
#[command(name = "allroots", version, after_help = AFTER_HELP, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  allroots solve examples/elbow.eqs
  allroots solve -e 'var x in [1, 10]; tan(x) = x'

Exit status:
  0  every root is proved, or that there is none
  1  the input is wrong, or the output cannot be written
  2  the command line is wrong
  3  some regions are undecided
  4  a limit or Ctrl-C stopped the search";

#[derive(Subcommand)]
enum Command {
    /// Find and prove every root of a system
    Solve(solve::Arguments),
    /// Find every posture of a robot arm that reaches a pose
    Ik(ik::Arguments),
    /// Prove the roots of a saved answer again, by independent means
    Verify(verify::Arguments),
    /// Print a system in another format
    Convert(convert::Arguments),
    /// Show a system as it was understood, its Jacobian and its kernels
    Inspect(inspect::Arguments),
    /// Print a script that completes this command in a shell
    Completions(completions::Arguments),
}

/// Runs the command that this process was started with.
pub fn main() -> ExitCode {
    run(std::env::args_os())
}

/// Runs a command line. The Python package builds this file as a library, and calls this.
pub fn run(words: impl IntoIterator<Item = OsString>) -> ExitCode {
    let outcome = match Arguments::parse_from(words).command {
        Command::Solve(arguments) => solve::run(arguments),
        Command::Ik(arguments) => ik::run(arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Inspect(arguments) => inspect::run(&arguments),
    };
    outcome.unwrap_or_else(|failure| failure.report())
}
