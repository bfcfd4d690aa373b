//! What becomes of the boxes that are not ruled out.

use crate::certify::{Certified, Placement};
use crate::interval::Interval;
use crate::search::Task;

/// What is remembered of a box that comes from a troubled one.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Trouble {
    /// How many more bisections it may have in this round while it is troubled too. It is `None`
    /// for any other box.
    pub allowance: Option<u32>,
    /// How many troubled boxes its cluster has had in the rounds so far.
    pub effort: usize,
}

pub(crate) type RootTask = Task<Trouble>;

/// A proof of a solution that is a root, or is within rounding of being one.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub proof: Certified,
    pub on_boundary: bool,
}

/// Every root of a task that has been worked on is in one of these boxes, or in the frontier.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// Proofs, some of which may be of the same solution.
    pub roots: Vec<Placed>,
    /// Troubled boxes, put off to the next round.
    pub parked: Vec<RootTask>,
    /// Boxes that hold only images, under a symmetry, of roots in other boxes.
    pub mirrored: Vec<RootTask>,
    /// Boxes that bisection cannot help.
    pub stuck: Vec<Vec<Interval>>,
}

impl Findings {
    /// Notes a proved solution as a root, or as undecided if its `place` is.
    pub fn keep(&mut self, proof: Certified, place: Placement) {
        match place {
            Placement::Outside => {}
            Placement::Unknown => self.stuck.push(proof.enclosure().to_vec()),
            Placement::OnBoundary | Placement::Inside => self.roots.push(Placed {
                proof,
                on_boundary: place == Placement::OnBoundary,
            }),
        }
    }

    pub fn absorb(&mut self, other: &mut Self) {
        self.roots.append(&mut other.roots);
        self.parked.append(&mut other.parked);
        self.mirrored.append(&mut other.mirrored);
        self.stuck.append(&mut other.stuck);
    }
}
