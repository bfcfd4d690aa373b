//! The arctangent. It is odd and increasing, so it applies to `-lo` as it does to `hi`.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, SQRT_2};

use super::lanes::{Lanes, SIGN_BIT};
use super::routine::{U, bounds, underflow};
use crate::Pair;

pub(super) fn atan(x: Lanes) -> Lanes {
    // Turning by 0, pi/4 or pi/2 leaves a tangent `w` of at most tan(pi/8) in size.
    let t = x.abs();
    let (is_small, is_large) = (t.lt(SQRT_2 - 1.0), t.gt(SQRT_2 + 1.0));
    let top = is_small.select(t, is_large.select(-1.0, t - 1.0));
    let bottom = is_small.select(1.0, is_large.select(t, t + 1.0));
    let turned = is_small.select(0.0, is_large.select(FRAC_PI_2, FRAC_PI_4));
    let w = top / bottom;

    let z = w * w;
    let series = z.polynomial((1..=21).map(|n| (-1.0_f64).powi(n) / f64::from(2 * n + 1)));
    let size = (w * z).mul_add(series, w) + turned;
    bounds(size ^ x.keep_bits(SIGN_BIT), 16.0 * U, underflow(x)).min(Pair::PI.hi() / 2.0)
}
