//! The exponential, the logarithm and roots. All increase, so each bound maps to its own.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::estimate::{U, bounds, leading_bits, over_factorials, over_odd_numbers, underflow};
use super::lanes::{Lanes, SIGN_BIT};
use super::machine::Machine;

const INF: f64 = f64::INFINITY;
const LN_2_HEAD: f64 = leading_bits(LN_2, 32);
/// The rest of log 2: what the head left of the double, and what the double left of the number.
const LN_2_TAIL: f64 = (LN_2 - LN_2_HEAD) + 2.319_046_813_846_299_6e-17;
const MANTISSA_BITS: u32 = 52;
const EXPONENT_BIAS: f64 = 1023.0;
const EXP_SERIES: [f64; 12] = over_factorials(2, 1, [1.0; 2]);
const LOG_SERIES: [f64; 10] = over_odd_numbers([2.0; 2]);

pub(super) fn exp<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    let estimate = Exponential::of(x.flip_first()).value();
    let tiny = x.splat(f64::MIN_POSITIVE);
    bounds(estimate.flip_first(), 4.0 * U, tiny).min(x.pair(0.0, INF))
}

pub(super) fn exp_m1<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    let parts = Exponential::of(x.flip_first());
    let estimate = parts.k.eq(0.0).select(parts.excess, parts.value() - 1.0);
    bounds(estimate.flip_first(), 16.0 * U, underflow(x)).min(x.pair(1.0, INF))
}

pub(super) fn log<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    let estimate = log_estimate(x.flip_first());
    bounds(estimate.flip_first(), 16.0 * U, x.splat(0.0))
}

pub(super) fn log_1p<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    let ends = x.flip_first();
    let is_small = ends.abs().lt(0.29);
    // Adding 1 to the largest double would round it up to infinity.
    let sum = ends + (ends.lt(f64::MAX) & 1.0);
    let estimate = is_small.select(log_near_one(ends), log_estimate(sum));
    bounds(estimate.flip_first(), 16.0 * U, underflow(x))
}

/// `sign(x)·|x|^exponent`. It is odd, so it applies to `-lo` as it does to `hi`.
pub(super) fn root<M: Machine>(x: Lanes<M>, exponent: Lanes<M>) -> Lanes<M> {
    let size = Exponential::of(log_estimate(x.abs()) * exponent).value() & x.abs().gt(0.0);
    bounds(size | x.keep_bits(SIGN_BIT), 8192.0 * U, x.splat(0.0))
}

/// `exp(x)` as `2ᵏ·(1 + excess)`.
#[derive(Clone, Copy)]
struct Exponential<M: Machine> {
    k: Lanes<M>,
    excess: Lanes<M>,
}

impl<M: Machine> Exponential<M> {
    fn of(x: Lanes<M>) -> Self {
        // Beyond these, the value is below every positive double or above every finite one.
        let x = x.max(-750.0).min(712.0);
        let k = (x * LOG2_E).nearest();
        let r = k.mul_add(-LN_2_TAIL, k.mul_add(-LN_2_HEAD, x));
        let excess = (r * r).mul_add(r.polynomial(EXP_SERIES), r);
        Self { k, excess }
    }

    fn value(self) -> Lanes<M> {
        // 2ᵏ may not be a double, but its two halves are.
        let two_to = |n: Lanes<M>| (n + EXPONENT_BIAS).integer_bits().shift_left(MANTISSA_BITS);
        let half = (self.k * 0.5).floor();
        (self.excess + 1.0) * two_to(half) * two_to(self.k - half)
    }
}

/// `k·log(2) + log(m)` for `x = 2ᵏ·m` with `m` between `1/sqrt(2)` and `sqrt(2)`.
/// It is minus infinity for `x <= 0`.
fn log_estimate<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    const TWO_TO_52: f64 = (1_u64 << MANTISSA_BITS) as f64;
    let is_subnormal = x.lt(f64::MIN_POSITIVE);
    let normal = is_subnormal.select(x * TWO_TO_52, x);

    // Adding to the bits carries into the exponent exactly when the mantissa is sqrt(2) or more.
    let least = FRAC_1_SQRT_2.to_bits();
    let carried = normal.add_bits(1.0_f64.to_bits() - least);
    let m = carried.keep_bits((1 << MANTISSA_BITS) - 1).add_bits(least);
    let biased = (carried.shift_right(MANTISSA_BITS) | TWO_TO_52) - TWO_TO_52;
    let k = biased - EXPONENT_BIAS - (is_subnormal & f64::from(MANTISSA_BITS));

    let estimate = k.mul_add(LN_2, log_near_one(m - 1.0));
    x.le(0.0).select(-INF, x.eq(INF).select(INF, estimate))
}

/// `log(1 + f)` as `2·atanh(f/(2 + f))`, for `1 + f` between `1/sqrt(2)` and `sqrt(2)`.
fn log_near_one<M: Machine>(f: Lanes<M>) -> Lanes<M> {
    let s = f / (f + 2.0);
    let z = s * s;
    (s * z).mul_add(z.polynomial(LOG_SERIES), s + s)
}
