//! The paper's S-M test.
//!
//! A matrix is strong monotone if, for every k, no minor of its first k rows can be zero. A system
//! whose Jacobian over a box is S-M has at most one root there (the paper's Jacobian test).

use crate::interval::Interval;

/// A square interval matrix, by rows.
pub(super) type Square = Vec<Vec<Interval>>;

/// Every minor of the leading rows, indexed by the set of its columns as a bit mask.
///
/// Each is expanded along its last row into minors already known, so that all 2ⁿ of them take
/// n·2ⁿ⁻¹ products.
pub(super) fn leading_minors(matrix: &Square) -> impl Iterator<Item = Interval> {
    let mut minors = vec![Interval::ONE];
    (0..1_usize << matrix.len()).map(move |columns| {
        if columns > 0 {
            let row = &matrix[columns.count_ones() as usize - 1];
            let members = (0..row.len()).filter(|j| columns >> j & 1 == 1);
            // The last column's sign is plus, and the signs alternate from there.
            let expand = |sum: Interval, j: usize| row[j] * minors[columns ^ 1 << j] - sum;
            minors.push(members.fold(Interval::ZERO, expand));
        }
        minors[columns]
    })
}

pub(super) fn is_strong_monotone(matrix: &Square) -> bool {
    leading_minors(matrix).all(|minor| !minor.contains(0.0))
}
