//! Between exact rationals and doubles.

use std::cmp::Ordering;
use std::fmt::Write;

use dashu_base::{FloatEncoding, Signed, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::scalar::Interval;

/// The narrowest interval that holds `value`.
pub(crate) fn enclose_rational(value: &RBig) -> Interval {
    // The conversion is only a first guess: exact comparisons decide the bounds.
    let guess = value.to_f64().value().clamp(f64::MIN, f64::MAX);
    let (mut lo, mut hi) = (guess, guess);
    while RBig::try_from(lo).is_ok_and(|lo| lo > *value) {
        lo = lo.next_down();
    }
    while RBig::try_from(hi).is_ok_and(|hi| hi < *value) {
        hi = hi.next_up();
    }
    Interval::between(lo, hi)
}

/// The value of the shortest decimal that reads back as `x`, so one tenth for `0.1`.
/// It is `None` if `x` is not finite.
pub(crate) fn decimal_of(x: f64) -> Option<RBig> {
    let (digits, exponent) = shortest_decimal(x)?;
    Some(RBig::from(digits) * x.sign() * RBig::from(10).pow(exponent as isize))
}

/// The narrowest interval that holds [`decimal_of`] `x`.
pub(crate) fn enclose_decimal(x: f64) -> Option<Interval> {
    // Up to this exponent, a power of five times the digits of either number fits in 128 bits.
    const SHORT: u32 = 27;
    let (digits, exponent) = shortest_decimal(x)?;
    if digits == 0 || exponent.unsigned_abs() > SHORT {
        return decimal_of(x).map(|exact| enclose_rational(&exact));
    }
    // With common factors moved across, the two are integers of nearly one size.
    let (mantissa, binary_exponent) = x.abs().decode().ok()?;
    let twos = exponent - i32::from(binary_exponent);
    let whole = |digits: u64, fives: i32, twos: i32| {
        (u128::from(digits) * 5_u128.pow(fives.max(0) as u32)) << twos.max(0)
    };
    let (decimal, double) = (
        whole(digits, exponent, twos),
        whole(mantissa as u64, -exponent, -twos),
    );
    // The decimal reads back as `x`, so it is nearer than the next double.
    let size = match decimal.cmp(&double) {
        Ordering::Less => Interval::between(x.abs().next_down(), x.abs()),
        Ordering::Equal => Interval::point(x.abs()),
        Ordering::Greater => Interval::between(x.abs(), x.abs().next_up()),
    };
    Some(if x < 0.0 { -size } else { size })
}

/// The digits of the shortest decimal of `|x|`, and the power of ten that they are multiplied by.
fn shortest_decimal(x: f64) -> Option<(u64, i32)> {
    let mut text = String::with_capacity(24);
    write!(text, "{:e}", x.abs()).ok()?;
    let (mantissa, exponent) = text.split_once('e')?;
    let digits = mantissa.chars().filter_map(|it| it.to_digit(10));
    let decimals = mantissa.len().saturating_sub(2) as i32;
    Some((
        digits.fold(0, |sum, digit| 10 * sum + u64::from(digit)),
        exponent.parse::<i32>().ok()? - decimals,
    ))
}

/// The real `degree`-th root of `x`, if it is rational.
pub(crate) fn exact_root(x: &RBig, degree: usize) -> Option<RBig> {
    let numerator = x.numerator().unsigned_abs().nth_root(degree);
    let root = RBig::from_parts(
        IBig::from_parts(x.sign(), numerator),
        x.denominator().nth_root(degree),
    );
    (root.pow(degree as isize) == *x).then_some(root)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_is_enclosed_as_tightly_as_its_exact_value() {
        let mut random = fastrand::Rng::with_seed(1);
        let edges = [
            0.0,
            -0.0,
            0.1,
            -0.5,
            1e22,
            1e23,
            1e27,
            1e-27,
            5e-324,
            f64::MAX,
        ];
        let random = (0..20_000).map(|_| {
            let digits = random.i64(..) >> random.u32(..64);
            format!("{digits}e{}", random.i32(-50..35)).parse().unwrap()
        });
        for x in edges.into_iter().chain(random) {
            let exact = decimal_of(x).unwrap();
            assert_eq!(exact.to_f64().value(), x);
            assert_eq!(enclose_decimal(x), Some(enclose_rational(&exact)), "{x:e}");
        }
        assert_eq!(enclose_decimal(f64::NAN), None);
    }
}
