//! The paper's O-M test.
//!
//! A matrix is opposite monotone if the products of its last row's entries with their cofactors
//! all have one strict sign. If a system's Jacobian over a box is O-M, the last equation is strictly
//! monotone along the curve of the others, so there is at most one root (the paper's O-M theorem).

use super::strong_monotone::{Square, leading_minors};
use crate::interval::Interval;

/// The cofactors of the last row. They are a tangent of the curve of the other equations.
pub(super) fn cofactors(matrix: &Square) -> Vec<Interval> {
    let minors: Vec<_> = leading_minors(matrix).collect();
    let (n, all_columns) = (matrix.len(), minors.len() - 1);
    let cofactor = |j: usize| {
        let minor = minors[all_columns ^ 1 << j];
        if (n - j) % 2 == 1 { minor } else { -minor }
    };
    (0..n).map(cofactor).collect()
}

pub(super) fn is_opposite_monotone(matrix: &Square) -> bool {
    let pairs = cofactors(matrix).into_iter().zip(&matrix[matrix.len() - 1]);
    let products = pairs.map(|(cofactor, &entry)| cofactor * entry);
    products
        .reduce(Interval::hull)
        .is_some_and(|all| !all.contains(0.0))
}
