//! Damped least squares with six equations and any number of unknowns, in doubles.

use std::array::from_fn;

/// Three numbers for the position, and then three for the orientation.
pub(super) type Twist = [f64; 6];

/// This share of the trace is added to the diagonal, so that rounding leaves it positive.
const LEAST_DAMPING: f64 = 1e-14;

#[inline]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn length(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

/// `start` plus each column times its weight.
#[inline]
pub(super) fn combined(start: Twist, columns: &[Twist], weights: &[f64]) -> Twist {
    let add =
        |sum: Twist, (column, weight): (&Twist, &f64)| from_fn(|i| sum[i] + weight * column[i]);
    columns.iter().zip(weights).fold(start, add)
}

/// Solves `(J·Jᵀ + diag(damping))·y = right`, where `J` has these columns.
pub(super) fn solve_damped(columns: &[Twist], damping: Twist, right: Twist) -> Twist {
    let mut matrix = [[0.0; 6]; 6];
    for column in columns {
        for (row, x) in matrix.iter_mut().zip(column) {
            *row = from_fn(|j| row[j] + x * column[j]);
        }
    }
    let trace: f64 = (0..6).map(|i| matrix[i][i]).sum();
    for (i, row) in matrix.iter_mut().enumerate() {
        row[i] += damping[i] + LEAST_DAMPING * trace + f64::MIN_POSITIVE;
    }
    solve_definite(matrix, right.map(|x| [x])).map(|[y]| y)
}

/// Solves for each column of `right`. The matrix is positive definite, so it needs no pivoting.
#[inline(always)]
pub(super) fn solve_definite<const N: usize>(
    mut matrix: [[f64; 6]; 6],
    mut right: [[f64; N]; 6],
) -> [[f64; N]; 6] {
    // Gauss and Jordan's form has loops of one length, which become straight vector code.
    for k in 0..6 {
        let inverse = matrix[k][k].recip();
        let (pivot, known) = (
            matrix[k].map(|x| x * inverse),
            right[k].map(|x| x * inverse),
        );
        for i in 0..6 {
            let factor = matrix[i][k];
            matrix[i] = from_fn(|j| matrix[i][j] - factor * pivot[j]);
            right[i] = from_fn(|j| right[i][j] - factor * known[j]);
        }
        (matrix[k], right[k]) = (pivot, known);
    }
    right
}
