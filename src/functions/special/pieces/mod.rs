//! Taylor pieces: polynomials in doubles with a proved error, each made on demand from a value in
//! multiprecision, and kept.

mod cache;
mod cells;
mod equation;
mod piece;

pub(super) use cache::Cache;
pub(super) use cells::{Analytic, Oscillating, precise};
pub(super) use equation::{Equation, power_of};
pub(super) use piece::{TERMS, Taylor};
