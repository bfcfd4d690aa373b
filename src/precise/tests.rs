//! The arithmetic against exact rationals.

use std::cell::Cell;

use dashu_int::IBig;
use dashu_ratio::RBig;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::enclosure::{Enclosure, MatrixEntry};
use super::expansion::Expansion;
use super::float::Float;
use super::scalar::Precise;
use crate::interval::enclose_rational;

pub(super) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1788),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Short and long significands, powers of two and their neighbours among them.
fn float(reach: isize) -> impl Strategy<Value = Float> {
    let near_power = (0..200_usize, -1..=1, -1..=1)
        .prop_map(|(power, offset, sign)| ((IBig::ONE << power) + offset) * sign);
    let significand = prop_oneof![near_power, any::<i128>().prop_map(IBig::from)];
    (significand, -reach..reach).prop_map(|(digits, exponent)| Float::new(digits, exponent))
}

fn interval() -> impl Strategy<Value = Precise> {
    (float(200), float(200), 20..200_usize)
        .prop_map(|(a, b, bits)| Precise::point(a, bits).hull(&Precise::point(b, bits)))
}

fn ends(x: &Precise) -> [RBig; 2] {
    [x.lo.to_rational(), x.hi.to_rational()]
}

/// Whether `result` holds the range of `operation`, and is within a few last places of it.
fn is_tight(
    result: &Precise,
    a: &Precise,
    b: &Precise,
    operation: fn(&RBig, &RBig) -> RBig,
) -> bool {
    let mut corners = ends(a).map(|x| ends(b).map(|y| operation(&x, &y))).concat();
    corners.sort();
    let [lo, hi] = ends(result);
    let unit = RBig::from(2).pow(3 - result.bits as isize);
    let is_near = |bound: &RBig, exact: &RBig| (bound - exact).sqr() <= (exact * &unit).sqr();
    lo <= corners[0] && corners[3] <= hi && is_near(&lo, &corners[0]) && is_near(&hi, &corners[3])
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn arithmetic_rounds_outward_and_no_further(a in interval(), b in interval()) {
        prop_assert!(is_tight(&a.plus(&b), &a, &b, |x, y| x + y));
        prop_assert!(is_tight(&a.minus(&b), &a, &b, |x, y| x - y));
        prop_assert!(is_tight(&a.times(&b), &a, &b, |x, y| x * y));
        match a.over(&b) {
            Some(quotient) => prop_assert!(is_tight(&quotient, &a, &b, |x, y| x / y)),
            None => prop_assert!(b.holds_zero()),
        }
    }

    #[test]
    fn floats_compare_as_their_values_do(a in float(3), b in float(3)) {
        prop_assert_eq!(a.cmp(&b), a.to_rational().cmp(&b.to_rational()));
    }

    #[test]
    fn centre_is_a_member(a in interval(), b in float(9)) {
        let thin = Precise::point(b, 20);
        prop_assert!(a.centre().is_within(&a) && thin.centre().is_within(&thin));
    }

    #[test]
    fn doubles_are_the_nearest_on_each_side(a in float(1300)) {
        let doubles = Precise::point(a.clone(), 64).to_doubles();
        prop_assert_eq!(doubles, enclose_rational(&a.to_rational()));
        if let Some(back) = Precise::from_doubles(doubles) {
            prop_assert_eq!(back.to_doubles(), doubles);
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn expansion_holds_every_value(x in interval(), y in interval(), pairs in 0..200_usize) {
        fn polynomial<T: Enclosure>(x: &T, y: &T) -> Precise {
            let cube = x.minus(y).powi(3).unwrap();
            cube.times(y).minus(&x.squared()).range().unwrap()
        }
        let allowance = Cell::new(pairs);
        let variables = Expansion::variables(&[x.clone(), y.clone()], &allowance);
        let range = polynomial(&variables[0], &variables[1]);
        for [x, y] in [[x.lower(), y.upper()], [x.centre(), y.lower()], [x.upper(), y.centre()]] {
            let exact = polynomial(&x.with_bits(4000), &y.with_bits(4000));
            prop_assert!(exact.is_within(&range));
        }
    }
}

#[test]
fn functions_refuse_what_reaches_outside_their_domains() {
    let between = |lo, hi| Precise::integer(lo).hull(&Precise::integer(hi));
    assert!(between(-1, 1).sqrt().is_none());
    assert!(between(0, 1).log().is_none());
    assert!(between(-1, 0).log_1p().is_none());
    assert!(between(0, 1).pow(&between(0, 1)).is_none());
    assert!(between(-1, 1).pow(&between(2, 2)).is_none());
    assert!(between(0, 1).atan2(&between(-1, 0)).is_none());
    assert!(between(0, 1).powi(-2).is_none());
}

#[test]
fn underflow_keeps_the_value_and_overflow_is_noticed() {
    let tower = |base: Precise| base.powi(1_000_000).unwrap().powi(1_000_000).unwrap();
    let tiny = tower(Precise::integer(1).shifted(-1));
    assert!(tiny.holds_zero() && tiny.upper().is_positive());
    assert!(!tower(Precise::integer(2)).is_bounded());
}

#[test]
fn sine_keeps_its_digits_very_near_a_multiple_of_pi() {
    // The numerators of the convergents of pi.
    let pi = Precise::pi(4000).lower_rational();
    let (mut rest, mut before, mut now) = (pi, IBig::ZERO, IBig::ONE);
    for _ in 0..300 {
        let whole = rest.floor();
        rest = RBig::ONE / (rest - &whole);
        (before, now) = (now.clone(), whole * now + before);
        let sine = |bits| {
            Precise::rational(&now.clone().into(), bits)
                .sin_cos()
                .unwrap()[0]
                .clone()
        };
        let (coarse, fine) = (sine(64), sine(3000));
        assert!(fine.is_within(&coarse) && coarse.width().order() < coarse.order() - 56);
    }
}
