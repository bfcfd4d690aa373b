//! The checker of a proof that there is no other root. docs/proofs.md defines what it accepts.
//!
//! `walk` follows the proof's tree of cuts (`format`), and has each step judged (`judge`). Most
//! rest on propagation (`propagate`) and on linear forms (`linear`) over the constraints as they
//! were written (`tape`), in intervals of doubles (`range`, `elementary`).

mod elementary;
mod format;
mod judge;
mod linear;
mod propagate;
mod range;
mod tape;
#[cfg(test)]
mod tests;
mod walk;

#[cfg(feature = "cli")]
pub(crate) use format::SIGNATURE;
pub(crate) use format::{Bound, Leaf, Step, Weights, Writer};
pub(crate) use judge::{Judge, Listed};
pub(crate) use range::Doubles;
pub(super) use walk::{Coverage, check};
