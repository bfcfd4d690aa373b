//! The exponential, logarithm, sine and arctangent of a narrow interval, and the constants.
//!
//! Each reduces its argument by identities and sums Taylor's series with a bound on the rest, all
//! in interval arithmetic. So a result holds the true value by construction, and only its
//! tightness rests on the guard bits. No other library's functions are trusted.

use std::sync::OnceLock;

use super::enclosure::{Enclosure, MatrixEntry};
use super::float::{Float, Toward};
use super::scalar::Precise;

/// Work is done with this many more bits than are asked for.
pub(super) const GUARD_BITS: usize = 32;

/// A sine is taken of arguments up to 2^this, as its reduction needs that many bits of pi.
const MAX_ANGLE_ORDER: isize = 1 << 13;

/// How often a reduction doubles its bits, if the argument is very near a multiple of pi/2.
const MAX_DOUBLINGS: usize = 4;

/// Exponentials are taken of arguments up to 2^this.
pub(super) const MAX_EXPONENTIAL_ORDER: isize = 30;

/// A constant at each precision that is a power of two, so that no value depends on earlier calls.
type Constant = [OnceLock<Precise>; usize::BITS as usize];

impl Precise {
    pub fn pi(bits: usize) -> Self {
        static PI: Constant = [const { OnceLock::new() }; _];
        constant(&PI, bits, |one| atan(one).shifted(2))
    }

    pub fn ln_2(bits: usize) -> Self {
        static LN_2: Constant = [const { OnceLock::new() }; _];
        constant(&LN_2, bits, log_near_one)
    }

    /// `self + k`
    pub fn plus_integer(&self, k: i64) -> Self {
        self.plus(&Self::integer(k))
    }

    /// `self·numerator/denominator`, for a positive denominator.
    pub fn times_ratio(&self, numerator: i64, denominator: i64) -> Self {
        let product = match numerator {
            1 => self,
            _ => &self.times(&Self::integer(numerator)),
        };
        product.over_positive(&Self::integer(denominator))
    }

    /// The square root of the members that are not negative.
    pub(super) fn square_root(&self) -> Self {
        self.root(2)
    }

    /// The `degree`-th root of the members that are not negative.
    pub(super) fn root(&self, degree: usize) -> Self {
        let Self { lo, hi, bits } = self.max(&Self::ZERO);
        let lo = lo.root(degree, bits, Toward::Down);
        Self::between(lo, hi.root(degree, bits, Toward::Up), bits)
    }
}

fn constant(known: &Constant, bits: usize, of_one: fn(&Precise) -> Precise) -> Precise {
    let kept_bits = bits.next_power_of_two();
    let compute = || of_one(&Precise::integer(1).with_bits(kept_bits + GUARD_BITS));
    let value = known[kept_bits.ilog2() as usize].get_or_init(compute);
    value.rounded(bits)
}

/// The sum of a series in which each term is at most half the size of the one before, so that the
/// rest is at most twice the first term left out. `next` makes term `k` from term `k - 1`.
fn series(first: Precise, next: impl Fn(&Precise, i64) -> Precise) -> Precise {
    let (bits, last_place) = (first.bits, first.order() - first.bits as isize);
    let (mut sum, mut term) = (Precise::ZERO, first);
    for k in 1..=bits as i64 {
        if term.is_zero() || term.order() < last_place {
            break;
        }
        sum = sum.plus(&term);
        term = next(&term, k);
    }
    sum.plus(&term.shifted(1).symmetric())
}

/// The order down to which an argument is reduced. It trades steps of reduction for terms.
fn small_order(bits: usize) -> isize {
    -(bits.isqrt() as isize / 2).max(2)
}

/// `exp(x) - 1`, for `x` from 0 to 2^[`MAX_EXPONENTIAL_ORDER`], by `e(2x) = e(x)·(e(x) + 2)`.
pub(super) fn exp_m1(x: &Precise) -> Precise {
    let halvings = (x.order() - small_order(x.bits)).max(0);
    let x = x.with_bits(x.bits + halvings as usize).shifted(-halvings);
    let small = series(x.clone(), |term, k| term.times(&x).times_ratio(1, k + 1));
    (0..halvings).fold(small, |e, _| e.times(&e.plus_integer(2)))
}

