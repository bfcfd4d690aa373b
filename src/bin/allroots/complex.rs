//! `allroots solve --complex`

use allroots::{Answer, Error, System};

use crate::output::Failure;
use crate::solve::Layout;

#[derive(clap::Args)]
pub struct Field {}

impl Field {
    /// The real system that is to be searched.
    pub fn real_system(&self, system: System) -> Result<System, Error> {
        Ok(system)
    }

    pub fn print(&self, layout: &Layout, answer: &Answer) -> Result<(), Failure> {
        layout.print(answer)
    }
}
