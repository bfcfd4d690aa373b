//! Upper bounds of sums, products and square roots, under each [`Rounding`].

use super::lanes::Lanes;
use super::machine::{Machine, Rounding};

/// The bits of a double after its first significant one, and after its first 26.
const FRACTION: u64 = (1 << 52) - 1;
const LOW_HALF: u64 = (1 << 27) - 1;

/// Masks that keep a product or a quotient from being widened for nothing.
pub(super) struct Product<M: Machine> {
    /// Set only where it is exact, unless it overflows or underflows.
    pub is_exact: Lanes<M>,
    /// Clear only where its true value is at most zero.
    pub may_be_positive: Lanes<M>,
}

/// An upper bound of `a + b`.
#[inline(always)]
pub(super) fn sum_up<M: Machine>(a: Lanes<M>, b: Lanes<M>) -> Lanes<M> {
    let sum = a + b;
    match a.machine.rounding() {
        Rounding::Upward => sum,
        Rounding::Widened => widened(sum),
        Rounding::WidenedIfInexact => {
            // Taking the larger term away again is exact (Dekker), so one test shows a sum that
            // was rounded down. Rounding is monotone, so neither errs. Such a sum is not zero.
            let is_low = (sum - a).lt(b) | (sum - b).lt(a);
            let to_next_double = sum.lt(0.0) | sum.bits([1; 2]);
            sum.add_integers(to_next_double & is_low)
        }
    }
}

/// An upper bound of the product or quotient that rounded to `x`.
#[inline(always)]
pub(super) fn product_up<M: Machine>(x: Lanes<M>, known: impl FnOnce() -> Product<M>) -> Lanes<M> {
    match x.machine.rounding() {
        Rounding::Upward => x,
        Rounding::Widened => widened(x) + f64::MIN_POSITIVE,
        Rounding::WidenedIfInexact => {
            let known = known();
            // The smallest normal number covers underflow, and is lost in all but a tiny result.
            let bound = widened_unless(known.is_exact, x) + f64::MIN_POSITIVE;
            bound.min(known.may_be_positive & f64::INFINITY)
        }
    }
}

/// The square roots of `(lo, hi)`, neither of which is negative, as an interval.
#[inline(always)]
pub(super) fn square_roots<M: Machine>(ends: Lanes<M>) -> Lanes<M> {
    let roots = ends.sqrt();
    // The lower bound may have been rounded up by one unit in the last place.
    let lowered = || roots * ends.pair(f64::EPSILON - 1.0, 1.0);
    match ends.machine.rounding() {
        Rounding::Upward => lowered(),
        Rounding::Widened => widened(lowered()),
        Rounding::WidenedIfInexact => {
            let is_square = (roots * roots).eq(ends) & ends.gt(f64::MIN_POSITIVE);
            widened_unless(is_short(roots) & is_square, roots.flip_first())
        }
    }
}

/// Set where `x` has at most 26 significant bits, so that the product of two such is exact.
#[inline(always)]
pub(super) fn is_short<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    lacks(x, LOW_HALF)
}

/// Set where `x` is zero, infinite, or a normal power of two in size.
#[inline(always)]
pub(super) fn is_power_of_two<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    lacks(x, FRACTION)
}

/// It reads only the fraction, so `lacks(a | b, bits)` tests two numbers at once.
#[inline(always)]
fn lacks<M: Machine>(x: Lanes<M>, bits: u64) -> Lanes<M> {
    (x.keep_bits(bits) | 1.0).eq(1.0)
}

/// An upper bound of what rounded to `x` without underflow.
#[inline(always)]
fn widened<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    let x = x.max(f64::MIN);
    x.abs().mul_add(f64::EPSILON, x)
}

#[inline(always)]
fn widened_unless<M: Machine>(is_exact: Lanes<M>, x: Lanes<M>) -> Lanes<M> {
    let x = x.max(f64::MIN);
    x + is_exact.select(0.0, x.abs() * f64::EPSILON)
}
