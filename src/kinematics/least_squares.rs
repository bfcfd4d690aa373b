//! Damped least squares with six equations and any number of unknowns, in doubles.

use std::array::from_fn;

/// Three numbers for the position, and then three for the orientation.
pub(super) type Twist = [f64; 6];

/// This share of the trace is added to the diagonal, so that rounding leaves it positive.
const LEAST_DAMPING: f64 = 1e-14;

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn length(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

/// `start` plus each column times its weight.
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
    // The matrix is positive definite, so the elimination needs no pivoting.
    let mut y = right;
    for k in 0..6 {
        let (pivot, inverse) = (matrix[k], matrix[k][k].recip());
        for i in k + 1..6 {
            let factor = matrix[i][k] * inverse;
            matrix[i] = from_fn(|j| matrix[i][j] - factor * pivot[j]);
            y[i] -= factor * y[k];
        }
    }
    for k in (0..6).rev() {
        y[k] = (y[k] - dot(&matrix[k][k + 1..], &y[k + 1..])) / matrix[k][k];
    }
    y
}
