//! The arctangent. It is odd and increasing, so it applies to `-lo` as it does to `hi`.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, SQRT_2};

use super::estimate::{U, bounds, over_odd_numbers, underflow};
use super::lanes::{Lanes, SIGN_BIT};
use super::machine::Machine;
use crate::tape::pair::Pair;

const SERIES: [f64; 21] = over_odd_numbers([-1.0, 1.0]);

pub(super) fn atan<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    // Turning by 0, pi/4 or pi/2 leaves a tangent `w` of at most tan(pi/8) in size.
    let t = x.abs();
    let (is_small, is_large) = (t.lt(SQRT_2 - 1.0), t.gt(SQRT_2 + 1.0));
    let top = is_small.select(t, is_large.select(-1.0, t - 1.0));
    let bottom = is_small.select(1.0, is_large.select(t, t + 1.0));
    let turned = is_small.select(0.0, is_large.select(FRAC_PI_2, FRAC_PI_4));
    let w = top / bottom;

    let z = w * w;
    let size = (w * z).mul_add(z.polynomial(SERIES), w) + turned;
    bounds(size ^ x.keep_bits(SIGN_BIT), 16.0 * U, underflow(x)).min(Pair::PI.hi() / 2.0)
}
