//! What every pruning step is.

use super::no_root::NoRoot;
use super::propagate::Propagator;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};

/// Passes are repeated while some side keeps less than this share of its width.
/// It trades passes for bisections.
const REPEATING_SHARE: f64 = 0.6;

/// Whether a pass has shrunk a box enough to be repeated.
pub(super) fn merits_another_pass(domain: &[Interval], before_pass: &[Interval]) -> bool {
    domain.least_share_of(before_pass) <= REPEATING_SHARE
}

/// What is left of a box that was not ruled out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remainder {
    /// Newton's method has converged on it, so a proof is likely and no more pruning is needed.
    NearRoot,
    Open,
}

/// How much a contractor wants to be run on a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Urgency {
    Never,
    IfItPays,
    Now,
}

/// What the contractors of one thread share.
pub(super) struct Context<'a> {
    pub evaluator: &'a mut Evaluator,
    pub propagator: &'a mut Propagator,
    /// The box as it was before this pass of the contractors.
    pub before_pass: &'a [Interval],
    /// A long step ends once the propagator has done this much work.
    pub patience: u64,
}

/// A way to shrink a box that loses none of its roots.
pub(super) trait Contractor: Send {
    fn contract(
        &mut self,
        context: &mut Context,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot>;

    /// Its work so far, in kernel steps or their like. Only one that has a price is asked.
    fn work(&self) -> u64 {
        0
    }

    fn urgency(&mut self, _: &mut Context, _: &[Interval]) -> Urgency {
        Urgency::IfItPays
    }
}

/// Propagation alone.
pub(super) struct Propagation;

impl Contractor for Propagation {
    fn contract(
        &mut self,
        context: &mut Context,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        context.propagator.narrow(domain)?;
        Ok(Remainder::Open)
    }
}
