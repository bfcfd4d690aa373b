//! The data of a search: boxes to be searched, and what has been found.

use std::mem::take;

use crate::certify::Certified;
use crate::interval::Interval;

/// A box of the frontier.
#[derive(Clone, Debug)]
pub(super) struct Task {
    pub domain: Vec<Interval>,
    /// The bisections that led to it.
    pub depth: u32,
    /// Set if it comes from a troubled box: how many more bisections it may have in this round
    /// while it is troubled too.
    pub allowance: Option<u32>,
    /// How many troubled boxes its cluster has had in the rounds so far.
    pub effort: usize,
}

impl Task {
    pub fn new(domain: Vec<Interval>) -> Self {
        Self {
            domain,
            depth: 0,
            allowance: None,
            effort: 0,
        }
    }
}

/// Every root of a task that has been worked on is in one of these boxes, or in the frontier.
#[derive(Debug, Default)]
pub(super) struct Findings {
    /// Proofs, some of which may be of the same solution.
    pub roots: Vec<Certified>,
    /// Troubled boxes, put off to the next round.
    pub parked: Vec<Task>,
    /// Boxes that bisection cannot help.
    pub stuck: Vec<Vec<Interval>>,
    pub boxes: u64,
}

impl Findings {
    pub fn absorb(&mut self, other: &mut Self) {
        self.roots.append(&mut other.roots);
        self.parked.append(&mut other.parked);
        self.stuck.append(&mut other.stuck);
        self.boxes = self.boxes.saturating_add(take(&mut other.boxes));
    }
}