/// `log(x)`, for a positive `x`.
pub(super) fn log(x: &Precise) -> Precise {
    // The fraction is from 3/4 to 3/2, so that nothing cancels near 1.
    let power = x.times_ratio(4, 3).order() - 1;
    let of_fraction = log_near_one(&x.shifted(-power).plus_integer(-1));
    match power {
        0 => of_fraction,
        _ => of_fraction.plus(&Precise::ln_2(x.bits).times(&Precise::integer(power as i64))),
    }
}

/// `log(1 + x)`, for `x > -1`.
pub(super) fn log_1p(x: &Precise) -> Precise {
    match x.order() < 0 {
        true => log_near_one(x),
        false => log(&x.plus_integer(1)),
    }
}

/// `log(1 + x)`, for `x` from -1/2 to 1. It is `2·atanh(x/(2 + x))`, after some square roots.
fn log_near_one(x: &Precise) -> Precise {
    let halvings = (x.order() - small_order(x.bits) / 2).max(0);
    let root_less_one =
        |x: Precise, _| x.over_positive(&x.plus_integer(1).square_root().plus_integer(1));
    let x = (0..halvings).fold(x.clone(), root_less_one);
    let ratio = x.over_positive(&x.plus_integer(2));
    odd_powers(&ratio, &ratio.squared()).shifted(halvings + 1)
}

/// By `atan(x) = 2·atan(x/(1 + sqrt(1 + x²)))`, which at least halves `x` and brings it below 1.
pub(super) fn atan(x: &Precise) -> Precise {
    let halvings = (x.order().min(1) - small_order(x.bits) / 2).max(0);
    let halved =
        |x: Precise, _| x.over_positive(&x.squared().plus_integer(1).square_root().plus_integer(1));
    let x = (0..halvings).fold(x.clone(), halved);
    odd_powers(&x, &x.squared().negated()).shifted(halvings)
}

/// `x·Σ squareᵏ/(2k + 1)`, where `square` is at most 1/2 in size.
fn odd_powers(x: &Precise, square: &Precise) -> Precise {
    series(x.clone(), |term, k| {
        term.times(square).times_ratio(2 * k - 1, 2 * k + 1)
    })
}

/// The sine and the cosine of one number, unless it is too large.
pub(super) fn sin_cos(x: &Float, bits: usize) -> Option<[Precise; 2]> {
    if x.order() > MAX_ANGLE_ORDER {
        return None;
    }
    let (quarter_turns, rest) = reduced(x, bits + GUARD_BITS);
    let sine = small_sine(&rest);
    // The rest is less than a quarter turn, so its cosine is positive.
    let cosine = sine.squared().negated().plus_integer(1).square_root();
    let turned = match quarter_turns {
        0 => [sine, cosine],
        1 => [cosine, sine.negated()],
        2 => [sine.negated(), cosine.negated()],
        _ => [cosine.negated(), sine],
    };
    Some(turned.map(|value| value.rounded(bits)))
}

/// `k` modulo 4 and `x - k·pi/2`, for the integer `k` that leaves about the least.
fn reduced(x: &Float, bits: usize) -> (usize, Precise) {
    if x.order() <= 0 {
        return (0, Precise::point(x.clone(), bits));
    }
    let reduce = |bits: usize| {
        let (x, quarter_turn) = (
            Precise::point(x.clone(), bits),
            Precise::pi(bits).shifted(-1),
        );
        let count = x.over_positive(&quarter_turn).lo.nearest_integer();
        let turned = quarter_turn.times(&Precise::point(Float::new(count.clone(), 0), bits));
        (usize::from(count & 3_u8), x.minus(&turned))
    };
    let mut working_bits = bits + x.order() as usize + GUARD_BITS;
    let (mut quarter_turns, mut rest) = reduce(working_bits);
    for _ in 0..MAX_DOUBLINGS {
        if rest.width().order() < rest.order() - bits as isize {
            break;
        }
        working_bits *= 2;
        (quarter_turns, rest) = reduce(working_bits);
    }
    (quarter_turns, rest.rounded(bits))
}

/// For `x` of size 1 at most, by `sin(3x) = sin(x)·(3 - 4·sin(x)²)`.
fn small_sine(x: &Precise) -> Precise {
    let thirdings = (x.order() - small_order(x.bits)).max(0) / 2;
    let x = (0..thirdings).fold(x.clone(), |x, _| x.times_ratio(1, 3));
    let square = x.squared().negated();
    let small = series(x, |term, k| {
        term.times(&square).times_ratio(1, 2 * k * (2 * k + 1))
    });
    let tripled = |s: Precise, _| s.times(&s.squared().shifted(2).negated().plus_integer(3));
    (0..thirdings).fold(small, tripled)
}
