//! Proving that the convex hulls of two clouds do not meet.

use std::array::from_fn;

use super::cloud::{Cloud, Point};
use super::moments::MOMENTS;

/// Added to each variance, in units of the squared slack. It keeps the direction clear of
/// differences that the slack would swallow.
const RIDGE: f64 = 1e8;

/// The share that is added to each variance, so that rounding leaves the matrix positive definite.
const RELATIVE_RIDGE: f64 = 1e-14;

/// The margin is a fixed share of a bound on every height, so below this none of them overflows.
const MAX_MARGIN: f64 = 1e200;

/// Whether a plane lies between the clouds, though each coordinate be off by its `slack`.
///
/// Any direction gives a valid proof, so the one that is tried needs no rigour. The slack must also
/// cover the rounding of a dot product.
pub(super) fn are_separate(a: &Cloud, b: &Cloud, slack: &Point) -> bool {
    let direction = discriminant(a, b, slack);
    let margin = 2.0 * dot(&direction.map(f64::abs), slack);
    let heights = |cloud| heights(cloud, &direction);
    let floor = heights(b).fold(f64::NEG_INFINITY, f64::max) + margin;
    margin < MAX_MARGIN && heights(a).all(|height| height > floor)
}

fn heights(cloud: &Cloud, direction: &Point) -> impl Iterator<Item = f64> {
    cloud.points.iter().map(|point| dot(point, direction))
}

/// Fisher's linear discriminant: the direction in which the means lie furthest apart, measured by
/// the clouds' spread. Where one cloud is wide, it is a combination that its joints drop out of.
fn discriminant(a: &Cloud, b: &Cloud, slack: &Point) -> Point {
    let mut matrix: [Point; MOMENTS] =
        from_fn(|i| from_fn(|j| a.covariance[i][j] + b.covariance[i][j]));
    for (i, row) in matrix.iter_mut().enumerate() {
        row[i] += RIDGE * slack[i] * slack[i] + RELATIVE_RIDGE * row[i];
    }
    solve(matrix, from_fn(|i| a.mean[i] - b.mean[i]))
}

/// Gaussian elimination, which needs no pivoting for a positive definite matrix.
fn solve(mut matrix: [Point; MOMENTS], mut x: Point) -> Point {
    for k in 0..MOMENTS {
        let inverse = matrix[k][k].recip();
        let pivot = matrix[k].map(|entry| entry * inverse);
        x[k] *= inverse;
        for i in k + 1..MOMENTS {
            let factor = matrix[k][i];
            matrix[i] = from_fn(|j| matrix[i][j] - factor * pivot[j]);
            x[i] -= factor * x[k];
        }
        matrix[k] = pivot;
    }
    for k in (0..MOMENTS).rev() {
        x[k] -= (k + 1..MOMENTS).map(|j| matrix[k][j] * x[j]).sum::<f64>();
    }
    x
}

fn dot(a: &Point, b: &Point) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
