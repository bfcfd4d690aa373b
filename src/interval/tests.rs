use dashu_ratio::RBig;
use fastrand::Rng;

use super::*;
use crate::testing::{bounds_around, double, exact, holds};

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
fn sum_of_products_holds_the_exact_result() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..10_000 {
        let mut terms =
            Vec::from_iter((0..rng.usize(..5)).map(|_| [double(&mut rng), double(&mut rng)]));
        // A term that nearly cancels another leaves only the rounding.
        terms.extend(terms.first().map(|&[x, y]| [-x, y * (1.0 - f64::EPSILON)]));
        let sum = (terms.iter()).fold(RBig::ZERO, |sum, &[x, y]| sum + exact(x) * exact(y));
        let pairs = Vec::from_iter(
            terms
                .iter()
                .map(|it| it.map(|x| around(&mut rng, x)).into()),
        );
        assert!(
            holds(Interval::dot(pairs.iter().copied()), &sum),
            "{pairs:?}"
        );
    }
    let nothing = [(Interval::ZERO, Interval::ENTIRE)];
    assert_eq!(Interval::dot(nothing.into_iter()), Interval::ZERO);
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

#[test]
fn text_is_short_or_else_rounded_outward() {
    let x = Interval::between(-0.004, 2.5);
    assert_eq!(
        format!("{x} {x:.2} {x:.0}"),
        "[-0.004, 2.5] [-0.01, 2.50] [-1, 3]"
    );
    assert_eq!(format!("{x:>9.0}|{x:*<9.0}"), "  [-1, 3]|[-1, 3]**");
    let y = Interval::between(1e-300, f64::INFINITY);
    assert_eq!(format!("{y} {y:.1}"), "[1e-300, inf] [0.0, inf]");
    // The double nearest to a tenth is above it.
    assert_eq!(format!("{:.1}", Interval::point(0.1)), "[0.1, 0.2]");
    assert_eq!(
        format!("{:.1}", Interval::between(-0.01, -0.0)),
        "[-0.1, 0.0]"
    );
}
