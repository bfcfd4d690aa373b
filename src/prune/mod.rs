//! Ways to shrink or discard a box without losing a root, one to a file, and the strategy that
//! spends effort on each while it pays.

mod candidate;
mod exclusion;
mod infinity;
mod newton;
mod payoff;
mod propagate;
mod relax;
mod shave;
mod simplex;
mod stop;
mod strategy;
mod taylor;
#[cfg(test)]
mod tests;

pub(crate) use candidate::Candidate;
pub(crate) use exclusion::Exclusion;
pub(crate) use infinity::FAR;
pub(crate) use newton::Newton;
pub(crate) use propagate::Propagator;
pub(crate) use stop::Stop;
pub use strategy::Step;
pub(crate) use strategy::{Outlook, Pruner};

/// A proof that a box holds no root. The box's bounds mean nothing afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NoRoot;
