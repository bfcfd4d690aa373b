//! Proving that a posture is within the limits, and bounding its miss.

use super::chain::Linkage;
use super::frame::Frame;
use super::joint::Joint;
use super::real::{Enclosures, Numbers, Real, arcsine};
use super::task::Task;
use crate::answer::Miss;
use crate::interval::Interval;

/// A limit is moved inward by at most this many doubles, until it is proved to be allowed.
const MAX_NUDGES: usize = 256;

/// A value that is smaller than this is zero but for rounding.
const DUST: f64 = 1e-14;

/// A joint as its caller sees it.
pub(super) struct Dial {
    /// The caller's measure of one radian, or of one unit of length.
    pub unit: Interval,
    /// Two values in that measure that are proved to be within the limits, as all between them
    /// then are. Limits that are closer than rounding may leave none.
    ends: Option<[f64; 2]>,
}

impl Dial {
    pub fn new(joint: &Joint, unit: Interval) -> Self {
        let mut dial = Self { unit, ends: None };
        dial.ends = dial.allowed_ends(joint);
        dial
    }

    fn allowed_ends(&self, joint: &Joint) -> Option<[f64; 2]> {
        let Some([lower, upper]) = joint.range(&Enclosures) else {
            return Some([f64::NEG_INFINITY, f64::INFINITY]);
        };
        // Doubles are in the order of their shortest decimals, so the file's own numbers will do.
        if let ([limit], Interval::ONE) = (&joint.limits[..], self.unit)
            && limit.gears.is_empty()
        {
            return Some(limit.bounds);
        }
        let is_allowed = |&x: &f64| {
            let value = self.value(x);
            lower.hi() <= value.lo() && value.hi() <= upper.lo()
        };
        let nudged = |end: f64, inward: fn(f64) -> f64| {
            let values = std::iter::successors(Some(end * self.unit.mid()), |&x| Some(inward(x)));
            let beside_dust = [DUST, -DUST].into_iter().filter(|_| end.abs() < DUST);
            values.take(MAX_NUDGES).chain(beside_dust).find(is_allowed)
        };
        let ends = [
            nudged(lower.hi(), f64::next_up)?,
            nudged(upper.lo(), f64::next_down)?,
        ];
        (ends[0] <= ends[1]).then_some(ends)
    }

    /// The radians or the length of a reading, whether that means the double or its decimal.
    pub fn value(&self, reading: f64) -> Interval {
        match self.unit {
            Interval::ONE => Enclosures.around(reading),
            unit => Enclosures.around(reading) / unit,
        }
    }

    /// Whether rounding a reading to eight digits or more could take it past a limit.
    pub fn is_at_a_limit(&self, reading: f64) -> bool {
        let is_near = |end: &f64| (reading - end).abs() < 1e-8 * reading.abs().max(1.0);
        self.ends.iter().flatten().any(is_near)
    }

    /// The allowed reading that is nearest to `x`, which is in radians or a length.
    pub fn reading(&self, x: f64) -> Option<f64> {
        let [lower, upper] = self.ends?;
        let reading = if x.abs() < DUST {
            0.0
        } else {
            x * self.unit.mid()
        };
        Some(reading.clamp(lower, upper)).filter(|it| it.is_finite())
    }
}

/// A bound on how far the tool is from the goal, at any posture in a box.
pub(super) fn miss(
    linkage: &Linkage<Interval>,
    task: Task,
    goal: &Frame<Interval>,
    posture: &[Interval],
) -> Miss {
    let tool = linkage.outward(&Enclosures, posture, linkage.drives.len());
    let chords = task.axes().iter().map(|&k| tool.axes[k] - goal.axes[k]);
    let squares = chords.fold(Interval::ZERO, |sum, chord| sum + chord.dot(chord));
    // After a turn by θ, these squares sum to 8·sin²(θ/2). For one axis, θ away, it is half that.
    let angle = |share: f64| arcsine(squares.scaled(share).sqrt()).scaled(2.0).hi();
    Miss {
        metres: (tool.origin - goal.origin).length().hi().next_up(),
        radians: match task {
            Task::Pose => angle(0.125).next_up(),
            Task::Direction(_) => angle(0.25).next_up(),
            Task::Position => 0.0,
        },
    }
}
