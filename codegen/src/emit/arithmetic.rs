//! The short primitives, on intervals held as `(-lo, hi)`.
//!
//! Both lanes are upper bounds, so each formula rounds one way and treats the lanes alike.
//! No lane of an interval is NaN or minus infinity, so sums are never NaN.

use super::lanes::Lanes;
use crate::{Decoration, Op, Rounding};

const INF: f64 = f64::INFINITY;

/// The result of `op` if it has one. It adds what it has to report to `flags`.
pub(super) fn apply<'e>(
    op: Op,
    [a, b, c]: [Lanes<'e>; 3],
    flags: &mut Lanes<'e>,
) -> Option<Lanes<'e>> {
    let mut report = |mask: Lanes<'e>, decoration: Decoration| {
        *flags = match decoration {
            Decoration::Empty => *flags | mask,
            _ => *flags | mask.keep_bits(decoration.bits()),
        };
    };
    let mut nonempty = |x: Lanes<'e>| {
        report(is_empty(x), Decoration::Empty);
        x
    };
    Some(match op {
        Op::Copy => a,
        Op::Neg => a.swap(),
        Op::Add => sum_up(a + b),
        Op::Sub => sum_up(a + b.swap()),
        Op::Mul => mul(a, b),
        Op::Scale => product_up((a * b).max(a * c)),
        Op::SignedMul => signed_mul(a, b),
        Op::Square => {
            let size = abs(a);
            signed_mul(size, size)
        }
        Op::Recip => recip(a),
        Op::Sqrt => sqrt(a),
        Op::Abs => abs(a),
        Op::Sign => (a.gt(0.0) & 1.0) | (a.lt(0.0) & -1.0),
        Op::Min => a.max(b).shuffle(a.min(b), [0, 3]),
        Op::Max => a.min(b).shuffle(a.max(b), [0, 3]),
        Op::Hull => a.max(b),
        Op::Lower => a.shuffle((-a).max(f64::MIN), [0, 2]),
        Op::Mid => mid(a),
        Op::IfNegative => a.splat_lane(1).lt(0.0).select(b, c),
        Op::Meet => nonempty(a.min(b)),
        Op::SolveProduct => nonempty(solve_product(a, b, c)),
        Op::SolveAbs => nonempty(solve_abs(a, b)),
        _ => {
            check(op, a, b, report);
            return None;
        }
    })
}

fn check<'e>(op: Op, a: Lanes<'e>, b: Lanes<'e>, mut report: impl FnMut(Lanes<'e>, Decoration)) {
    match op {
        Op::CheckWithin => {
            report(a.gt(b), Decoration::Partial);
            report(is_empty(a.min(b)), Decoration::Empty);
        }
        Op::CheckNonzero => {
            report(holds_zero(a), Decoration::Partial);
            report(a.max(a.swap()).le(0.0), Decoration::Empty);
        }
        Op::CheckJump => report(holds_zero(a), Decoration::Defined),
        Op::CheckKink => report(holds_zero(a), Decoration::Lipschitz),
        Op::StopIfEmpty => {}
        _ => unreachable!("{op:?} is not a check"),
    }
}

/// An upper bound of the sum or square root that rounded to `x`. Neither can underflow.
fn sum_up(x: Lanes) -> Lanes {
    match x.emitter.target.rounding {
        Rounding::Upward => x,
        Rounding::Widened => {
            let x = x.max(f64::MIN);
            x.abs().mul_add(f64::EPSILON, x)
        }
    }
}

/// An upper bound of the product or quotient that rounded to `x`.
fn product_up(x: Lanes) -> Lanes {
    match x.emitter.target.rounding {
        Rounding::Upward => x,
        Rounding::Widened => sum_up(x) + f64::MIN_POSITIVE,
    }
}

fn is_empty(x: Lanes) -> Lanes {
    (x + x.swap()).lt(0.0)
}

fn holds_zero(x: Lanes) -> Lanes {
    x.min(x.swap()).ge(0.0)
}

/// Each bound is the largest of four products. One that is NaN is zero times infinity, so zero.
/// Only the first need be mended: a later NaN is passed over, and then another product of that
/// zero bound is zero too, or both signs of infinity occur, or the first is NaN or zero as well.
fn mul<'e>(a: Lanes<'e>, b: Lanes<'e>) -> Lanes<'e> {
    let (minus_lo, hi) = (b.splat_lane(0), b.splat_lane(1));
    let swapped = a.swap();
    let first = a * hi;
    let others = [swapped * minus_lo, a * -minus_lo, swapped * -hi];
    let largest = others
        .into_iter()
        .fold(first & first.eq(first), |most, x| x.max(most));
    product_up(largest)
}

fn signed_mul<'e>(a: Lanes<'e>, b: Lanes<'e>) -> Lanes<'e> {
    let product = product_up(a * b.abs());
    match a.emitter.target.rounding {
        Rounding::Upward => product,
        // Later steps read a bound's sign, so widening must not take it across zero.
        Rounding::Widened => product.min(a.gt(0.0) & INF),
    }
}

/// `(-1/hi, 1/lo)`, which is the reciprocal if the interval does not hold zero.
fn crossed_reciprocal(x: Lanes) -> Lanes {
    x.emitter.splat(-1.0) / x.swap()
}

fn recip(x: Lanes) -> Lanes {
    let swapped = x.swap();
    let is_unbounded = swapped.eq(0.0) | x.min(swapped).gt(0.0);
    is_unbounded.select(INF, product_up(crossed_reciprocal(x)))
}

fn sqrt(x: Lanes) -> Lanes {
    // The lower bound may have been rounded up by one unit in the last place.
    let roots = x.flip_first().max(0.0).sqrt();
    sum_up(roots * x.emitter.pair(f64::EPSILON - 1.0, 1.0))
}

fn abs(x: Lanes) -> Lanes {
    let swapped = x.swap();
    x.min(swapped).min(0.0).shuffle(x.max(swapped), [0, 3])
}

fn mid(x: Lanes) -> Lanes {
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
fn without_gap<'e>(x: Lanes<'e>, gap: Lanes<'e>) -> Lanes<'e> {
    (x + gap.swap()).ge(0.0).select(x, gap.min(x))
}

fn solve_product<'e>(product: Lanes<'e>, factor: Lanes<'e>, x: Lanes<'e>) -> Lanes<'e> {
    let reciprocal = product_up(crossed_reciprocal(factor));
    let quotient = x.min(mul(product, reciprocal));

    // A factor that holds zero leaves all but the x too small to reach the product. A bound of
    // the factor at zero allows no x on its side at all.
    let least = -product.min(product.swap());
    let gap = factor
        .swap()
        .eq(0.0)
        .select(-INF, product_up(least * reciprocal));
    let gap = product.splat_lane(1).lt(0.0).select(gap.swap(), gap) & least.gt(0.0);
    holds_zero(factor).select(without_gap(x, gap), quotient)
}

fn solve_abs<'e>(size: Lanes<'e>, x: Lanes<'e>) -> Lanes<'e> {
    without_gap(x.min(size.splat_lane(1)), size.splat_lane(0))
}
