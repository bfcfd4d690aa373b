//! The short primitives, on intervals held as `(-lo, hi)`.
//!
//! Both lanes are upper bounds, so each formula rounds one way and treats the lanes alike.
//! No lane of an interval is NaN or minus infinity, so sums are never NaN.

use super::lanes::Lanes;
use super::machine::{Machine, Rounding};
use super::outward::{Product, is_power_of_two, is_short, product_up, square_roots, sum_up};
use crate::tape::decoration::Decoration;
use crate::tape::op::Op;

const INF: f64 = f64::INFINITY;

/// The result of `op` if it has one. It adds what it has to report to `flags`.
#[inline(always)]
pub(crate) fn apply<M: Machine>(
    op: Op,
    [a, b, c]: [Lanes<M>; 3],
    flags: &mut Lanes<M>,
) -> Option<Lanes<M>> {
    Some(match op {
        Op::Copy => a,
        Op::Neg => a.swap(),
        Op::Add => sum_up(a, b),
        Op::Sub => sum_up(a, b.swap()),
        Op::Mul => mul(a, b),
        Op::Scale => scale(a, b, c),
        Op::SignedMul => signed_mul(a, b),
        Op::Square => {
            let size = abs(a);
            signed_mul(size, size)
        }
        Op::Recip => recip(a),
        Op::Sqrt => square_roots(a.flip_first().max(0.0)),
        Op::Abs => abs(a),
        Op::Sign => (a.gt(0.0) & 1.0) | (a.lt(0.0) & -1.0),
        Op::Min => a.max(b).shuffle(a.min(b), [0, 3]),
        Op::Max => a.min(b).shuffle(a.max(b), [0, 3]),
        Op::Hull => a.max(b),
        Op::Lower => a.shuffle((-a).max(f64::MIN), [0, 2]),
        Op::Mid => mid(a),
        Op::IfNegative => a.splat_lane(1).lt(0.0).select(b, c),
        Op::Meet => nonempty(a.min(b), flags),
        Op::SolveProduct => nonempty(solve_product(a, b, c), flags),
        Op::SolveAbs => nonempty(solve_abs(a, b), flags),
        _ => {
            check(op, a, b, flags);
            return None;
        }
    })
}

#[inline(always)]
fn check<M: Machine>(op: Op, a: Lanes<M>, b: Lanes<M>, flags: &mut Lanes<M>) {
    match op {
        Op::CheckWithin => {
            report(a.gt(b), Decoration::Partial, flags);
            report(is_empty(a.min(b)), Decoration::Empty, flags);
        }
        Op::CheckNonzero => {
            report(holds_zero(a), Decoration::Partial, flags);
            report(a.max(a.swap()).le(0.0), Decoration::Empty, flags);
        }
        Op::CheckJump => report(holds_zero(a), Decoration::Defined, flags),
        Op::CheckKink => report(holds_zero(a), Decoration::Lipschitz, flags),
        Op::StopIfEmpty => {}
        _ => unreachable!("{op:?} is not a check"),
    }
}

#[inline(always)]
fn report<M: Machine>(mask: Lanes<M>, decoration: Decoration, flags: &mut Lanes<M>) {
    *flags = match decoration {
        Decoration::Empty => *flags | mask,
        _ => *flags | mask.keep_bits(decoration.bits()),
    };
}

#[inline(always)]
fn nonempty<M: Machine>(x: Lanes<M>, flags: &mut Lanes<M>) -> Lanes<M> {
    report(is_empty(x), Decoration::Empty, flags);
    x
}

#[inline(always)]
fn is_empty<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    (x + x.swap()).lt(0.0)
}

#[inline(always)]
fn holds_zero<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    x.min(x.swap()).ge(0.0)
}

