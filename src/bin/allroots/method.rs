//! The flags that choose how a search prunes and proves.

use allroots::Options;

#[derive(clap::Args)]
pub struct Choices {}

impl Choices {
    pub fn apply(&self, options: Options) -> Options {
        options
    }
}
