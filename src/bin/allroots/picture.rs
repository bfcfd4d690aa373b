use allroots::{Answer, Options, Solver};

use crate::output::Failure;

/// `solve`'s `--plot` and its companions.
#[derive(clap::Args)]
pub struct Picture {}

impl Picture {
    /// Checks the flags against the system, and asks the search for what the picture needs.
    pub fn prepare(&self, _: &Solver, options: Options) -> Result<Options, Failure> {
        Ok(options)
    }

    /// Writes the picture, if one is wanted. `swept` names the parameter of a sweep.
    pub fn draw(
        &self,
        _: &Solver,
        _: &Options,
        _: &[Answer],
        _swept: Option<&str>,
    ) -> Result<(), Failure> {
        Ok(())
    }
}