/// Each bound is the largest of four products. One that is NaN is zero times infinity, so zero.
/// Only the first need be mended: a later NaN is passed over, and then another product of that
/// zero bound is zero too, or both signs of infinity occur, or the first is NaN or zero as well.
#[inline(always)]
fn mul<M: Machine>(a: Lanes<M>, b: Lanes<M>) -> Lanes<M> {
    let (minus_lo, hi) = (b.splat_lane(0), b.splat_lane(1));
    let swapped = a.swap();
    let first = a * hi;
    let second = (swapped * minus_lo).max(first & first.eq(first));
    let third = (a * -minus_lo).max(second);
    product_up((swapped * -hi).max(third), || Product {
        is_exact: is_short(a | swapped | minus_lo | hi),
        // Some product is positive just where both factors of one of the first two are.
        may_be_positive: a.min(hi).max(swapped.min(minus_lo)).gt(0.0),
    })
}

/// `a` times a positive factor whose bounds fill `lo` and `hi`.
#[inline(always)]
fn scale<M: Machine>(a: Lanes<M>, lo: Lanes<M>, hi: Lanes<M>) -> Lanes<M> {
    product_up((a * lo).max(a * hi), || Product {
        is_exact: is_power_of_two(lo | hi) | is_short(a | lo | hi),
        may_be_positive: a.gt(0.0),
    })
}

/// `a·size`, lane by lane, where `size` is not negative.
#[inline(always)]
fn times_size<M: Machine>(a: Lanes<M>, size: Lanes<M>) -> Lanes<M> {
    product_up(a * size, || Product {
        is_exact: is_short(a | size),
        may_be_positive: a.gt(0.0),
    })
}

#[inline(always)]
fn signed_mul<M: Machine>(a: Lanes<M>, b: Lanes<M>) -> Lanes<M> {
    let product = times_size(a, b.abs());
    match a.machine.rounding() {
        Rounding::Upward | Rounding::WidenedIfInexact => product,
        // Later steps read a bound's sign, so widening must not take it across zero.
        Rounding::Widened => product.min(a.gt(0.0) & INF),
    }
}

/// `(-1/hi, 1/lo)` from `(hi, -lo)`. It is the reciprocal if the interval does not hold zero.
#[inline(always)]
fn crossed_reciprocal<M: Machine>(swapped: Lanes<M>) -> Lanes<M> {
    product_up(swapped.splat(-1.0) / swapped, || Product {
        is_exact: is_power_of_two(swapped),
        may_be_positive: swapped.le(0.0),
    })
}

#[inline(always)]
fn recip<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    let swapped = x.swap();
    let is_unbounded = swapped.eq(0.0) | x.min(swapped).gt(0.0);
    is_unbounded.select(INF, crossed_reciprocal(swapped))
}

#[inline(always)]
fn abs<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    let swapped = x.swap();
    x.min(swapped).min(0.0).shuffle(x.max(swapped), [0, 3])
}

#[inline(always)]
fn mid<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    let half = x * 0.5;
    let centre = (half - half.swap()).splat_lane(1);
    let finite = centre & centre.abs().lt(INF);
    finite
        .min(x.splat_lane(1))
        .max(-x.splat_lane(0))
        .flip_first()
}

/// Removes an open gap around zero from `x`. `gap` is `(-its upper end, its lower end)`, which is
/// where each bound of `x` moves to if it is in the gap. An endless gap takes in an infinite
/// bound too, as their sum is NaN.
#[inline(always)]
fn without_gap<M: Machine>(x: Lanes<M>, gap: Lanes<M>) -> Lanes<M> {
    (x + gap.swap()).ge(0.0).select(x, gap.min(x))
}

#[inline(always)]
fn solve_product<M: Machine>(product: Lanes<M>, factor: Lanes<M>, x: Lanes<M>) -> Lanes<M> {
    let reciprocal = crossed_reciprocal(factor.swap());
    let quotient = x.min(mul(product, reciprocal));

    // A factor that holds zero leaves all but the x too small to reach the product. A bound of
    // the factor at zero allows no x on its side at all.
    let least = -product.min(product.swap());
    let gap = factor
        .swap()
        .eq(0.0)
        .select(-INF, times_size(reciprocal, least));
    let gap = product.splat_lane(1).lt(0.0).select(gap.swap(), gap) & least.gt(0.0);
    holds_zero(factor).select(without_gap(x, gap), quotient)
}

#[inline(always)]
fn solve_abs<M: Machine>(size: Lanes<M>, x: Lanes<M>) -> Lanes<M> {
    without_gap(x.min(size.splat_lane(1)), size.splat_lane(0))
}
