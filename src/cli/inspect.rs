//! `allroots inspect`

use std::io::Write;
use std::process::ExitCode;

use super::input::Input;
use super::kernels::KernelChoice;
use super::output::{Failure, print};
use crate::solver::Solver;

const EXAMPLES: &str = "\
Example:
  allroots inspect -e 'var x in [1, 10]; tan(x) = x'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    choice: KernelChoice,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let solver = Solver::with_kernels(&arguments.input.read()?, arguments.choice.kernels)?;
    print(|out| out.write_all(solver.inspect().as_bytes()))?;
    Ok(ExitCode::SUCCESS)
}
