//! What the routines share: Taylor coefficients, and the error term that makes an estimate a bound.

use super::lanes::Lanes;
use super::machine::Machine;

/// The most that one operation errs by, relative to its result, in either rounding mode.
pub(super) const U: f64 = f64::EPSILON;

/// Upper bounds from `estimates` that are off by at most `relative·|estimate| + absolute`.
/// An estimate that overflowed stands for a value that is about the largest double or beyond.
pub(super) fn bounds<M: Machine>(
    estimates: Lanes<M>,
    relative: f64,
    absolute: Lanes<M>,
) -> Lanes<M> {
    let finite = estimates.max(f64::MIN).min(f64::MAX);
    finite + finite.abs().mul_add(relative, absolute)
}

/// What underflow can add to the error of a function that is about `x` near zero, and 0 at 0.
pub(super) fn underflow<M: Machine>(x: Lanes<M>) -> Lanes<M> {
    (x.abs() * 8.0).min(f64::MIN_POSITIVE)
}

/// `1/n!` for every `stride`th `n` from `first`, times the two `signs` in turn. Each is right to
/// half a unit in the last place, as the factorial is exact for `n <= 18`.
pub(super) const fn over_factorials<const N: usize>(
    first: usize,
    stride: usize,
    signs: [f64; 2],
) -> [f64; N] {
    let mut terms = [0.0; N];
    let (mut index, mut n, mut factorial) = (0, 1, 1.0);
    while index < N {
        if n == first + index * stride {
            terms[index] = signs[index % 2] / factorial;
            index += 1;
        }
        n += 1;
        factorial *= n as f64;
    }
    terms
}

/// The two `numerators` in turn, over 3, 5, 7 and so on.
pub(super) const fn over_odd_numbers<const N: usize>(numerators: [f64; 2]) -> [f64; N] {
    let mut terms = [0.0; N];
    let mut index = 0;
    while index < N {
        terms[index] = numerators[index % 2] / (2 * index + 3) as f64;
        index += 1;
    }
    terms
}

/// `x` with all but its first `count` significant bits cleared, so that products with it by
/// integers of `53 - count` bits are exact.
pub(super) const fn leading_bits(x: f64, count: u32) -> f64 {
    f64::from_bits(x.to_bits() >> (53 - count) << (53 - count))
}
