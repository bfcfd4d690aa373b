//! The functions that kernels call, and the error term that makes an estimate a bound.

use cranelift_codegen::ir::Function;

use super::emitter::Emitter;
use super::lanes::Lanes;
use super::{Target, atan, exp_log, periodic, sin_cos};
use crate::Routine;

/// The most that one operation errs by, relative to its result, in either rounding mode.
pub(super) const U: f64 = f64::EPSILON;

pub(crate) fn routine(routine: Routine, target: Target) -> Function {
    let (emitter, operands) = Emitter::for_routine(target);
    let [a, b, c] = operands.map(|value| emitter.lanes(value));
    let if_unchanged = |result| {
        emitter.leave_if(a.eq(b).all(), || emitter.return_intervals([result; 2]));
    };
    let results = match routine {
        Routine::SinCos => sin_cos::sin_cos(a),
        Routine::Exp => [exp_log::exp(a); 2],
        Routine::ExpM1 => [exp_log::exp_m1(a); 2],
        Routine::Log => [exp_log::log(a); 2],
        Routine::Log1P => [exp_log::log_1p(a); 2],
        Routine::Atan => [atan::atan(a); 2],
        Routine::Root => {
            if_unchanged(emitter.splat(f64::INFINITY));
            [exp_log::root(a, c.splat_lane(1)); 2]
        }
        Routine::SolveSin => {
            if_unchanged(c);
            [periodic::solve_sin(a, c); 2]
        }
        Routine::SolveCos => {
            if_unchanged(c);
            [periodic::solve_cos(a, c); 2]
        }
        Routine::SolveModuloPi => [periodic::solve_modulo_pi(a, b); 2],
    };
    emitter.return_intervals(results);
    emitter.finish()
}

/// Upper bounds from `estimates` that are off by at most `relative·|estimate| + absolute`.
/// An estimate that overflowed stands for a value that is about the largest double or beyond.
pub(super) fn bounds<'e>(estimates: Lanes<'e>, relative: f64, absolute: Lanes<'e>) -> Lanes<'e> {
    let finite = estimates.max(f64::MIN).min(f64::MAX);
    finite + finite.abs().mul_add(relative, absolute)
}

/// What underflow can add to the error of a function that is about `x` near zero, and 0 at 0.
pub(super) fn underflow(x: Lanes) -> Lanes {
    (x.abs() * 8.0).min(f64::MIN_POSITIVE)
}

/// `1/n!`, to within half a unit in the last place: the factorial is exact for `n <= 18`.
pub(super) fn inverse_factorial(n: u64) -> f64 {
    1.0 / (1..=n).product::<u64>() as f64
}

/// `x` with all but its first `count` significant bits cleared, so that products with it by
/// integers of `53 - count` bits are exact.
pub(super) const fn leading_bits(x: f64, count: u32) -> f64 {
    f64::from_bits(x.to_bits() >> (53 - count) << (53 - count))
}
