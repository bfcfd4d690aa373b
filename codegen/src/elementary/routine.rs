//! The long primitives, which kernels call.

use super::lanes::Lanes;
use super::machine::Machine;
use super::{atan, exp_log, periodic, sin_cos};
use crate::tape::op::Routine;

/// The result where the first two operands are equal, if `routine` is skipped there.
#[inline(always)]
pub(crate) fn if_unchanged<M: Machine>(routine: Routine, c: Lanes<M>) -> Option<Lanes<M>> {
    match routine {
        Routine::Root => Some(c.splat(f64::INFINITY)),
        Routine::SolveSin | Routine::SolveCos => Some(c),
        _ => None,
    }
}

/// The two results of `routine`. One that has a single result repeats it.
#[inline(always)]
pub(crate) fn apply<M: Machine>(routine: Routine, [a, b, c]: [Lanes<M>; 3]) -> [Lanes<M>; 2] {
    let result = match routine {
        Routine::SinCos => return sin_cos::sin_cos(a),
        Routine::Exp => exp_log::exp(a),
        Routine::ExpM1 => exp_log::exp_m1(a),
        Routine::Log => exp_log::log(a),
        Routine::Log1P => exp_log::log_1p(a),
        Routine::Atan => atan::atan(a),
        Routine::Root => exp_log::root(a, c.splat_lane(1)),
        Routine::SolveSin => periodic::solve_sin(a, c),
        Routine::SolveCos => periodic::solve_cos(a, c),
        Routine::SolveModuloPi => periodic::solve_modulo_pi(a, b),
    };
    [result; 2]
}
