//! `allroots inspect`

use std::io::Write;
use std::process::ExitCode;

use allroots::Solver;

use crate::input::Input;
use crate::output::{Failure, print};

const EXAMPLES: &str = "\
Example:
  allroots inspect -e 'var x in [1, 10]; tan(x) = x'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let solver = Solver::new(&arguments.input.read()?)?;
    print(|out| out.write_all(solver.inspect().as_bytes()))?;
    Ok(ExitCode::SUCCESS)
}
