use dashu_ratio::RBig;
use fastrand::Rng;

use super::elimination::Elimination;
use super::lanes::{largest, pairs};
use super::matrix::SparseMatrix;
use super::preconditioner::Preconditioner;
use super::simplex::{Push, Simplex};
use crate::interval::{Interval, enclose_rational};
use crate::testing::{exact, holds};

/// A sparse matrix, a solution `x`, and enclosures of `matrix·x` and of the matrix.
fn planted_system(rng: &mut Rng) -> (SparseMatrix<Interval>, Vec<f64>, Vec<Interval>) {
    let n = rng.usize(1..9);
    let x: Vec<_> = (0..n)
        .map(|_| rng.f64() * 10_f64.powi(rng.i32(-8..8)))
        .collect();
    let blur = [0.0, 1e-12, 1e-3][rng.usize(..3)];
    let row = |i: usize| {
        let scale = 10_f64.powi(rng.i32(-30..30));
        let columns: Vec<_> = (0..n).filter(|&j| j == i % n || rng.bool()).collect();
        columns
            .into_iter()
            .map(|j| (j, (rng.f64() - 0.5) * scale))
            .collect::<Vec<_>>()
    };
    let matrix = SparseMatrix::from_rows(n, (0..n + n % 2).map(row));
    let product = |i| {
        matrix
            .row(i)
            .fold(RBig::ZERO, |sum, (j, a)| sum + exact(a) * exact(x[j]))
    };
    let right = (0..matrix.rows())
        .map(|i| enclose_rational(&product(i)))
        .collect();
    (
        matrix.map(|a| Interval::between(a, a + a.abs() * blur)),
        x,
        right,
    )
}

#[test]
fn interval_elimination_holds_the_planted_solution() {
    let (mut rng, mut solved) = (Rng::with_seed(2), 0);
    let (mut elimination, mut found) = (Elimination::<Interval>::default(), Vec::new());
    for _ in 0..2000 {
        let (matrix, x, right) = planted_system(&mut rng);
        if elimination.factor(&matrix) {
            elimination.solve(&right, &mut found);
            assert!(
                found.iter().zip(&x).all(|(side, &x)| side.contains(x)),
                "{found:?} for {x:?}"
            );
            solved += 1;
        }
    }
    assert!(solved > 1500);
}

#[test]
fn preconditioned_rows_hold_at_the_planted_solution() {
    let (mut rng, mut preconditioner) = (Rng::with_seed(3), Preconditioner::default());
    for _ in 0..2000 {
        let (matrix, x, right) = planted_system(&mut rng);
        assert!(preconditioner.prepare(&matrix));
        for i in 0..x.len() {
            let weights = preconditioner.weights(i).to_vec();
            let row = preconditioner.row(i, &matrix, &right);
            for (j, &slope) in row.slopes.iter().enumerate() {
                let term = |&(k, weight): &(usize, f64)| {
                    exact(weight) * exact(matrix.get(k, j).map_or(0.0, Interval::lo))
                };
                assert!(holds(
                    slope,
                    &weights.iter().map(term).fold(RBig::ZERO, |a, b| a + b)
                ));
            }
            let sum = row
                .slopes
                .iter()
                .zip(&x)
                .fold(-row.value, |sum, (a, &x)| sum + a.scaled(x));
            assert!(sum.contains(0.0));
        }
    }
}

#[test]
fn large_elimination_ends_once_it_is_cancelled() {
    let entry = |i: usize, j: usize| (j, Interval::point(if i == j { 99.0 } else { 1.0 }));
    let rows = (0..80).map(|i| (0..80).map(move |j| entry(i, j)));
    let matrix = SparseMatrix::from_rows(80, rows);
    let cancelled = crate::base::Stop {
        deadline: None,
        cancel: Some(std::sync::Arc::new(true.into())),
    };
    assert!(Elimination::<f64>::default().factor(&matrix));
    assert!(!Elimination::<f64>::until(&cancelled).factor(&matrix));
}

#[test]
fn largest_value_is_found_in_either_lane() {
    let index_in = |values: &[f64]| largest(pairs(values)).0;
    assert_eq!(index_in(&[1.0, -7.0, 3.0, 2.999_999]), 2);
    assert_eq!(index_in(&[1e-200, 0.0, 0.0, 0.0, -1.0, 2e-200]), 5);
    assert!(largest(pairs(&[-1.0, 0.0, 0.0, -2.0])).1 < f64::MIN_POSITIVE);
}

/// By duality, a feasible point and multipliers that bound it closely are both nearly the best.
#[test]
fn simplex_ends_at_a_feasible_point_that_its_multipliers_bound() {
    let (mut rng, mut simplex, mut blocked) = (Rng::with_seed(3), Simplex::default(), 0);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    for _ in 0..500 {
        let (count, columns) = (rng.usize(1..8), rng.usize(1..12));
        let mut signed = || 2.0 * rng.f64() - 1.0;
        let entries = Vec::from_iter((0..count * columns).map(|_| signed() / columns as f64));
        let planted = Vec::from_iter((0..columns).map(|_| signed()));
        let rows = Vec::from_iter(entries.chunks(columns));
        let centres = Vec::from_iter(rows.iter().map(|row| dot(row, &planted)));
        simplex.start(&entries, columns);
        for (i, centre) in centres.iter().enumerate() {
            let bounds = [centre - 0.01, centre + 0.01];
            assert_eq!(simplex.impose(i, bounds), Push::Arrived);
        }
        let push = simplex.approach(0, 1.0, 0.0);
        let point = Vec::from_iter((0..columns).map(|j| simplex.value(j)));
        for (row, centre) in rows.iter().zip(&centres) {
            assert!((dot(row, &point) - centre).abs() < 0.010_001);
        }
        let Push::Blocked(row) = push else {
            assert!(point[0] > 0.999_999);
            continue;
        };
        // The row says that z[0] = Σ gⱼ·zⱼ + Σ yᵢ·sᵢ, over the other z.
        let weights = Vec::from_iter(simplex.multipliers(row));
        let slope = |j: usize| weights.iter().map(|&(i, y)| y * rows[i][j]).sum::<f64>();
        let of_rows = weights
            .iter()
            .map(|&(i, y)| y * centres[i] + 0.01 * y.abs());
        let bound = of_rows
            .chain((1..columns).map(|j| slope(j).abs()))
            .sum::<f64>();
        assert!((slope(0) - 1.0).abs() < 1e-6);
        assert!((-1e-6..0.2).contains(&(bound - point[0])));
        blocked += 1;
    }
    assert!(blocked > 200, "{blocked}");
}
