//! The way from the base to the tip, as rigid links with a motion along z between each two.

use super::frame::{Frame, Motion};
use super::joint::{Gear, Joint};
use super::pose::Pose;
use super::real::{Numbers, Real};
use super::task::Task;

/// A chain in the file's own numbers.
#[derive(Clone, Debug, Default)]
pub(super) struct Chain {
    pub pieces: Vec<Piece>,
    /// The free joints, which are the unknowns.
    pub joints: Vec<Joint>,
}

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Offset(Pose),
    InverseOffset(Pose),
    Axis([f64; 3], Drive),
}

/// What moves an axis: a joint's value, through any gears.
#[derive(Clone, Debug)]
pub(super) struct Drive {
    pub motion: Motion,
    pub source: Source,
    pub gears: Vec<Gear>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    /// The free joint with this index.
    Free(usize),
    Held(f64),
    HeldInDegrees(f64),
}

/// The tip is at `links[0] · motion 0 · links[1] · … · links[n]`.
pub(super) struct Linkage<R> {
    pub links: Vec<Frame<R>>,
    /// The drives that a free joint moves.
    pub drives: Vec<Drive>,
}

impl Source {
    pub fn value<N: Numbers>(self, numbers: &N, posture: &[N::Real]) -> N::Real {
        match self {
            Self::Free(joint) => posture[joint],
            Self::Held(value) => numbers.decimal(value),
            Self::HeldInDegrees(value) => numbers.degrees(value),
        }
    }
}

impl Drive {
    /// The free joint that moves it, if one does.
    pub fn joint(&self) -> Option<usize> {
        match self.source {
            Source::Free(joint) => Some(joint),
            Source::Held(_) | Source::HeldInDegrees(_) => None,
        }
    }

    /// How far it moves for each unit of its source.
    pub fn ratio<N: Numbers>(&self, numbers: &N) -> N::Real {
        let multipliers = self.gears.iter().map(|it| numbers.decimal(it.multiplier));
        multipliers.fold(numbers.decimal(1.0), |ratio, it| ratio * it)
    }

    pub fn amount<N: Numbers>(&self, numbers: &N, posture: &[N::Real]) -> N::Real {
        let value = self.source.value(numbers, posture);
        (self.gears.iter()).fold(value, |x, gear| gear.apply(numbers, x))
    }
}

impl Chain {
    /// The linkage that ends in the frame of the task's tool.
    pub fn linkage_for<N: Numbers>(&self, numbers: &N, task: Task) -> Linkage<N::Real> {
        let mut linkage = self.linkage(numbers);
        let last = linkage.drives.len();
        linkage.links[last] = task.tool(numbers, linkage.links[last]);
        linkage
    }

    pub fn linkage<N: Numbers>(&self, numbers: &N) -> Linkage<N::Real> {
        let (mut links, mut drives) = (Vec::new(), Vec::new());
        let mut link = Frame::identity(numbers);
        for piece in &self.pieces {
            link = match piece {
                Piece::Offset(pose) => link.then(&pose.frame(numbers)),
                Piece::InverseOffset(pose) => link.then(&pose.frame(numbers).inverse()),
                Piece::Axis(direction, drive) => {
                    let axis = Frame::along(numbers, *direction);
                    let before = link.then(&axis);
                    if let Source::Free(_) = drive.source {
                        links.push(before);
                        drives.push(drive.clone());
                        axis.inverse()
                    } else {
                        let after = before.moved(drive.motion, drive.amount(numbers, &[]));
                        after.then(&axis.inverse())
                    }
                }
            };
        }
        links.push(link);
        Linkage { links, drives }
    }
}

impl<R: Real> Linkage<R> {
    /// Whether some axis mimics a free joint.
    pub fn has_gears(&self) -> bool {
        self.drives.iter().any(|drive| !drive.gears.is_empty())
    }

    /// The frame after the first `count` motions and the link that follows them.
    pub fn outward(
        &self,
        numbers: &impl Numbers<Real = R>,
        posture: &[R],
        count: usize,
    ) -> Frame<R> {
        let stages = self.drives.iter().zip(&self.links[1..]).take(count);
        stages.fold(self.links[0], |frame, (drive, link)| {
            let amount = drive.amount(numbers, posture);
            frame.moved(drive.motion, amount).then(link)
        })
    }

    /// The same frame as [`Linkage::outward`], if the tip is at `goal`.
    pub fn inward(
        &self,
        numbers: &impl Numbers<Real = R>,
        posture: &[R],
        count: usize,
        goal: Frame<R>,
    ) -> Frame<R> {
        let stages = self.drives.iter().zip(&self.links[1..]).skip(count);
        stages.rev().fold(goal, |frame, (drive, link)| {
            let amount = drive.amount(numbers, posture);
            frame.then(&link.inverse()).moved_back(drive.motion, amount)
        })
    }
}
