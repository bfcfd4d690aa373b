//! Intervals of doubles, and boxes of them, for use outside the kernels.

mod arithmetic;
mod boxes;
mod cut;
mod display;
mod groups;
#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
mod inari_conversion;
mod mode;
mod rational;
mod scalar;
#[cfg(test)]
mod tests;

pub(crate) use boxes::Boxed;
pub(crate) use display::plain;
pub(crate) use groups::{BoxTree, growing_groups, touching_groups};
pub(crate) use mode::check_floating_point_mode;
pub(crate) use rational::{decimal_of, enclose_decimal, enclose_rational, exact_root};
pub use scalar::Interval;
