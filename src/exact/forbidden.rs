//! Exact points at which there can be no root: poles, and the edges of strict side conditions.

use super::candidates::{SimpleNumber, simple_points};
use super::point::PointTest;
use super::system::ExactSystem;
use crate::base::Stop;
use crate::expr::NodeId;
use crate::interpret::Interpreter;
use crate::interval::{Boxed, Interval};
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// An equation tends to zero at a point if it is below 2^this at the square of that distance.
const NEGLIGIBLE_ORDER: isize = -32;

impl ExactSystem {
    /// Whether a divisor is exactly zero at the point, or a strict side condition at its edge.
    pub fn forbids(&self, point: &[SimpleNumber], stop: &Stop) -> bool {
        let mut suspects = self.never_zero.iter().copied().peekable();
        suspects.peek().is_some() && {
            let mut test = PointTest::new(&self.graph, &[], point, stop);
            suspects.any(|it| self.may_be_zeros(&[it], point) && test.vanishes(it))
        }
    }

    /// Whether the one common zero of `factors` in the box is a point that no root can be at. A hole
    /// at which the equations seem to hold in the limit does not count, as the user should see it.
    pub fn has_only_a_false_zero(
        &self,
        factors: &[NodeId],
        bounds: &[Interval],
        stop: &Stop,
    ) -> bool {
        let is_false_zero = |it: &Vec<SimpleNumber>| {
            self.may_be_zeros(factors, it) && self.forbids(it, stop) && self.is_large_beside(it)
        };
        let point = simple_points(bounds).into_iter().find(is_false_zero);
        let proof = point.and_then(|point| {
            PointTest::new(&self.graph, factors, &point, stop).prove(point, bounds, self.is_complex)
        });
        proof.is_some_and(|it| bounds.is_within(&it.region))
    }

    /// Whether some equation is far from zero at a point very near this one.
    fn is_large_beside(&self, point: &[SimpleNumber]) -> bool {
        let step = |j: usize| Precise::integer(2 * j as i64 + 3).shifted(2 * NEGLIGIBLE_ORDER);
        let moved = |(j, it): (usize, &SimpleNumber)| it.enclose(self.bits).plus(&step(j));
        let at = Vec::from_iter(point.iter().enumerate().map(moved));
        let values =
            Interpreter::of_nodes(&self.graph, &self.equations).values(&at, &[], self.bits);
        let is_large = |it: &Precise| !it.holds_zero() && it.order() > NEGLIGIBLE_ORDER;
        values.iter().flatten().any(is_large)
    }
}
