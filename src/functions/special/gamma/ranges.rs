//! Ranges in doubles, from the shape between two poles: one minimum of the size, or none.

use std::f64::consts::PI;

use super::{Gamma, Polygamma};
use crate::functions::special::limits::{
    INF, NOT_NEGATIVE, OVERFLOW, between_ends, saturating, within,
};
use crate::functions::special::pieces::Analytic;
use crate::interval::Interval;

/// Past this, the gamma function overflows.
const GAMMA_OVERFLOWS: f64 = 172.0;

/// Below this, doubles are too sparse to follow the function between its poles.
const LEAST_ARGUMENT: f64 = -1e12;

/// The only minimum of the gamma function above zero is at 1.4616…
const POSITIVE_MINIMUM: Interval = Interval::between(1.46, 1.47);

/// A minimum below zero is sought this far to either side of an estimate.
const MINIMUM_DOUBT: f64 = 0.01;

pub(crate) fn holds_pole(x: Interval) -> bool {
    x.lo() <= 0.0 && x.lo() <= x.hi().floor()
}

/// The stretch between two poles, or from the last to infinity.
#[derive(Clone, Copy)]
struct Gap(Interval);

impl Gap {
    /// The one that holds `x` and some more to its right.
    fn after(x: f64) -> Self {
        match x < 0.0 {
            true => Self(Interval::between(x.floor(), x.floor() + 1.0)),
            false => Self(NOT_NEGATIVE),
        }
    }

    fn holding(x: Interval) -> Option<Self> {
        let gap = (x.lo() > LEAST_ARGUMENT).then(|| Self::after(x.lo()))?;
        x.is_within(gap.0).then_some(gap)
    }

    /// The values of `function` on the part of `x` where the convex `shape` has its minimum.
    /// There are none if `x` misses that, and `anything` stands in where it cannot be located.
    fn at_minimum(
        self,
        shape: Polygamma,
        function: impl Analytic,
        x: Interval,
        anything: Interval,
    ) -> Option<Interval> {
        let place = match (self.0.lo() < 0.0, shape) {
            _ if x.lo() == x.hi() => return None,
            (false, Polygamma::LGAMMA) => POSITIVE_MINIMUM,
            (false, _) => return None,
            (true, _) => match self.bracket(shape) {
                Some(place) => place,
                None => return Some(anything),
            },
        };
        Some(function.walk(x.intersection(place)?).unwrap_or(anything))
    }

    /// A stretch across which the slope of `shape` is proved to change its sign.
    fn bracket(self, shape: Polygamma) -> Option<Interval> {
        let pole = self.0.lo();
        // The reflection formula puts a zero of digamma where pi·cot(pi·x) is digamma(1 - x).
        let fraction = match shape {
            Polygamma::LGAMMA => PI.atan2((0.1 - pole).ln()) / PI,
            _ => 0.5,
        };
        let doubt = MINIMUM_DOUBT * 2.0 * fraction;
        let [left, right] = [fraction - doubt, fraction + doubt].map(|it| pole + it);
        let slope = shape.derivative();
        let is_proved = slope.at(left).hi() < 0.0 && slope.at(right).lo() > 0.0;
        is_proved.then(|| Interval::between(left, right))
    }
}

impl Gamma {
    pub fn range(self, x: Interval) -> Interval {
        let Some(gap) = Gap::holding(x) else {
            return Interval::ENTIRE;
        };
        let is_positive = gap.0.lo() % 2.0 == 0.0;
        let signed = |size: Interval| if is_positive { size } else { -size };
        let ends = between_ends(x, |x| match x == gap.0.lo() || x == gap.0.hi() {
            true => signed(OVERFLOW),
            false => saturating(self, x, GAMMA_OVERFLOWS, OVERFLOW),
        });
        let least = gap.at_minimum(Polygamma::LGAMMA, self, x, Interval::ENTIRE);
        within(ends.hull(least.unwrap_or(ends)), signed(NOT_NEGATIVE))
    }
}

impl Polygamma {
    pub fn range(self, x: Interval) -> Interval {
        match Gap::holding(x) {
            Some(gap) => self.range_in(gap, x),
            None if self == Self::LGAMMA && x.lo() > LEAST_ARGUMENT => {
                // Below zero, |gamma(x - 1)| < |gamma(x)|, so no later gap reaches lower.
                let first = Gap::after(x.lo());
                let gaps = [first, Gap::after(first.0.hi()), Gap::after(0.0)];
                let part = |gap: &Gap| Some(self.range_in(*gap, x.intersection(gap.0)?));
                gaps.iter().filter_map(part).fold(OVERFLOW, Interval::hull)
            }
            None => self.bounds(),
        }
    }

    fn bounds(self) -> Interval {
        match self.is_convex() && self != Self::LGAMMA {
            true => NOT_NEGATIVE,
            false => Interval::ENTIRE,
        }
    }

    fn range_in(self, gap: Gap, x: Interval) -> Interval {
        let ends = between_ends(x, |x| match x {
            INF if self.0 > 0 => Interval::ZERO,
            _ if x == gap.0.lo() && !self.is_convex() => -OVERFLOW,
            _ if x == gap.0.lo() || x == gap.0.hi() => OVERFLOW,
            _ => self.at(x),
        });
        let least = self.is_convex().then(|| {
            // Only the lower bound is in doubt.
            gap.at_minimum(self, self, x, Interval::between(-INF, ends.hi()))
        });
        within(ends.hull(least.flatten().unwrap_or(ends)), self.bounds())
    }
}
