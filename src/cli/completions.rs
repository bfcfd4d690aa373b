//! `allroots completions`

use std::io::Write;
use std::process::ExitCode;

use clap_complete::Shell;

use super::output::{Failure, print};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The shell that is to read the script
    shell: Shell,
}

const EXAMPLES: &str = "\
Examples:
  source <(allroots completions bash)    # in ~/.bashrc
  source <(allroots completions zsh)     # in ~/.zshrc, after compinit
  allroots completions fish > ~/.config/fish/completions/allroots.fish";

pub fn run(arguments: &Arguments, mut command: clap::Command) -> Result<ExitCode, Failure> {
    // `generate` panics if it cannot write, so it is given memory to write to.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "allroots", &mut script);
    print(|out| out.write_all(&script))?;
    Ok(ExitCode::SUCCESS)
}
