//! An interval linear system times an approximate inverse of its midpoint, one row at a time.

use super::elimination::Elimination;
use super::matrix::SparseMatrix;
use crate::base::Stop;
use crate::interval::Interval;

/// Computes rows of `C·J` and `C·f`. Any `C` gives true equations; a good one gives `C·J ≈ I`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Preconditioner {
    elimination: Elimination<f64>,
    /// The entries of `J` as midpoints, and radii that also cover the rounding of a product.
    entries: Vec<[f64; 2]>,
    weights: Vec<(usize, f64)>,
    sums: Vec<[f64; 2]>,
    row: Vec<Interval>,
}

/// One preconditioned equation: `value + Σ slopes[j]·(x[j] - centre[j])` holds zero at a root.
pub(crate) struct Row<'a> {
    pub value: Interval,
    pub slopes: &'a [Interval],
}

impl Preconditioner {
    /// One that fails to prepare a large matrix once `stop` is due.
    pub fn until(stop: &Stop) -> Self {
        Self {
            elimination: Elimination::until(stop),
            ..Self::default()
        }
    }

    /// Chooses `C` for this matrix. False if its midpoint is singular or an entry is unbounded.
    pub fn prepare(&mut self, jacobian: &SparseMatrix<Interval>) -> bool {
        // A sum of n products errs by less than n·u times the sum of their sizes, with u = 2⁻⁵³.
        // Twice that, and a little more, also covers the rounding of the radii themselves.
        let slack = (jacobian.columns() + 4) as f64 * f64::EPSILON;
        self.entries.clear();
        self.entries.extend(jacobian.values().iter().map(|x| {
            let mid = x.mid();
            let radius = (x.hi() - mid).max(mid - x.lo());
            let underflow = if *x == Interval::ZERO {
                0.0
            } else {
                f64::MIN_POSITIVE
            };
            [mid, radius + slack * (radius + mid.abs()) + underflow]
        }));
        self.entries.iter().all(|[_, radius]| radius.is_finite())
            && self.elimination.factor(jacobian)
    }

    /// Row `i` of `C`, as `(column, weight)` without zeros.
    pub fn weights(&mut self, i: usize) -> &[(usize, f64)] {
        self.elimination.inverse_row(i, &mut self.weights);
        &self.weights
    }

    /// Row `i` of the system that [`Preconditioner::prepare`] was given.
    pub fn row(
        &mut self,
        i: usize,
        jacobian: &SparseMatrix<Interval>,
        values: &[Interval],
    ) -> Row<'_> {
        self.elimination.inverse_row(i, &mut self.weights);
        self.sums.clear();
        self.sums.resize(jacobian.columns(), [0.0; 2]);
        let mut value = Interval::ZERO;
        for &(k, weight) in &self.weights {
            value += values[k].scaled(weight);
            let entries = &self.entries[jacobian.span(k)];
            for (&j, [mid, radius]) in jacobian.row_columns(k).iter().zip(entries) {
                self.sums[j][0] += weight * mid;
                // The smallest normal number exceeds all that underflow can lose here.
                self.sums[j][1] += weight.abs() * radius + f64::MIN_POSITIVE;
            }
        }
        self.row.clear();
        let entry = |&[mid, radius]: &[f64; 2]| Interval::point(mid) + Interval::symmetric(radius);
        self.row.extend(self.sums.iter().map(entry));
        Row {
            value,
            slopes: &self.row,
        }
    }
}

impl Row<'_> {
    /// One step of Gauss-Seidel: narrows `domain[i]` to what this equation allows.
    /// `None` if nothing is left.
    pub fn solve_for(&self, i: usize, domain: &[Interval], centre: &[f64]) -> Option<Interval> {
        let about = |j: usize| domain[j] - Interval::point(centre[j]);
        let others = (0..domain.len()).filter(|&j| j != i);
        let rest = self.value + Interval::dot(others.map(|j| (self.slopes[j], about(j))));
        let step = about(i).solving(self.slopes[i], -rest)?;
        domain[i].intersection(step + Interval::point(centre[i]))
    }

    /// The distance of each slope from that of the identity's row `i`.
    pub fn deviations(&self, i: usize) -> impl Iterator<Item = Interval> {
        let slopes = self.slopes.iter().enumerate();
        slopes.map(move |(j, &slope)| if j == i { slope - Interval::ONE } else { slope })
    }
}
