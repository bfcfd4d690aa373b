//! The paper's matrices V and U, which turn a preconditioned system so that it is strong or
//! opposite monotone.

use std::sync::OnceLock;

use super::opposite_monotone::cofactors;
use super::strong_monotone::{Square, leading_minors};
use crate::interval::Interval;
use crate::linear::Preconditioner;

/// The largest system for the S-M and O-M tests. Each more variable doubles their cost, and
/// shrinks the boxes that they can prove.
pub(super) const MAX_ROTATED: usize = 12;

/// How many matrices are drawn. The best has minors further from zero, so it proves larger boxes.
const CANDIDATES: usize = 8;

type Rotation = Vec<Vec<f64>>;

/// V, for 1 to [`MAX_ROTATED`] variables.
pub(super) fn strong_rotation(n: usize) -> &'static Rotation {
    static BY_SIZE: [OnceLock<Rotation>; MAX_ROTATED] = [const { OnceLock::new() }; MAX_ROTATED];
    BY_SIZE[n - 1].get_or_init(|| rotation(n))
}

/// U, for 1 to [`MAX_ROTATED`] variables: V with its last row's signs matched to their cofactors.
pub(super) fn opposite_rotation(n: usize) -> &'static Rotation {
    static BY_SIZE: [OnceLock<Rotation>; MAX_ROTATED] = [const { OnceLock::new() }; MAX_ROTATED];
    BY_SIZE[n - 1].get_or_init(|| {
        let mut matrix = strong_rotation(n).clone();
        let tangent = cofactors(&thin(&matrix));
        for (entry, cofactor) in matrix[n - 1].iter_mut().zip(tangent) {
            *entry = entry.copysign(cofactor.mid());
        }
        matrix
    })
}

/// About `rotation`·D⁻¹·C, where D holds the `units` and C is the preconditioner's inverse.
/// Its rounding does no harm, as the tests hold for any matrix.
pub(super) fn turned_inverse(
    rotation: &[Vec<f64>],
    units: &[f64],
    preconditioner: &mut Preconditioner,
) -> Square {
    let mut matrix = vec![vec![Interval::ZERO; units.len()]; units.len()];
    for (k, unit) in units.iter().enumerate() {
        for &(j, weight) in preconditioner.weights(k) {
            let weight = weight / unit;
            for (row, turn) in matrix.iter_mut().zip(rotation) {
                row[j] = Interval::point(row[j].lo() + turn[k] * weight);
            }
        }
    }
    matrix
}

/// A matrix of size `n` that is checked to be S-M, the same on every run.
///
/// As in the paper, the diagonal is ±N and the rest is drawn from [-1, 1]. The diagonal dominates,
/// so the curve of the first k - 1 equations leaves a cube through the faces of variable k.
fn rotation(n: usize) -> Rotation {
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
    let mut drawn = 0;
    while drawn < CANDIDATES || best.0 <= 0.0 {
        drawn += 1;
        let candidate: Rotation = (0..n)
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

pub(super) fn thin(matrix: &[Vec<f64>]) -> Square {
    let points = |row: &Vec<f64>| row.iter().copied().map(Interval::point).collect();
    matrix.iter().map(points).collect()
}

/// The smallest minor, relative to the largest that its size allows.
fn margin(matrix: &[Vec<f64>]) -> f64 {
    let matrix = thin(matrix);
    let scale = matrix[0][0].magnitude();
    let minors = leading_minors(&matrix).enumerate();
    let relative =
        minors.map(|(columns, minor)| minor.mignitude() / scale.powi(columns.count_ones() as i32));
    relative.fold(f64::INFINITY, f64::min)
}
