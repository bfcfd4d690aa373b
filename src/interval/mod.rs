//! Intervals of doubles, and boxes and matrices of them, for use outside the kernels.

mod arithmetic;
mod boxes;
#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
mod inari_conversion;
mod rational;
mod scalar;

pub(crate) use boxes::Boxed;
pub(crate) use rational::{decimal_of, enclose_rational};
pub use scalar::Interval;
