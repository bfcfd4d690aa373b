//! The domain in doubles.

use super::model::{Domain, Draft};
use crate::expr::NodeId;
use crate::interval::Interval;

/// Enclosures of a variable's two bounds. An infinite bound has none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub lower: Option<Interval>,
    pub upper: Option<Interval>,
    pub is_angle: bool,
}

impl Bounds {
    /// An interval that holds the whole domain.
    pub fn outer(self) -> Interval {
        let lo = self.lower.map_or(f64::NEG_INFINITY, Interval::lo);
        let hi = self.upper.map_or(f64::INFINITY, Interval::hi);
        Interval::new(lo, hi).unwrap_or(Interval::ENTIRE)
    }

    /// An interval within the domain, or around it if it is too narrow to hold two doubles.
    pub fn inner(self) -> Interval {
        let lo = self.lower.map_or(f64::NEG_INFINITY, Interval::hi);
        let hi = self.upper.map_or(f64::INFINITY, Interval::lo);
        let inner = Interval::new(lo, hi).filter(|_| lo < hi);
        inner.unwrap_or_else(|| self.outer())
    }

    /// Whether `x` may reach a bound or pass it.
    pub fn is_reached_by(self, x: Interval) -> bool {
        self.lower.is_some_and(|lower| x.lo() <= lower.hi())
            || self.upper.is_some_and(|upper| x.hi() >= upper.lo())
    }
}

impl Draft {
    /// An enclosure of a bound, which [`Draft::finish`] has checked to have one.
    pub fn enclose_bound(&self, bound: NodeId) -> Interval {
        self.graph.enclose(bound).unwrap_or(Interval::ENTIRE)
    }

    pub fn bounds(&self) -> Vec<Bounds> {
        let of = |domain| match domain {
            Domain::Range(lower, upper) => Bounds {
                lower: lower.map(|bound| self.enclose_bound(bound)),
                upper: upper.map(|bound| self.enclose_bound(bound)),
                is_angle: false,
            },
            Domain::Angle => Bounds {
                lower: Some(-Interval::PI),
                upper: Some(Interval::PI),
                is_angle: true,
            },
        };
        self.variables
            .iter()
            .map(|variable| of(variable.domain))
            .collect()
    }
}
