//! Narrowing four joints to where two surfaces can meet.
//!
//! Where they meet, the gap between the centres of their zonotopes is a sum of the generators, each
//! taken at most once. Seen along any direction that is one linear equation, which may have no
//! solution, or may bound one generator's share. So the directions that are tried need no rigour.

use std::array::from_fn;

use super::least_squares::{dot, solve_definite};
use super::zonotope::{Point, Span, Surface, TANGENTS};

/// The spans of the first surface's two joints, and those of the second's.
pub(super) type Cell = [[Span; 2]; 2];

/// The share that is added to each variance, so that rounding leaves the matrix positive definite.
const RIDGE: f64 = 1e-14;

/// A direction is of no use if a sum along it is above the first, as it may have overflowed. The
/// second covers underflow.
const MAX_HEIGHT: f64 = 1e200;
const LEAST_HEIGHT: f64 = 1e-290;

/// A span is made anew only if it keeps less than this share of its width.
const WORTH_NARROWING: f64 = 0.95;

/// It is `None` if the surfaces do not meet over the cell. Otherwise it has each joint's *leverage*,
/// from 0 to 1: how much of its tangent no other generator can stand in for.
pub(super) fn narrow(surfaces: &[Surface; 2], cell: &mut Cell) -> Option<[f64; 4]> {
    let zonotopes = [
        surfaces[0].zonotope(&cell[0]),
        surfaces[1].zonotope(&cell[1]),
    ];
    let [[near, first @ ..], [far, second @ ..]] = &zonotopes;
    let generators: [_; 16] = from_fn(|i| [first, second][i / 8][i % 8]);
    let gap: Point = from_fn(|k| far[k] - near[k]);
    let slack: Point = from_fn(|k| surfaces[0].slack[k] + surfaces[1].slack[k]);
    let tangents: [_; 4] = from_fn(|joint| zonotopes[joint / 2][TANGENTS[joint % 2]]);

    // Fisher's discriminant: the direction in which a vector is longest beside the generators.
    // Where some joints are wide, it is a combination that they drop out of.
    let mut covariance = [[0.0; 6]; 6];
    for generator in &generators {
        for (row, x) in covariance.iter_mut().zip(generator) {
            *row = from_fn(|k| row[k] + x * generator[k]);
        }
    }
    for (k, row) in covariance.iter_mut().enumerate() {
        row[k] += slack[k] * slack[k] + RIDGE * row[k];
    }
    let vectors = from_fn(|k| {
        [
            tangents[0][k],
            tangents[1][k],
            tangents[2][k],
            tangents[3][k],
            gap[k],
        ]
    });
    let directions = solve_definite(covariance, vectors);

    let sizes = directions.map(|row| row.map(f64::abs));
    let mut sums = heights(&sizes, &slack).map(|x| x + LEAST_HEIGHT);
    for generator in &generators {
        let heights = heights(&directions, generator);
        sums = from_fn(|i| sums[i] + heights[i].abs());
    }
    let gaps = heights(&directions, &gap);
    let is_usable = |i: usize| sums[i] < MAX_HEIGHT && gaps[i].abs() < MAX_HEIGHT;
    if (0..5).any(|i| is_usable(i) && gaps[i].abs() > sums[i]) {
        return None;
    }

    let leverages: [f64; 4] =
        from_fn(|joint| dot(&directions.map(|it| it[joint]), &tangents[joint]));
    for (joint, span) in cell.as_flattened_mut().iter_mut().enumerate() {
        let (own, gap) = (
            leverages[joint],
            if joint < 2 { gaps[joint] } else { -gaps[joint] },
        );
        let others = sums[joint] - own;
        if is_usable(joint) && own > 0.0 {
            let range = span.where_tangent_is((gap - others) / own, (gap + others) / own)?;
            if range.width() < WORTH_NARROWING * span.range.width() {
                *span = span.with(range);
            }
        }
    }
    Some(leverages)
}

/// A vector's product with each column.
#[inline(always)]
fn heights(directions: &[[f64; 5]; 6], vector: &Point) -> [f64; 5] {
    let mut heights = [0.0; 5];
    for (row, x) in directions.iter().zip(vector) {
        heights = from_fn(|i| heights[i] + x * row[i]);
    }
    heights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interval::Interval;
    use crate::kinematics::frame::Motion;
    use crate::kinematics::real::Real;
    use crate::kinematics::zonotope::CORNERS;

    type Coefficients = [[Point; 3]; 3];

    fn value(coefficients: &Coefficients, terms: [[Interval; 2]; 2]) -> [Interval; 6] {
        let [first, second] = terms.map(|[a, b]| [Interval::ONE, a, b]);
        let term =
            |i: usize, j: usize, k: usize| (first[i] * second[j]).scaled(coefficients[i][j][k]);
        from_fn(|k| (0..9).fold(Interval::ZERO, |sum, n| sum + term(n / 3, n % 3, k)))
    }

    /// Random surfaces that meet at `point`, and a cell that has it at a corner or inside.
    fn planted(random: &mut fastrand::Rng, size: f64) -> ([Surface; 2], Cell, [f64; 4]) {
        let motions =
            [(); 4].map(|()| [Motion::Turn, Motion::Slide][usize::from(random.u8(..4) == 0)]);
        let point = [(); 4].map(|()| 6.0 * random.f64() - 3.0);
        let spans: [_; 4] = from_fn(|joint| {
            let mut room = || size * random.f64() * f64::from(random.bool());
            Span::new(
                motions[joint],
                Interval::between(point[joint] - room(), point[joint] + room()),
            )
        });
        let terms = |joint: usize| match (motions[joint], Interval::point(point[joint])) {
            (Motion::Turn, x) => x.cos_sin(),
            (Motion::Slide, x) => [x, x * x],
        };
        let cell = [[spans[0], spans[1]], [spans[2], spans[3]]];
        let surfaces = from_fn(|side| {
            let coefficients: Coefficients =
                from_fn(|_| from_fn(|_| from_fn(|_| 2.0 * random.f64() - 1.0)));
            let there = value(&coefficients, [terms(2 * side), terms(2 * side + 1)]);
            let shifted =
                |terms| -> [Interval; 6] { from_fn(|k| value(&coefficients, terms)[k] - there[k]) };
            Surface::new(
                CORNERS.map(|a| CORNERS.map(|b| shifted([a, b]))),
                cell[side],
            )
        });
        (surfaces, cell, point)
    }

    #[test]
    fn a_meeting_point_is_kept_in_cells_of_any_size() {
        let mut random = fastrand::Rng::with_seed(1);
        for size in [1e-15, 1e-12, 1e-6, 1e-2, 0.3, 1.5, 3.0, 6.0].repeat(300) {
            let (surfaces, mut cell, point) = planted(&mut random, size);
            for _ in 0..8 {
                assert!(narrow(&surfaces, &mut cell).is_some());
            }
            for (span, x) in cell.as_flattened().iter().zip(point) {
                assert!(span.range.contains(x), "{span:?} lacks {x}");
                assert!(size > 1e-2 || span.range.width() < 1e-7, "{span:?}");
            }
        }
    }

    #[test]
    fn points_are_separate_only_beyond_both_slacks() {
        let still = [Span::new(Motion::Slide, Interval::ZERO); 2];
        let at = |x: f64| Surface::new([[[Interval::point(x); 6]; 3]; 3], still);
        let are_separate = |gap: f64| narrow(&[at(1.0), at(1.0 + gap)], &mut [still; 2]).is_none();
        assert!(!are_separate(1.9e-12));
        assert!(are_separate(2.1e-12));
    }
}
