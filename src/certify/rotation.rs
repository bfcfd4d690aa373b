//! The paper's matrix V, which turns a preconditioned system so that it is strong monotone.

use super::strong_monotone::{Square, leading_minors};
use crate::interval::Interval;

/// How many matrices are drawn. The best has minors further from zero, so it proves larger boxes.
const CANDIDATES: usize = 8;

/// An S-M matrix of size `n`, the same on every run.
///
/// As in the paper, the diagonal is ±N and the rest is drawn from [-1, 1]. The diagonal dominates,
/// so the curve of the first k - 1 equations leaves a cube through the faces of variable k.
pub(super) fn rotation(n: usize) -> Vec<Vec<f64>> {
    // Knuth's MMIX generator.
    let mut state = 1_u64;
    let mut draw = move || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        let size = 0.25 + 0.75 * f64::from((state >> 40) as u32) / f64::from(1 << 24);
        if state >> 39 & 1 == 1 { size } else { -size }
    };
    let diagonal = |i: usize| (2 * n) as f64 * if i.is_multiple_of(2) { 1.0 } else { -1.0 };
    let mut best = (f64::NEG_INFINITY, Vec::new());
    for _ in 0..CANDIDATES {
        let candidate: Vec<Vec<f64>> = (0..n)
            .map(|i| {
                (0..n)
                    .map(|j| if i == j { diagonal(i) } else { draw() })
                    .collect()
            })
            .collect();
        let margin = margin(&candidate);
        if margin > best.0 {
            best = (margin, candidate);
        }
    }
    best.1
}

/// The smallest minor, relative to the largest that its size allows.
fn margin(matrix: &[Vec<f64>]) -> f64 {
    let thin = |row: &Vec<f64>| row.iter().copied().map(Interval::point).collect();
    let matrix: Square = matrix.iter().map(thin).collect();
    let scale = matrix[0][0].magnitude();
    let minors = leading_minors(&matrix).enumerate();
    let relative =
        minors.map(|(columns, minor)| minor.mignitude() / scale.powi(columns.count_ones() as i32));
    relative.fold(f64::INFINITY, f64::min)
}
