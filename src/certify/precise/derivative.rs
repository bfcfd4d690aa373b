//! The slopes of the elementary functions over an interval.
//!
//! Each is `None` where the function may jump or be infinitely steep. At a kink it holds the slopes
//! of both sides.

use crate::expr::Unary;
use crate::interval::precise::{Enclosure, Precise};

/// The slopes over `x`, where the function's values are `value`.
pub(super) fn of_unary(
    function: Unary,
    x: &Precise,
    value: &Precise,
    bits: usize,
) -> Option<Precise> {
    use Unary::*;
    let number = |k| Precise::integer(k).with_bits(bits);
    let one = number(1);
    let over_root = |square: Precise| one.over(&square.apply(Sqrt)?);
    match function {
        Sin => x.apply(Cos),
        Cos => Some(x.apply(Sin)?.negated()),
        Tan => Some(one.plus(&value.squared())),
        Asin => over_root(one.minus(&x.squared())),
        Acos => Some(over_root(one.minus(&x.squared()))?.negated()),
        Atan => one.over(&one.plus(&x.squared())),
        Sinh => x.apply(Cosh),
        Cosh => x.apply(Sinh),
        Tanh => Some(one.minus(&value.squared())),
        Asinh => over_root(x.squared().plus(&one)),
        Acosh => over_root(x.squared().minus(&one)),
        Atanh => one.over(&one.minus(&x.squared())),
        Exp => Some(value.clone()),
        Log => one.over(x),
        Log2 => one.over(&x.times(&number(2).apply(Log)?)),
        Log10 => one.over(&x.times(&number(10).apply(Log)?)),
        Sqrt => one.over(&value.shifted(1)),
        Cbrt => one.over(&number(3).times(&value.squared())),
        Abs if x.holds_zero() => Some(one.symmetric()),
        Abs => x.apply(Sign),
        Sign => (!x.holds_zero()).then_some(Precise::ZERO),
    }
}

/// The slopes of `base^exponent` in the base and in the exponent.
pub(super) fn of_pow(base: &Precise, exponent: &Precise, value: &Precise) -> Option<[Precise; 2]> {
    let in_base = exponent.times(value).over(base)?;
    Some([in_base, value.times(&base.apply(Unary::Log)?)])
}

/// The slopes of `atan2(y, x)` in `y` and in `x`. It jumps across the negative x axis.
pub(super) fn of_atan2(y: &Precise, x: &Precise) -> Option<[Precise; 2]> {
    if y.holds_zero() && !x.is_positive() {
        return None;
    }
    let square = x.squared().plus(&y.squared());
    Some([x.over(&square)?, y.negated().over(&square)?])
}
