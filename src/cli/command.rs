//! Reading a command line, and running its subcommand.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use super::{completions, convert, fk, ik, inspect, locus, solve, verify};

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
    /// Find and prove every curve of a system with one equation fewer than unknowns
    Trace(locus::Trace),
    /// Enclose the solutions of inequalities, or of too few equations, in boxes
    Pave(locus::Pave),
    /// Find every posture of a robot arm that reaches a pose
    Ik(ik::Arguments),
    /// Find the pose of a robot arm's tip at a posture
    Fk(fk::Arguments),
    /// Prove the roots of a saved answer again, by independent means
    Verify(verify::Arguments),
    /// Print a system in another format
    Convert(convert::Arguments),
    /// Show a system as it was understood, its Jacobian and its kernels
    Inspect(inspect::Arguments),
    /// Print a script that completes this command in a shell
    Completions(completions::Arguments),
}

/// Runs a command line, whose first word is the command's name, as a process would: it prints, takes
/// over Ctrl-C, and may exit.
pub fn run(words: impl IntoIterator<Item = OsString>) -> ExitCode {
    let outcome = match Arguments::parse_from(words).command {
        Command::Solve(arguments) => solve::run(arguments),
        Command::Trace(arguments) => locus::trace(&arguments),
        Command::Pave(arguments) => locus::pave(&arguments),
        Command::Ik(arguments) => ik::run(arguments),
        Command::Fk(arguments) => fk::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments, Arguments::command()),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Inspect(arguments) => inspect::run(&arguments),
    };
    outcome.unwrap_or_else(|failure| failure.report())
}
