//! Where to cut an interval, and how much one has shrunk.

use std::f64::consts::LN_2;

use super::scalar::Interval;

/// An interval whose ends differ in size by more than this ratio, counting from 1, is cut by order
/// of magnitude. It trades uneven pieces for reaching a small root in a huge domain quickly.
const MAX_LINEAR_RATIO: f64 = 128.0;

/// Cutting both signs by magnitude puts the origin at a corner of 2ⁿ boxes, and leading terms
/// vanish there, so that each is hard to rule out. Below this size, even cuts cost less.
const MAX_LINEAR_ABOUT_ZERO: f64 = 1e8;

impl Interval {
    /// The member at `share` of the way along, between 0 and 1. It is always finite.
    pub(crate) fn cut_at(self, share: f64) -> f64 {
        let nearer_end = self.lo().abs().min(self.hi().abs());
        let unit = self
            .mignitude()
            .max(nearer_end.clamp(1.0, MAX_LINEAR_ABOUT_ZERO));
        let cut = if self.magnitude() <= MAX_LINEAR_RATIO * unit {
            self.lo() * (1.0 - share) + self.hi() * share
        } else {
            // An infinite end counts as the cube of the other, so that few cuts reach any double.
            let [lo, hi] = [self.lo(), self.hi()].map(order_of_magnitude);
            let reach = |other: f64| {
                if other.is_finite() {
                    3.0 * other.abs() + 4.0
                } else {
                    4.0
                }
            };
            let (lo, hi) = (
                if lo.is_finite() { lo } else { -reach(hi) },
                if hi.is_finite() { hi } else { reach(lo) },
            );
            (lo * (1.0 - share) + hi * share).sinh()
        };
        cut.clamp(f64::MIN, f64::MAX).max(self.lo()).min(self.hi())
    }

    /// The share of `before`'s width that this part of it has kept.
    pub(crate) fn share_of(self, before: Self) -> f64 {
        let share = self.width() / before.width();
        if !share.is_nan() {
            return share;
        }
        // Both are points, or both are unbounded: then only losing an infinite end counts.
        if before == Self::ENTIRE && self != Self::ENTIRE {
            0.5
        } else {
            1.0
        }
    }
}

/// `asinh`, which in the standard library overflows for the largest doubles.
fn order_of_magnitude(x: f64) -> f64 {
    if x.abs() < 1e300 {
        x.asinh()
    } else {
        (x.abs().ln() + LN_2).copysign(x)
    }
}
