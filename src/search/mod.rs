//! The engine: bisection over an explicit frontier, on threads and within limits.
//!
//! It knows nothing of what is sought. A [`Policy`] says what to do with a box, and a [`Plan`]
//! gathers what the policies find and says when the search is over.

mod bisect;
mod controls;
mod engine;
mod frontier;
mod policy;
mod run;
mod space;
mod spread;
#[cfg(test)]
mod tests;
mod threads;

pub(crate) use bisect::Bisector;
pub use controls::Progress;
pub(crate) use controls::{Controls, Observer, cores};
pub(crate) use engine::Search;
pub(crate) use frontier::{Frontier, Task};
pub(crate) use policy::{Plan, Policy, Review};
#[cfg(feature = "mpi")]
pub(crate) use run::Workforce;
pub(crate) use run::{Store, Threads};
pub(crate) use space::Space;
pub(crate) use spread::within_spread;
