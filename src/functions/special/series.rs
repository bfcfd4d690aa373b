//! What the values in multiprecision share: sums with a bound on the rest, and enough precision.

use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// No value is sought to more bits than this, which bounds the time that one takes.
const MAX_BITS: usize = 1 << 13;

/// A first attempt has this many more bits than are asked for.
const GUARD_BITS: usize = 24;

/// A value that lost bits to cancellation, as it does near a zero, is tried again this often.
const MAX_RETRIES: usize = 4;

/// A value below 2^this has underflowed, and more bits would not help.
const UNDERFLOW_ORDER: isize = -(1 << 29);

/// No series is summed beyond this many terms.
pub(super) const MAX_TERMS: i64 = 1 << 16;

/// The result of `at(working_bits)`, with enough of those for about `bits` right ones.
pub(super) fn refined(bits: usize, at: impl Fn(usize) -> Option<Precise>) -> Option<Precise> {
    let wanted = bits.min(MAX_BITS);
    let mut working = wanted + GUARD_BITS;
    let mut value = at(working)?;
    for _ in 0..MAX_RETRIES {
        let missing = wanted as isize - (value.order() - value.width().order());
        if missing <= 0 || value.order() < UNDERFLOW_ORDER {
            break;
        }
        working += match value.holds_zero() {
            true => working,
            false => missing as usize + GUARD_BITS,
        };
        if working > 2 * MAX_BITS {
            break;
        }
        value = at(working)?;
    }
    Some(value.rounded(bits))
}

/// Passes terms to `take` until they are negligible, and gives the first that is left out.
///
/// `next` makes term `k` from term `k - 1`. For `k > halves_from` it must at least halve the size.
pub(super) fn take_terms(
    first: Precise,
    halves_from: f64,
    next: impl Fn(&Precise, i64) -> Option<Precise>,
    mut take: impl FnMut(&Precise, i64),
) -> Option<Precise> {
    let (bits, mut largest, mut term) = (first.bits() as isize, first.order(), first);
    for k in 0..MAX_TERMS {
        if term.is_zero() || (k as f64 >= halves_from && term.order() < largest - bits) {
            return Some(term);
        }
        largest = largest.max(term.order());
        take(&term, k);
        term = next(&term, k + 1)?;
    }
    None
}

/// The sum of such a series. The rest is at most twice the first term that is left out.
pub(super) fn sum(
    first: Precise,
    halves_from: f64,
    next: impl Fn(&Precise, i64) -> Option<Precise>,
) -> Option<Precise> {
    let mut total = Precise::ZERO;
    let left_out = take_terms(first, halves_from, next, |term, _| total = total.plus(term))?;
    Some(total.plus(&left_out.shifted(1).symmetric()))
}

/// The range over `centre + offset` of a solution of `y'' = p·y' + q·y`, from its value and slope at
/// the centre, where `|p| <= rate` and `|q| <= rate²`. It is `None` for a wide offset.
///
/// By Gronwall's inequality, `max(|y|, |y'|/rate)` grows by less than 3 within `1/(2·rate)`.
pub(super) fn solution_near(
    offset: &Precise,
    rate: &Precise,
    at_centre: impl FnOnce() -> Option<[Precise; 2]>,
) -> Option<Precise> {
    let reach = offset.times(rate);
    if reach.order() >= 0 {
        return None;
    }
    let [value, slope] = at_centre()?;
    let size = value.abs().max(&slope.over(rate)?.abs()).times_ratio(3, 1);
    let bend = size.times(&reach.squared()).symmetric();
    Some(value.plus(&slope.times(offset)).plus(&bend))
}

/// The sine and the cosine of `pi·x`, which are exact at the multiples of 1/2.
pub(super) fn sin_cos_pi(x: &Precise) -> Option<[Precise; 2]> {
    if x.order() > 50 {
        return None;
    }
    let quarter_turns = (2.0 * x.to_doubles().mid()).round() as i64;
    let rest = x.minus(&Precise::integer(quarter_turns).shifted(-1));
    let [sine, cosine] = rest.times(&Precise::pi(x.bits())).sin_cos()?;
    Some(match quarter_turns.rem_euclid(4) {
        0 => [sine, cosine],
        1 => [cosine, sine.negated()],
        2 => [sine.negated(), cosine.negated()],
        _ => [cosine.negated(), sine],
    })
}

pub(super) fn integer(k: i64, bits: usize) -> Precise {
    Precise::integer(k).with_bits(bits)
}

pub(super) fn is_one_number(x: &Precise) -> bool {
    x.width().is_zero()
}

/// The integer that is the only member, if there is one and it is not huge.
pub(super) fn as_integer(x: &Precise) -> Option<i64> {
    only_integer(x.to_doubles())
}

/// The same of an interval of doubles.
pub(super) fn only_integer(x: Interval) -> Option<i64> {
    let is_integer = x.lo() == x.hi() && x.lo().fract() == 0.0;
    (is_integer && x.magnitude() < 1e15).then_some(x.lo() as i64)
}

/// An upper bound of `|x|`.
pub(super) fn size(x: &Precise) -> f64 {
    x.to_doubles().magnitude()
}

/// `(-1)^power·x`
pub(super) fn alternated(x: Precise, power: i64) -> Precise {
    if power % 2 == 0 { x } else { x.negated() }
}
