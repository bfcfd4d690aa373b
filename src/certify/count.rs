//! Counting the roots in one given box, by one given theorem.

use super::certified::Certificate;
use super::existence::{Existence, Monotone, existence};
use super::fixed_point::{krawczyk, maps_inside, misses};
use super::miranda::{changes_sign_across, is_regular};
use super::opposite_monotone::is_opposite_monotone;
use super::rotation::{opposite_rotation, strong_rotation, turned_inverse};
use super::strong_monotone::is_strong_monotone;
use super::transformed::Transformed;
use crate::base::Stop;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::linear::Preconditioner;

/// What is proved of the number of solutions in a box. `One` carries what is known of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Count<Proof = ()> {
    Zero,
    One(Proof),
    /// The uniqueness test passed, and the existence test could not tell.
    AtMostOne,
    Unknown,
}

/// A bounded box of a square system, with what the tests need.
pub(super) struct Trial<'t> {
    pub evaluator: &'t mut Evaluator,
    /// It holds C, an approximate inverse of the Jacobian on the box.
    pub preconditioner: &'t mut Preconditioner,
    pub domain: &'t [Interval],
    /// The unit in which each variable is measured: the diagonal of D in G = V·D⁻¹·C·F.
    pub units: &'t [f64],
    pub stop: &'t Stop,
}

impl Trial<'_> {
    /// The certificate must suit the number of variables.
    pub fn count(self, certificate: Certificate) -> Count {
        let count = match certificate {
            Certificate::StrongMonotone => self.by_faces(Monotone::Strong),
            Certificate::OppositeMonotone => self.by_faces(Monotone::Opposite),
            Certificate::Miranda => self.by_miranda(),
            Certificate::Krawczyk | Certificate::IntervalNewton => self.by_krawczyk(),
            Certificate::Factor | Certificate::Exact => None,
        };
        count.unwrap_or(Count::Unknown)
    }

    fn by_faces(self, kind: Monotone) -> Option<Count> {
        let n = self.domain.len();
        let (rotation, is_monotone): (_, fn(&_) -> _) = match kind {
            Monotone::Strong => (strong_rotation(n), is_strong_monotone),
            Monotone::Opposite => (opposite_rotation(n), is_opposite_monotone),
        };
        let weights = turned_inverse(rotation, self.units, self.preconditioner);
        let mut system = Transformed::new(self.evaluator, weights, self.domain)?;
        is_monotone(&system.jacobian).then(|| {
            match existence(&mut system, self.domain, kind, self.units, self.stop) {
                Existence::One => Count::One(()),
                Existence::None => Count::Zero,
                Existence::Unknown => Count::AtMostOne,
            }
        })
    }

    fn by_miranda(self) -> Option<Count> {
        let n = self.domain.len();
        let mut weights = vec![vec![Interval::ZERO; n]; n];
        for (i, row) in weights.iter_mut().enumerate() {
            for &(j, weight) in self.preconditioner.weights(i) {
                row[j] = Interval::point(weight);
            }
        }
        let mut system = Transformed::new(self.evaluator, weights, self.domain)?;
        is_regular(&system.jacobian).then(|| match changes_sign_across(&mut system, self.domain) {
            true => Count::One(()),
            false => Count::AtMostOne,
        })
    }

    fn by_krawczyk(self) -> Option<Count> {
        let (domain, centre) = (self.domain, self.domain.centre());
        let image = krawczyk(
            self.evaluator,
            self.preconditioner,
            domain,
            &centre,
            self.stop,
        )?;
        if maps_inside(&image, domain, &centre) {
            Some(Count::One(()))
        } else {
            misses(&image, domain, &centre).then_some(Count::Zero)
        }
    }
}
