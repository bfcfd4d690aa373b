//! Gauss-Jordan elimination of a wide matrix in doubles, with complete pivoting. It proves nothing.

use super::matrix::SparseMatrix;
use crate::interval::Interval;

/// `inverse·matrix = reduced`, in which the column `pivots[i]` is 1 in row `i` and else 0.
pub(crate) struct Reduction {
    pub pivots: Vec<usize>,
    pub reduced: Vec<Vec<f64>>,
    pub inverse: Vec<Vec<f64>>,
}

impl Reduction {
    /// Of the matrix's midpoint, with entries compared in units of their column's weight. It is
    /// `None` if the columns that have a weight are not of full rank.
    pub fn new(matrix: &SparseMatrix<Interval>, weights: &[f64]) -> Option<Self> {
        let (m, n) = (matrix.rows(), matrix.columns());
        let scaled_row = |i: usize| {
            let sizes = matrix
                .row(i)
                .map(|(j, entry)| entry.magnitude() * weights[j]);
            let mut row = vec![0.0; n + m];
            row[n + i] = 1.0 / sizes.fold(0.0, f64::max);
            matrix
                .row(i)
                .for_each(|(j, entry)| row[j] = entry.mid() * row[n + i]);
            row
        };
        let (mut rows, mut pivots) = (Vec::from_iter((0..m).map(scaled_row)), Vec::new());
        for done in 0..m {
            let (mut largest, mut place) = (0.0, None);
            for (i, row) in rows.iter().enumerate().skip(done) {
                for (j, size) in row
                    .iter()
                    .zip(weights)
                    .map(|(x, weight)| x.abs() * weight)
                    .enumerate()
                {
                    if size > largest {
                        (largest, place) = (size, Some((i, j)));
                    }
                }
            }
            let (i, j) = place?;
            let mut pivot_row = rows.remove(i);
            let pivot = pivot_row[j];
            pivot_row.iter_mut().for_each(|x| *x /= pivot);
            for row in rows.iter_mut().filter(|row| row[j] != 0.0) {
                let factor = row[j];
                row.iter_mut()
                    .zip(&pivot_row)
                    .for_each(|(x, y)| *x -= factor * y);
            }
            rows.insert(done, pivot_row);
            pivots.push(j);
        }
        rows.iter().flatten().all(|x| x.is_finite()).then(|| Self {
            pivots,
            inverse: rows.iter_mut().map(|row| row.split_off(n)).collect(),
            reduced: rows,
        })
    }
}
