//! Ways to shrink or discard a box without losing a root, one to a file, and the strategy that
//! spends effort on each while it pays.

mod candidate;
mod contractor;
mod exclusion;
mod factors;
mod infinity;
mod invert;
mod newton;
mod no_root;
mod off_edge;
mod payoff;
mod polytope;
mod propagate;
mod pruner;
mod relax;
mod shave;
mod strategy;
mod taylor;
mod tearing;
#[cfg(test)]
mod tests;

pub(crate) use candidate::Candidate;
pub(crate) use contractor::Remainder;
pub(crate) use exclusion::Exclusion;
pub(crate) use infinity::FAR;
pub(crate) use newton::{Jacobian, Newton};
pub(crate) use no_root::NoRoot;
pub(crate) use polytope::{Polytope, Proposal};
pub(crate) use propagate::Propagator;
pub(crate) use pruner::Pruner;
pub use strategy::Step;
pub(crate) use strategy::{Occasion, Setup};
