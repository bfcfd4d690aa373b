//! Proofs in multiprecision, from the DAG as it was written.

mod corrector;
mod isolate;
mod margins;
mod placement;
mod refiner;

pub(crate) use isolate::{Isolator, Verdict};
pub(crate) use margins::Doubts;
pub(crate) use placement::{Placement, Placer};
