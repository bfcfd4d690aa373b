//! Where to cut an interval, and how much one has shrunk.

use super::Interval;

/// An interval that spans more than this ratio of sizes, counting from 1, is cut by order of
/// magnitude. It trades uneven pieces for reaching a small root in a huge domain quickly.
const MAX_LINEAR_RATIO: f64 = 128.0;

impl Interval {
    /// The member at `share` of the way along, between 0 and 1. It is always finite.
    pub(crate) fn cut_at(self, share: f64) -> f64 {
        let cut = if self.magnitude() <= MAX_LINEAR_RATIO * self.mignitude().max(1.0) {
            self.lo() * (1.0 - share) + self.hi() * share
        } else {
            // An infinite end counts as the cube of the other, so that few cuts reach any double.
            let [lo, hi] = [self.lo(), self.hi()].map(f64::asinh);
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
