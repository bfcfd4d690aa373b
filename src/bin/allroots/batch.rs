use allroots::{Answer, Options, Solver};

use crate::output::Failure;
use crate::solve::Layout;

/// `solve`'s `--sweep` and `--params`.
#[derive(clap::Args)]
pub struct Batch {}

impl Batch {
    pub fn is_wanted(&self) -> bool {
        false
    }

    /// The parameter of `--sweep`.
    pub fn swept(&self) -> Option<&str> {
        None
    }

    /// Solves every case, passes each answer through `check`, prints them and returns them.
    pub fn run(
        &self,
        _: &Solver,
        _: &Options,
        _: &Layout,
        _check: impl Fn(&Options, Answer) -> Result<Answer, Failure>,
    ) -> Result<Vec<Answer>, Failure> {
        todo!()
    }
}
