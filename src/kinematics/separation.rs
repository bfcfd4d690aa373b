//! Proving that the convex hulls of two hulls do not meet.

use std::array::from_fn;

use super::hull::{BAND, ControlHull, Point, Symmetric};
use super::moments::MOMENTS;

/// Added to each variance, in units of the squared slack. It keeps the direction clear of
/// differences that the slack would swallow.
const RIDGE: f64 = 1e8;

/// The share that is added to each variance, so that rounding leaves the matrix positive definite.
const RELATIVE_RIDGE: f64 = 1e-14;

/// The margin is a fixed share of a bound on every height, so below this none of them overflows.
const MAX_MARGIN: f64 = 1e200;

/// Whether a plane lies between the hulls, though each coordinate be off by its `slack`.
///
/// Any direction gives a valid proof, so the one that is tried needs no rigour. The slack must also
/// cover the rounding of a dot product.
pub(super) fn are_separate(a: &ControlHull, b: &ControlHull, slack: &Point) -> bool {
    let direction = discriminant(a, b, slack);
    let margin = 2.0 * dot(&direction.map(f64::abs), slack);
    let heights = |control_hull| heights(control_hull, &direction);
    let ceiling = heights(a).fold(f64::INFINITY, f64::min) - margin;
    margin < MAX_MARGIN && heights(b).all(|height| height < ceiling)
}

fn heights(control_hull: &ControlHull, direction: &Point) -> impl Iterator<Item = f64> {
    control_hull
        .points
        .iter()
        .map(|point| dot(point, direction))
}

/// Fisher's linear discriminant: the direction in which the means lie furthest apart, measured by
/// the hulls' spread. Where one hull is wide, it is a combination that its joints drop out of.
fn discriminant(a: &ControlHull, b: &ControlHull, slack: &Point) -> Point {
    let mut elimination = Elimination {
        rows: [[0.0; MOMENTS]; MOMENTS],
        inverses: [0.0; MOMENTS],
        gap: from_fn(|i| a.mean[i] - b.mean[i]),
    };
    elimination.add_band::<0>(a, b, slack);
    elimination.add_band::<4>(a, b, slack);
    elimination.add_band::<8>(a, b, slack);
    elimination.add_band::<12>(a, b, slack);
    elimination.solution()
}

/// Gaussian elimination on the sum of two covariances, a row at a time. That is positive definite,
/// so it needs no pivoting.
struct Elimination {
    rows: Symmetric,
    /// Of the pivots.
    inverses: Point,
    /// The right-hand side.
    gap: Point,
}

impl Elimination {
    fn add_band<const FROM: usize>(&mut self, a: &ControlHull, b: &ControlHull, slack: &Point) {
        for i in FROM..MOMENTS.min(FROM + BAND) {
            let (mut row, mut gap) = ([0.0; MOMENTS], self.gap[i]);
            let variances = a.covariance[i].iter().zip(&b.covariance[i]);
            for (x, (a, b)) in row.iter_mut().zip(variances).skip(FROM) {
                *x = a + b;
            }
            let variance = a.covariance[i][i] + b.covariance[i][i];
            for k in 0..i {
                let earlier = &self.rows[k];
                let factor = earlier[i] * self.inverses[k];
                for j in FROM..MOMENTS {
                    row[j] -= factor * earlier[j];
                }
                gap -= factor * self.gap[k];
            }
            self.rows[i][FROM..].copy_from_slice(&row[FROM..]);
            let ridge = RIDGE * slack[i] * slack[i] + RELATIVE_RIDGE * variance;
            (self.inverses[i], self.gap[i]) = ((self.rows[i][i] + ridge).recip(), gap);
        }
    }

    fn solution(&self) -> Point {
        let mut x = self.gap;
        for k in (0..MOMENTS).rev() {
            // The newest unknown comes last, so that the other terms need not wait for it.
            let known = (k + 1..MOMENTS).rev().map(|j| self.rows[k][j] * x[j]);
            x[k] = (x[k] - known.sum::<f64>()) * self.inverses[k];
        }
        x
    }
}

/// In two sums, which run side by side.
fn dot(a: &Point, b: &Point) -> f64 {
    let mut sums = [0.0; 2];
    for (a, b) in a.as_chunks::<2>().0.iter().zip(b.as_chunks::<2>().0) {
        sums = from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    sums[0] + sums[1]
}

// `dot` and the bands rely on it.
const _: () = assert!(MOMENTS == 14 && BAND == 4);
