use std::process::ExitCode;

use crate::output::Failure;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Result<ExitCode, Failure> {
    todo!()
}

/// `solve`'s `--verify` and `--digits`.
#[derive(clap::Args)]
pub struct Checks {}

impl Checks {
    pub fn apply(
        &self,
        _: &allroots::Solver,
        _: &allroots::Options,
        answer: allroots::Answer,
    ) -> Result<allroots::Answer, Failure> {
        Ok(answer)
    }
}
