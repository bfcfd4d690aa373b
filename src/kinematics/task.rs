//! What the tip is asked for.

use super::frame::Frame;
use super::real::Numbers;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Task {
    Pose,
    Position,
    /// A position, and the direction of this axis of the tip's frame.
    Direction([f64; 3]),
}

impl Task {
    /// How many joints it settles.
    pub fn settled(self) -> usize {
        match self {
            Self::Pose => 6,
            Self::Position => 3,
            Self::Direction(_) => 5,
        }
    }

    /// The axes of the tool's frame that must agree with the goal's.
    pub fn axes(self) -> &'static [usize] {
        match self {
            Self::Pose => &[0, 1, 2],
            Self::Position => &[],
            Self::Direction(_) => &[2],
        }
    }

    /// The tool's frame, given the tip's. Its z axis is the one that a direction is about.
    pub fn tool<N: Numbers>(self, numbers: &N, tip: Frame<N::Real>) -> Frame<N::Real> {
        match self {
            Self::Direction(axis) => tip.then(&Frame::along(numbers, axis)),
            Self::Pose | Self::Position => tip,
        }
    }
}
