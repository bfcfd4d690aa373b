//! `allroots convert`

use std::io::Write;
use std::process::ExitCode;

use super::input::Input;
use super::output::{Failure, print, tell};

const EXAMPLES: &str = "\
Example:
  allroots convert examples/elbow.eqs --to minibex";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,

    /// The format to write
    #[arg(long, value_enum, default_value_t = Target::Eqs)]
    to: Target,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    Eqs,
    Minibex,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let system = arguments.input.read()?;
    match arguments.to {
        Target::Eqs => print(|out| write!(out, "{system}"))?,
        Target::Minibex => {
            let conversion = system.try_to_minibex()?;
            for warning in &conversion.warnings {
                tell(format_args!("warning: {warning}"));
            }
            print(|out| out.write_all(conversion.text.as_bytes()))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
