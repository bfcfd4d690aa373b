//! Elementary functions at one number: all that is taken from dashu-float.
//!
//! It promises correct rounding, by Ziv's loop. Less is relied on: it is asked for guard bits, and
//! may be wrong in all of them. Its directed modes and its flag for an exact result go unused.

use std::cell::RefCell;

use dashu_float::round::mode::HalfEven;
use dashu_float::{ConstCache, Context, FBig, FpResult, Repr};

use super::float::{Float, Toward};
use super::{Enclosure, Precise};
use crate::expr::Unary;

/// A result may be off by 2^this units in its last place.
const GUARD_BITS: usize = 10;

/// At a precision of `b` bits, arguments are kept between 2^±(b + this), where the functions take
/// bounded time. That covers every double.
const SPARE_ORDER: isize = 2200;

/// Exponentials are taken of arguments up to 2^this.
pub(super) const MAX_EXPONENTIAL_ORDER: isize = 30;

thread_local! {
    static CONSTANTS: RefCell<ConstCache> = const { RefCell::new(ConstCache::new()) };
}

impl Precise {
    pub fn pi(bits: usize) -> Self {
        let pi = CONSTANTS.with_borrow_mut(|cache| context(bits).pi(Some(cache)));
        widened(pi.value(), bits)
    }

    /// A bound that is very near zero, moved outward to where the functions can take it.
    pub(super) fn coarsened(&self) -> Self {
        let finest = -max_order(self.bits);
        let coarsen = |x: &Float, toward| match x.order() < finest {
            true => x.clone().quantized(finest, toward),
            false => x.clone(),
        };
        let lo = coarsen(&self.lo, Toward::Down);
        Self::between(lo, coarsen(&self.hi, Toward::Up), self.bits)
    }
}

/// The value at `x`, which must be in the function's domain. It is `None` if `x` is too large.
pub(super) fn value_at(function: Unary, x: &Float, bits: usize) -> Option<Precise> {
    use Unary::*;
    let largest = match function {
        Exp | Sinh | Cosh => MAX_EXPONENTIAL_ORDER,
        _ => max_order(bits),
    };
    if x.order() > largest {
        return None;
    } else if x.is_zero() && matches!(function, Exp | Cosh) {
        return Some(Precise::integer(1).with_bits(bits));
    }
    let (context, x) = (context(bits), &to_repr(x));
    let result = CONSTANTS.with_borrow_mut(|cache| {
        let cache = Some(cache);
        Some(match function {
            Asin => context.asin(x, cache),
            Acos => context.acos(x, cache),
            Atan => context.atan(x, cache),
            Sinh => context.sinh(x, cache),
            Cosh => context.cosh(x, cache),
            Tanh => context.tanh(x, cache),
            Asinh => context.asinh(x, cache),
            Acosh => context.acosh(x, cache),
            Atanh => context.atanh(x, cache),
            Exp => context.exp(x, cache),
            Log => context.ln(x, cache),
            Sqrt => context.sqrt(x),
            Cbrt => context.cbrt(x),
            Sin | Cos | Tan | Log2 | Log10 | Abs | Sign => return None,
        })
    });
    enclosed(result?, bits)
}

/// The sine and the cosine of `x`, unless it is too large.
pub(super) fn sin_cos_at(x: &Float, bits: usize) -> Option<[Precise; 2]> {
    if x.order() < -max_order(bits) {
        // |sin x| ≤ |x| and |cos x - 1| ≤ |x|.
        let near_zero = Precise::point(x.clone(), bits).symmetric();
        let cosine = Precise::integer(1).plus(&near_zero);
        return Some([near_zero, cosine]);
    } else if x.order() > max_order(bits) {
        return None;
    }
    let (sine, cosine) =
        CONSTANTS.with_borrow_mut(|cache| context(bits).sin_cos(&to_repr(x), Some(cache)));
    Some([enclosed(sine, bits)?, enclosed(cosine, bits)?])
}

fn max_order(bits: usize) -> isize {
    bits as isize + SPARE_ORDER
}

fn context(bits: usize) -> Context<HalfEven> {
    Context::new(bits + GUARD_BITS)
}

fn to_repr(x: &Float) -> Repr<2> {
    Repr::new(x.significand.clone(), x.exponent)
}

fn enclosed(result: FpResult<FBig<HalfEven, 2>>, bits: usize) -> Option<Precise> {
    let value = result.ok()?.value();
    value.repr().is_finite().then(|| widened(value, bits))
}

/// `value · (1 ± 2^-bits)`
fn widened(value: FBig<HalfEven, 2>, bits: usize) -> Precise {
    let (significand, exponent) = value.into_repr().into_parts();
    let value = Precise::point(Float::new(significand, exponent), bits);
    value.plus(&value.shifted(-(bits as isize)).symmetric())
}
