//! Between exact rationals and doubles.

use dashu_base::UnsignedAbs;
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
    let text = format!("{x:e}");
    let (mantissa, exponent) = text.split_once('e')?;
    let decimals = mantissa.split_once('.').map_or(0, |(_, tail)| tail.len());
    let digits = RBig::from(mantissa.replace('.', "").parse::<i64>().ok()?);
    let exponent = exponent.parse::<isize>().ok()? - decimals as isize;
    Some(digits * RBig::from(10).pow(exponent))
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
