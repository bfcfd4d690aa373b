//! Intervals in multiprecision, and what else serves a proof that uses no kernel.

mod elementary;
mod enclosure;
mod expansion;
mod float;
mod inverse;
#[cfg(all(test, feature = "mpfr"))]
mod mpfr_tests;
mod scalar;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use enclosure::{Enclosure, MatrixEntry, Sparse, merge};
pub(crate) use expansion::Expansion;
pub(crate) use inverse::approximate_inverse;
pub(crate) use scalar::Precise;
