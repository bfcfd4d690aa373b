//! Approximate inverses. They only precondition, so no proof depends on their being right.

use super::enclosure::{MatrixEntry, Sparse};
use super::scalar::Precise;

/// The inverse of a square matrix's centre, by Gaussian elimination with scaled partial pivoting.
/// Zeros are skipped, so a banded matrix takes quadratic time.
pub(crate) fn approximate_inverse<T: MatrixEntry>(
    matrix: &[Sparse<T>],
    is_stopped: impl Fn() -> bool,
) -> Option<Vec<Vec<T>>> {
    let n = matrix.len();
    let [zero, one] = [0, 1].map(|k| T::of(&Precise::integer(k)));
    // Each row has the identity's beside it, and the order of its largest entry.
    let mut rows = Vec::new();
    for (i, entries) in matrix.iter().enumerate() {
        let mut row = vec![zero.clone(); 2 * n];
        for (j, entry) in entries {
            row[*j as usize] = entry.centre();
        }
        row[n + i] = one.clone();
        rows.push((row, entries.iter().map(|(_, x)| x.order()).max()?));
    }
    for k in 0..n {
        let candidates = (k..n).rev().filter(|&i| !rows[i].0[k].is_zero());
        let pivot = candidates.max_by_key(|&i| rows[i].0[k].order() - rows[i].1)?;
        rows.swap(k, pivot);
        let ((row, _), below) = rows[k..].split_first_mut().filter(|_| !is_stopped())?;
        let reciprocal = one.over(&row[k])?.centre();
        for x in row.iter_mut().filter(|x| !x.is_zero()) {
            *x = Some(x.times(&reciprocal).centre()).filter(T::is_bounded)?;
        }
        eliminate(row, k, below);
    }
    for k in (0..n).rev() {
        let ((row, _), above) = rows[..=k].split_last_mut().filter(|_| !is_stopped())?;
        eliminate(row, k, above);
    }
    Some(rows.iter_mut().map(|(row, _)| row.split_off(n)).collect())
}

/// Subtracts from each of `others` the multiple of `pivot_row` that clears its column `k`.
fn eliminate<T: MatrixEntry>(pivot_row: &[T], k: usize, others: &mut [(Vec<T>, isize)]) {
    let zero = T::of(&Precise::ZERO);
    for (row, _) in others.iter_mut().filter(|(row, _)| !row[k].is_zero()) {
        let factor = std::mem::replace(&mut row[k], zero.clone()).negated();
        let pairs = row.iter_mut().zip(pivot_row).skip(k + 1);
        for (x, y) in pairs.filter(|(_, y)| !y.is_zero()) {
            *x = x.plus(&factor.times(y)).centre();
        }
    }
}
