//! Miranda's theorem with the Jacobian test: Moore and Kioustelidis's test, the paper's "MK".
//!
//! If G is continuous on a box and each `g[i]` has opposite signs on the two faces of variable `i`,
//! then G has a root in it. If every matrix in its Jacobian's enclosure is regular, it has no other.

use super::strong_monotone::Square;
use super::transformed::{Sign, Transformed, sparse};
use crate::interval::Interval;
use crate::linear::Elimination;

/// The Jacobian test, by interval elimination, which takes cubic time where minors take 2ⁿ.
pub(super) fn is_regular(matrix: &Square) -> bool {
    Elimination::<Interval>::default().factor(&sparse(matrix))
}

/// Miranda's condition, for a system that is preconditioned so that `g[i]` rises with variable `i`.
pub(super) fn changes_sign_across(system: &mut Transformed, domain: &[Interval]) -> bool {
    domain.iter().enumerate().all(|(i, side)| {
        let mut sign_at = |bound| {
            let mut face = domain.to_vec();
            face[i] = Interval::point(bound);
            system.sign(i, &face)
        };
        sign_at(side.lo()) == Some(Sign::Negative) && sign_at(side.hi()) == Some(Sign::Positive)
    })
}
