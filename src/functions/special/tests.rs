//! Enclosures in doubles against multiprecision, and both against Arb.

use dashu_int::IBig;
use dashu_ratio::RBig;
use fastrand::Rng;

use super::airy::Airy;
use super::bessel::Bessel;
use super::elliptic::Integral;
use super::erf::ErrorFunction;
use super::family::Family;
use super::narrow::narrowed;
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

const BITS: usize = 128;

/// Each family, with its name and some orders.
const FAMILIES: [(Family, &str, &[f64]); 17] = [
    (Family::Error(ErrorFunction::Erf), "erf", &[0.0]),
    (Family::Error(ErrorFunction::Erfc), "erfc", &[0.0]),
    (Family::Gamma, "gamma", &[0.0]),
    (Family::Lgamma, "lgamma", &[0.0]),
    (Family::Polygamma, "polygamma", &DERIVATIVES),
    (Family::Bessel(Bessel::J), "besselj", &ORDERS),
    (Family::Bessel(Bessel::Y), "bessely", &ORDERS),
    (Family::Bessel(Bessel::I), "besseli", &ORDERS),
    (Family::Bessel(Bessel::K), "besselk", &ORDERS),
    (Family::Airy(Airy::Ai), "airyai", &[0.0]),
    (Family::Airy(Airy::Bi), "airybi", &[0.0]),
    (Family::Airy(Airy::AiPrime), "airyaiprime", &[0.0]),
    (Family::Airy(Airy::BiPrime), "airybiprime", &[0.0]),
    (Family::Lambert, "lambertw", &[0.0, -1.0]),
    (Family::Elliptic(Integral::K), "ellipk", &DERIVATIVES),
    (Family::Elliptic(Integral::E), "ellipe", &DERIVATIVES),
    (Family::Sinc, "sinc", &DERIVATIVES),
];
const DERIVATIVES: [f64; 5] = [0.0, 1.0, 2.0, 3.0, 12.0];
const ORDERS: [f64; 9] = [0.0, 1.0, -3.0, 0.3, -0.7, 2.5, -2.5, 17.0, 60.25];

fn precise(x: f64) -> Precise {
    let x = Precise::from_doubles(Interval::point(x));
    x.unwrap().with_bits(BITS)
}

fn holds(range: Interval, value: &Precise) -> bool {
    let is_above = range.lo().is_infinite() || !value.is_below(&precise(range.lo()));
    is_above && (range.hi().is_infinite() || !precise(range.hi()).is_below(value))
}

fn around(rng: &mut Rng, x: f64) -> Interval {
    let reaches = [0.0, 1e-9, 0.01, 0.4, 3.0, 50.0, f64::INFINITY];
    let mut reach = || rng.choice(reaches).unwrap() * (1.0 - rng.f64());
    Interval::between(x - reach(), x + reach())
}

/// Calls `check` with a family, an order, a point and the value there.
fn at_points(mut check: impl FnMut(&mut Rng, Family, Interval, f64, Precise)) {
    let mut rng = Rng::with_seed(15);
    for (family, name, orders) in FAMILIES {
        let mut count = 0;
        for _ in 0..200 {
            let order = *rng.choice(orders).unwrap();
            let x = rng.choice([1e-3, 0.4, 3.0, 12.0, 90.0]).unwrap() * (2.0 * rng.f64() - 1.0);
            if let Some(value) = family.over(&precise(order), &precise(x)) {
                check(&mut rng, family, Interval::point(order), x, value);
                count += 1;
            }
        }
        assert!(count >= 50, "{name} was hardly tested");
    }
}

#[test]
fn range_holds_the_value_at_each_point() {
    at_points(|rng, family, order, x, value| {
        for side in [Interval::point(x), around(rng, x), around(rng, x)] {
            let range = family.range(order, side);
            assert!(holds(range, &value), "{family:?} {order:?} {x} {side:?}");
        }
    });
}

#[test]
fn narrowing_keeps_each_point_with_an_allowed_value() {
    at_points(|rng, family, order, x, value| {
        let kept = narrowed(family, order, around(rng, x), value.to_doubles());
        assert!(kept.is_some_and(|it| it.contains(x)), "{family:?} {x}");
    });
}

#[test]
fn uncertain_order_gives_a_narrow_range_that_holds_each_order() {
    let order = Interval::between(40.3, 40.3 + 1e-11);
    for kind in [Bessel::J, Bessel::Y, Bessel::I, Bessel::K] {
        for x in [0.5, 20.0, 40.3 + 5e-12, 41.0, 300.0] {
            let range = kind.range(order, Interval::point(x));
            assert!(range.width() < 1e-7 * range.magnitude(), "{kind:?} {x}");
            for nu in [order.lo(), order.mid(), order.hi()] {
                let value = kind.over(&precise(nu), &precise(x)).unwrap();
                assert!(holds(range, &value), "{kind:?} {x}");
            }
        }
    }
}

/// A line has a name, an order, an argument, and Arb's value as an integer and a power of two,
/// which is right to 2^-200. A range at a point must be as narrow as the slope there allows.
#[test]
#[ignore = "the script .ci/arb makes its cases"]
fn values_and_ranges_agree_with_arb() {
    let cases = std::fs::read_to_string(std::env::var("ARB_CASES").unwrap()).unwrap();
    let (mut rng, mut faults) = (Rng::with_seed(53), Vec::new());
    for line in cases.lines() {
        let fields = Vec::from_iter(line.split(' '));
        let (family, ..) = *FAMILIES.iter().find(|it| it.1 == fields[0]).unwrap();
        let [order, x] = [1, 2].map(|k| fields[k].parse::<f64>().unwrap());
        let digits = RBig::from(fields[3].parse::<IBig>().unwrap());
        let theirs = Precise::rational(&digits, 256).shifted(fields[4].parse().unwrap());
        let theirs = theirs.plus(&theirs.shifted(-200).symmetric());

        let ours = family.over(&precise(order), &precise(x));
        let is_fine = |it: &Precise| it.is_zero() || it.width().order() < it.order() - 100;
        if !ours.is_some_and(|it| it.meets(&theirs) && is_fine(&it)) {
            faults.push(format!("value: {line}"));
        }
        let range = |x| family.range(Interval::point(order), x);
        let at_point = range(Interval::point(x));
        if !holds(at_point, &theirs) || !holds(range(around(&mut rng, x)), &theirs) {
            faults.push(format!("range: {line}"));
        }
        let nearby = range(Interval::point(x + 1e-12 * x.abs().max(1e-3))) - at_point;
        let is_loose =
            at_point.width() > 1e-12 * at_point.mignitude() + nearby.mignitude() + 1e-290;
        if is_loose && theirs.order() < 960 {
            faults.push(format!("width {at_point:?}: {line}"));
        }
    }
    assert!(cases.lines().count() >= 20_000);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn no_piece_is_made_or_kept_once_the_thread_is_to_stop() {
    let cancelled = crate::base::Stop {
        deadline: None,
        cancel: Some(std::sync::Arc::new(true.into())),
    };
    let family = Family::Bessel(Bessel::J);
    let value = || family.range(Interval::point(77.125), Interval::point(93.5));
    assert!(cancelled.govern(value).width() > 0.1);
    assert!(value().width() < 1e-12);
}
