//! The sine and the cosine of an interval, together.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use super::estimate::{U, bounds, leading_bits, over_factorials, underflow};
use super::lanes::{Lanes, SIGN_BIT};
use super::machine::Machine;

/// pi/2 in three parts. The first two have 26 bits each.
const HEAD: f64 = leading_bits(FRAC_PI_2, 26);
const MIDDLE: f64 = leading_bits(FRAC_PI_2 - HEAD, 26);
const TAIL: f64 = (FRAC_PI_2 - HEAD - MIDDLE) + 6.123_233_995_736_766e-17;

/// Below this many quarter turns, their products with `HEAD` and `MIDDLE` are exact.
const EXACT_QUARTERS: f64 = (1_u64 << 27) as f64;
/// From here on, an argument's reduction would err by a sixtieth, and the result is [-1, 1].
const TOO_LARGE: f64 = (1_u64 << 44) as f64;

const SINE_SERIES: [f64; 8] = over_factorials(3, 2, [-1.0, 1.0]);
const COSINE_SERIES: [f64; 8] = over_factorials(2, 2, [-1.0, 1.0]);

pub(super) fn sin_cos<M: Machine>(x: Lanes<M>) -> [Lanes<M>; 2] {
    // Each lane is k·pi/2 + r, where r is off by at most 2u·|r| + slack.
    let k = (x * FRAC_2_PI).nearest();
    let r = k.mul_add(-TAIL, k.mul_add(-MIDDLE, k.mul_add(-HEAD, x)));
    let inexact = k.abs().ge(EXACT_QUARTERS) & (x.abs() * (4.0 * U));
    let slack = k.abs().mul_add(32.0 * U * U, inexact);

    // The values at -lo and at hi.
    let [sine, cosine] = turned(k, near_zero(r));
    let error = slack + underflow(x);

    // Extremes lie at multiples of pi/2. These lanes are minus the first multiple that can be
    // inside, and the last.
    let multiples = k - (r.lt(-slack) & 1.0);
    let (last, span) = (multiples.splat_lane(1), multiples + multiples.swap());
    let is_too_large = x.abs().max(x.abs().swap()).ge(TOO_LARGE);

    let range = |ends, trough, peak| {
        let at_own_end = bounds(ends, 8.0 * U, error);
        let at_other_end = bounds(-ends, 8.0 * U, error).swap();
        let since = last - x.pair(trough, peak);
        let is_reached = (since * 0.25).floor().mul_add(-4.0, since).le(span);
        (is_reached | is_too_large).select(1.0, at_own_end.max(at_other_end).min(1.0))
    };
    [range(sine, 3.0, 1.0), range(cosine.flip_first(), 2.0, 0.0)]
}

/// Taylor's polynomials, for `r` up to about pi/4 in size.
fn near_zero<M: Machine>(r: Lanes<M>) -> [Lanes<M>; 2] {
    let z = r * r;
    [
        (r * z).mul_add(z.polynomial(SINE_SERIES), r),
        z.mul_add(z.polynomial(COSINE_SERIES), 1.0),
    ]
}

/// The sine and the cosine after `k` more quarter turns.
fn turned<M: Machine>(k: Lanes<M>, [sine, cosine]: [Lanes<M>; 2]) -> [Lanes<M>; 2] {
    let bits = k.integer_bits();
    let is_odd = (bits.shift_left(63) | 1.0).lt(0.0);
    let second_bit_as_sign = |bits: Lanes<M>| bits.shift_left(62).keep_bits(SIGN_BIT);
    [
        is_odd.select(cosine, sine) ^ second_bit_as_sign(bits),
        is_odd.select(sine, cosine) ^ second_bit_as_sign(bits.add_bits(1)),
    ]
}
