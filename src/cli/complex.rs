//! `allroots solve --complex`

use std::io::Write;

use super::output::{Failure, print};
use super::search::Layout;
use crate::answer::Answer;
use crate::base::Error;
use crate::system::System;

#[derive(clap::Args)]
pub struct Field {
    /// Find the complex roots; each variable's range bounds its real and its imaginary part,
    /// unless it is written [a, b] + [c, d]*i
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
