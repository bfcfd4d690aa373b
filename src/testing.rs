//! What the unit tests share.

#[path = "../tests/support/draw.rs"]
mod draw;

use allroots_codegen::Settings;

pub(crate) use draw::{all_settings, bounds_around, double};

use crate::compile::Compiled;

pub(crate) fn compiled(text: &str) -> Compiled {
    Compiled::new(&text.parse().unwrap(), Settings::default()).unwrap()
}
