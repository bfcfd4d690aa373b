//! Ranges of monotone functions, whose ends may be poles or lie at infinity.

use super::pieces::Analytic;
use crate::interval::Interval;

pub(super) const INF: f64 = f64::INFINITY;
pub(super) const NOT_NEGATIVE: Interval = Interval::between(0.0, INF);

/// Stands for a limit of infinity.
pub(super) const OVERFLOW: Interval = Interval::between(f64::MAX, INF);

/// The range of a function that is monotone on `x`, from its values or limits at the ends.
pub(super) fn between_ends(x: Interval, at: impl Fn(f64) -> Interval) -> Interval {
    match x.lo() == x.hi() {
        true => at(x.lo()),
        false => at(x.lo()).hull(at(x.hi())),
    }
}

/// The value of a function that is monotone from `far` on, where doubles can no longer tell it
/// from its `limit`. No piece is made beyond that.
pub(super) fn saturating(function: impl Analytic, x: f64, far: f64, limit: Interval) -> Interval {
    match x > far {
        true => function.at(far).hull(limit),
        false => function.at(x),
    }
}

/// `range`, less what lies outside `bounds`, which are known to hold the function.
pub(super) fn within(range: Interval, bounds: Interval) -> Interval {
    range.intersection(bounds).unwrap_or(bounds)
}
