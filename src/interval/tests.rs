use dashu_ratio::RBig;
use fastrand::Rng;

use super::*;
use crate::testing::{bounds_around, double};

fn exact(x: f64) -> RBig {
    RBig::try_from(x).unwrap()
}

fn holds(x: Interval, value: &RBig) -> bool {
    enclose_rational(value).is_within(x)
}

fn around(rng: &mut Rng, x: f64) -> Interval {
    let (lo, hi) = bounds_around(rng, x);
    Interval::between(lo, hi)
}

#[test]
fn arithmetic_holds_the_exact_results() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let (x, y) = (double(&mut rng), double(&mut rng));
        let (a, b) = (around(&mut rng, x), around(&mut rng, y));
        let product = exact(x) * exact(y);
        assert!(holds(a + b, &(exact(x) + exact(y))), "{a:?} + {b:?}");
        assert!(holds(a - b, &(exact(x) - exact(y))), "{a:?} - {b:?}");
        assert!(holds(a * b, &product), "{a:?} * {b:?}");
        assert!(holds(a.scaled(y), &product), "{a:?} * {y}");
        assert!(
            y == 0.0 || holds(a / b, &(exact(x) / exact(y))),
            "{a:?} / {b:?}"
        );
        let solved = a.solving(b, enclose_rational(&product));
        assert!(solved.is_some_and(|a| a.contains(x)), "{a:?} solving {b:?}");
        assert!(
            a.contains(a.mid()) && a.contains(a.cut_at(rng.f64())),
            "{a:?}"
        );
    }
}

#[test]
fn rational_is_enclosed_by_neighbouring_doubles() {
    let tenth = enclose_rational(&decimal_of(0.1).unwrap());
    assert_eq!((tenth.lo(), tenth.hi()), (0.1_f64.next_down(), 0.1));
    assert_eq!(enclose_rational(&exact(-0.75)), Interval::point(-0.75));
    let power = |exponent| enclose_rational(&RBig::from(10).pow(exponent));
    assert_eq!(power(400), Interval::between(f64::MAX, f64::INFINITY));
    assert_eq!(power(-400), Interval::between(0.0, 5e-324));
}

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
fn boxes_are_grouped_through_chains_of_contact() {
    let unit_at = |x: f64| [Interval::between(x, x + 1.0), Interval::ONE];
    let boxes: Vec<_> = (0..40)
        .map(|k| unit_at(f64::from(k / 2 + 100 * (k % 2))))
        .collect();
    let of_parity = |parity| (0..40).filter(|k| k % 2 == parity).collect::<Vec<_>>();
    assert_eq!(touching_groups(&boxes), [of_parity(0), of_parity(1)]);
}

/// A cut on a bound would give a half that is the whole, and the search would never end.
#[test]
fn cut_lies_strictly_inside() {
    let sizes = [
        0.0,
        1e-300,
        1.0,
        1e8,
        1e15,
        1e150,
        1e300,
        1e308,
        f64::MAX,
        f64::INFINITY,
    ];
    let ends = Vec::from_iter(sizes.into_iter().flat_map(|size| [-size, size]));
    for (&lo, &hi) in ends
        .iter()
        .flat_map(|lo| ends.iter().map(move |hi| (lo, hi)))
    {
        if lo.next_up() < hi {
            for share in [0.1, 0.4877, 0.9] {
                let cut = Interval::between(lo, hi).cut_at(share);
                assert!(lo < cut && cut < hi, "{cut} in [{lo}, {hi}]");
            }
        }
    }
}
