//! What the unit tests share.

#[path = "../tests/support/draw.rs"]
mod draw;

use allroots_codegen::Settings;
use dashu_ratio::RBig;

pub(crate) use draw::{all_settings, bounds_around, double};

use crate::compile::Compiled;
use crate::interval::{Interval, enclose_rational};

pub(crate) fn compiled(text: &str) -> Compiled {
    Compiled::new(&text.parse().unwrap(), Settings::default()).unwrap()
}

pub(crate) fn exact(x: f64) -> RBig {
    RBig::try_from(x).unwrap()
}

pub(crate) fn holds(x: Interval, value: &RBig) -> bool {
    enclose_rational(value).is_within(x)
}
