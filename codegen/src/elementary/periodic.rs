//! Inverses of the periodic functions. They only prune, so they are sound but not sharp.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::estimate::U;
use super::lanes::Lanes;
use super::machine::Machine;

/// The terms of the series for `acos`. It trades time for an error that halves with each.
const ACOS_TERMS: usize = 8;

/// The series' coefficients, and the first that is left out.
const ACOS_SERIES: ([f64; ACOS_TERMS], f64) = {
    let (mut kept, mut next, mut n) = ([0.0; ACOS_TERMS], 1.0, 0);
    while n < ACOS_TERMS {
        let odd = (2 * n + 1) as f64;
        kept[n] = next;
        next = next * odd * odd / (2.0 * (odd + 1.0) * (odd + 2.0));
        n += 1;
    }
    (kept, next)
};

pub(super) fn solve_cos<M: Machine>(value: Lanes<M>, x: Lanes<M>) -> Lanes<M> {
    let angle = rough_acos(value);
    recurring(angle, TAU, x).max(recurring(angle.swap(), TAU, x))
}

pub(super) fn solve_sin<M: Machine>(value: Lanes<M>, x: Lanes<M>) -> Lanes<M> {
    let angle = rough_acos(value);
    let peak = x.pair(-FRAC_PI_2, FRAC_PI_2);
    recurring(peak + angle, TAU, x).max(recurring(peak + angle.swap(), TAU, x))
}

pub(super) fn solve_modulo_pi<M: Machine>(principal: Lanes<M>, x: Lanes<M>) -> Lanes<M> {
    recurring(principal, PI, x)
}

/// For each bound of `x`, the far end of the last copy of `piece` that starts before it.
/// `piece` lies within two periods of zero. The slack covers its rounding and all that here.
fn recurring<M: Machine>(piece: Lanes<M>, period: f64, x: Lanes<M>) -> Lanes<M> {
    let slack = (x.abs() + 16.0) * (16.0 * U);
    let copy = ((x + piece.swap() + slack) * (1.0 / period)).floor();
    copy.mul_add(period, piece + slack)
}

/// `acos(1 - t) = sqrt(2t)·Σ cₙtⁿ`, with `c₀ = 1` and `0 < cₙ₊₁ < cₙ/2`.
/// So for `t <= 1` the terms left out come to less than twice the first of them.
fn rough_acos<M: Machine>(value: Lanes<M>) -> Lanes<M> {
    let (coefficients, next_coefficient) = ACOS_SERIES;
    // It decreases, so the lower bound comes from `hi`.
    let ends = value.flip_first().swap();
    let t = (-ends.abs() + 1.0).max(0.0);
    let root = (t + t).sqrt();
    let acute = root * t.polynomial(coefficients);
    let first_omitted = (0..ACOS_TERMS.ilog2()).fold(t, |power, _| power * power);
    let error = (first_omitted * root).mul_add(2.0 * next_coefficient, 32.0 * U);
    ends.lt(0.0).select(-acute + PI, acute).flip_first() + error
}
