//! The elementary functions against MPFR.

use proptest::prelude::*;
use proptest::sample::select;
use rug::float::Constant;
use rug::ops::Pow;

use super::enclosure::{Enclosure, MatrixEntry};
use super::float::Float;
use super::scalar::Precise;
use super::tests::seeded;
use crate::functions::Unary;

/// MPFR works this many bits finer, so that its own rounding cannot hide a fault.
const FINER: u32 = 400;

fn to_mpfr(x: &Float, bits: usize) -> rug::Float {
    let significand: rug::Integer = x.significand.to_string().parse().unwrap();
    rug::Float::with_val(bits as u32 + FINER, significand) << x.exponent
}

fn reference(function: Unary, x: rug::Float) -> Option<rug::Float> {
    use Unary::*;
    Some(match function {
        Sin => x.sin(),
        Cos => x.cos(),
        Tan => x.tan(),
        Asin => x.asin(),
        Acos => x.acos(),
        Atan => x.atan(),
        Sinh => x.sinh(),
        Cosh => x.cosh(),
        Tanh => x.tanh(),
        Asinh => x.asinh(),
        Acosh => x.acosh(),
        Atanh => x.atanh(),
        Exp => x.exp(),
        Log => x.ln(),
        Log2 => x.log2(),
        Log10 => x.log10(),
        Sqrt => x.sqrt(),
        Cbrt => x.cbrt(),
        Abs => x.abs(),
        Sign if x.is_zero() => x,
        Sign => x.signum(),
        #[allow(unreachable_patterns)]
        _ => return None,
    })
}

fn in_mpfr() -> Vec<Unary> {
    let is_known = |&function: &Unary| reference(function, rug::Float::new(64)).is_some();
    Unary::ALL.iter().copied().filter(is_known).collect()
}

fn holds(range: &Precise, exact: &rug::Float) -> bool {
    let [lo, hi] = [&range.lo, &range.hi].map(|x| to_mpfr(x, range.bits));
    lo <= *exact && *exact <= hi
}

fn precision() -> impl Strategy<Value = usize> {
    prop_oneof![8 => Just(128), 4 => 64..400_usize, 1 => Just(3400)]
}

/// Ordinary, tiny and huge numbers, and those beside the places where functions are zero or end.
fn number(bits: usize) -> impl Strategy<Value = Precise> {
    let order = prop_oneof![6 => -4..4_isize, 2 => -130..28_isize, 1 => -3000..2000_isize];
    let pi = Precise::pi(bits);
    let [zero, one] = [0, 1].map(Precise::integer);
    let mut anchors = vec![zero; 5];
    anchors.extend([one.negated(), one, pi.shifted(-1), pi]);
    (
        select(anchors),
        prop_oneof![9 => any::<i64>(), 1 => Just(0)],
        order,
    )
        .prop_map(move |(anchor, digits, order)| {
            let offset = Precise::point(Float::new(digits, order - 63), bits);
            offset.plus(&anchor).centre()
        })
}

fn numbers<const N: usize>() -> impl Strategy<Value = [Precise; N]> {
    precision().prop_flat_map(|bits| std::array::from_fn(|_| number(bits)))
}

fn members(x: &Precise) -> [rug::Float; 4] {
    let quarter = x.lower().hull(&x.centre()).centre();
    [&x.lo, &quarter.lo, &x.centre().lo, &x.hi].map(|member| to_mpfr(member, x.bits))
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn value_at_a_number_is_enclosed_tightly(function in select(in_mpfr()), [x] in numbers()) {
        let exact = reference(function, to_mpfr(&x.lo, x.bits)).unwrap();
        let is_ordinary = x.is_zero() || (-2000..20).contains(&x.order());
        match function.over(&x) {
            Some(range) => {
                prop_assert!(holds(&range, &exact), "{range:?} lacks {exact}");
                let agreed = range.order() - range.width().order();
                prop_assert!(!is_ordinary || range.is_zero() || agreed > x.bits as isize - 8);
            }
            None => prop_assert!(!is_ordinary || !exact.is_finite()),
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn range_over_an_interval_is_enclosed(function in select(in_mpfr()), [a, b] in numbers()) {
        let x = a.hull(&b);
        if let Some(range) = function.over(&x) {
            for member in members(&x) {
                prop_assert!(holds(&range, &reference(function, member).unwrap()));
            }
        }
    }

    #[test]
    fn angles_and_powers_are_enclosed([a, b, c, d] in numbers()) {
        let (x, y) = (a.hull(&b), c.hull(&d));
        let (angles, powers) = (x.atan2(&y), x.pow(&y));
        for (x, y) in members(&x).into_iter().zip(members(&y).into_iter().rev()) {
            prop_assert!(angles.iter().all(|range| holds(range, &x.clone().atan2(&y))));
            prop_assert!(powers.iter().all(|range| holds(range, &x.clone().pow(&y))));
        }
    }
}

#[test]
fn pi_is_enclosed_at_any_precision() {
    for bits in (64..4000).step_by(61) {
        let exact = rug::Float::with_val(bits as u32 + FINER, Constant::Pi);
        assert!(holds(&Precise::pi(bits), &exact), "{bits}");
    }
}
