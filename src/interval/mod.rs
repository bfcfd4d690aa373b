//! Intervals of doubles, and boxes and matrices of them, for use outside the kernels.

mod arithmetic;
mod boxes;
mod cut;
mod elimination;
mod groups;
#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
mod inari_conversion;
mod matrix;
mod mode;
pub(crate) mod precise;
mod preconditioner;
mod rational;
mod scalar;
#[cfg(test)]
mod tests;

pub(crate) use boxes::Boxed;
pub(crate) use elimination::Elimination;
pub(crate) use groups::touching_groups;
pub(crate) use matrix::SparseMatrix;
pub(crate) use mode::check_floating_point_mode;
pub(crate) use preconditioner::Preconditioner;
pub(crate) use rational::{decimal_of, enclose_rational};
pub use scalar::Interval;
