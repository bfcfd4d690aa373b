//! Where an arm's axes and its tool are at one posture.

use super::chain::Linkage;
use super::frame::{Frame, Motion, Vector};
use super::real::{Numbers, Real};

pub(super) struct Stance<R> {
    /// One for each drive, from the base to the tip.
    pub axes: Vec<Axis<R>>,
    pub tool: Frame<R>,
}

/// The line about which a drive turns or along which it slides, as seen from the base.
#[derive(Clone, Copy)]
pub(super) struct Axis<R> {
    pub motion: Motion,
    pub point: Vector<R>,
    pub direction: Vector<R>,
    /// The free joint that moves it, and how far for each unit of its own.
    pub joint: usize,
    pub ratio: R,
}

impl<R: Real> Stance<R> {
    pub fn new(numbers: &impl Numbers<Real = R>, linkage: &Linkage<R>, posture: &[R]) -> Self {
        let mut frame = linkage.links[0];
        let mut axes = Vec::with_capacity(linkage.drives.len());
        for (drive, link) in linkage.drives.iter().zip(&linkage.links[1..]) {
            axes.extend(drive.joint().map(|joint| Axis {
                motion: drive.motion,
                point: frame.origin,
                direction: frame.axes[2],
                joint,
                ratio: drive.ratio(numbers),
            }));
            let amount = drive.amount(numbers, posture);
            frame = frame.moved(drive.motion, amount).then(link);
        }
        Self { axes, tool: frame }
    }
}

impl<R: Real> Axis<R> {
    /// The velocity that the drive, at unit speed, gives to a point beyond it.
    pub fn velocity(&self, point: Vector<R>) -> Vector<R> {
        match self.motion {
            Motion::Turn => self.direction.cross(point - self.point),
            Motion::Slide => self.direction,
        }
    }
}
