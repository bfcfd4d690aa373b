//! `allroots solve --complex`

use std::io::Write;

use allroots::{Answer, Error, System};

use crate::output::{Failure, print};
use crate::solve::Layout;

#[derive(clap::Args)]
pub struct Field {
    /// Find the complex roots; each variable's range bounds its real and its imaginary part
    #[arg(long)]
    complex: bool,
}

impl Field {
    /// The real system that is to be searched.
    pub fn real_system(&self, system: System) -> Result<System, Error> {
        if self.complex {
            system.split_complex()
        } else {
            Ok(system)
        }
    }

    pub fn print(&self, layout: &Layout, answer: &Answer) -> Result<(), Failure> {
        if self.complex && !layout.json && !layout.csv {
            print(|out| writeln!(out, "{}", answer.display_complex()))
        } else {
            layout.print(answer)
        }
    }
}
