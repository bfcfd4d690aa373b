//! Elementary functions over intervals.
//!
//! Each gives `None` unless it is defined on the whole interval, and of a size that can be held.

use super::transcendental::{MAX_EXPONENTIAL_ORDER, sin_cos_at, value_at};
use super::{Enclosure, Entry, Precise};
use crate::expr::Unary;

/// Over an interval narrower than 2^this, the sine's value at the centre gives a tight range. It
/// trades the last bits of wider ranges for one evaluation in place of three.
const NARROW_ORDER: isize = -32;

impl Precise {
    pub fn apply(&self, function: Unary) -> Option<Self> {
        use Unary::*;
        let (one, size) = (Self::integer(1), self.abs());
        let logarithm_of = |base| Self::integer(base).with_bits(self.bits).apply(Log);
        match function {
            Sin => self.sin_cos().map(|[sine, _]| sine),
            Cos => self.sin_cos().map(|[_, cosine]| cosine),
            Tan => self.tan(),
            Asin | Acos if size.is_at_most(&one) => self.monotone(function),
            Atanh if size.is_below(&one) => self.monotone(function),
            Acosh if one.is_at_most(self) => self.monotone(function),
            Sqrt if Self::ZERO.is_at_most(self) => self.monotone(function),
            Log if self.coarsened().is_positive() => self.monotone(function),
            Asin | Acos | Atanh | Acosh | Sqrt | Log => None,
            Atan | Sinh | Tanh | Asinh | Cbrt => self.monotone(function),
            Cosh => size.monotone(function),
            Exp => self.exp(),
            Log2 => self.apply(Log)?.over(&logarithm_of(2)?),
            Log10 => self.apply(Log)?.over(&logarithm_of(10)?),
            Abs => Some(size),
            Sign => Some(self.sign()),
        }
    }

    /// A monotone function's range lies between its values at the ends.
    fn monotone(&self, function: Unary) -> Option<Self> {
        let Self { lo, hi, bits } = self.coarsened();
        let first = value_at(function, &lo, bits)?;
        if lo == hi {
            return Some(first);
        }
        Some(first.hull(&value_at(function, &hi, bits)?))
    }

    fn exp(&self) -> Option<Self> {
        let lowest = Self::integer(-1).shifted(MAX_EXPONENTIAL_ORDER - 1);
        let range = self.max(&lowest).monotone(Unary::Exp)?;
        match lowest.is_at_most(self) {
            true => Some(range),
            false => Some(range.hull(&Self::ZERO)),
        }
    }

    fn sign(&self) -> Self {
        let of = |x: Self| Self::integer(i64::from(x.is_positive()) - i64::from(x.is_negative()));
        of(self.lower())
            .hull(&of(self.upper()))
            .with_bits(self.bits)
    }

    /// By the mean value theorem about the centre, or from the ends where a function is monotone.
    fn sin_cos(&self) -> Option<[Self; 2]> {
        let unit = Self::integer(1).symmetric();
        let centre = self.centre();
        let offset = self.minus(&centre);
        let at_centre = sin_cos_at(&centre.lo, self.bits)?;
        let rough = |value: &Self| value.plus(&offset.symmetric()).intersection(&unit);
        let slopes = [rough(&at_centre[1])?, rough(&at_centre[0])?.negated()];
        let at_ends = match offset.order() > NARROW_ORDER {
            true => sin_cos_at(&self.lo, self.bits).zip(sin_cos_at(&self.hi, self.bits)),
            false => None,
        };
        let range = |k: usize| {
            let range = match &at_ends {
                Some((lo, hi)) if !slopes[k].holds_zero() => lo[k].hull(&hi[k]),
                _ => at_centre[k].plus(&slopes[k].times(&offset)),
            };
            range.intersection(&unit)
        };
        Some([range(0)?, range(1)?])
    }

    fn tan(&self) -> Option<Self> {
        let quotient = |x: &Self| x.sin_cos().and_then(|[sine, cosine]| sine.over(&cosine));
        let range = quotient(self)?;
        if self.width().order() <= NARROW_ORDER {
            return Some(range);
        }
        // There is no pole, so it rises.
        Some(quotient(&self.lower())?.hull(&quotient(&self.upper())?))
    }

    /// A power of a positive base, or of zero with a positive exponent.
    pub fn pow(&self, exponent: &Self) -> Option<Self> {
        if self.is_positive() {
            exponent.times(&self.apply(Unary::Log)?).exp()
        } else if self.lo.is_negative() || !exponent.is_positive() {
            None
        } else if self.is_zero() {
            Some(self.clone())
        } else {
            Some(self.upper().pow(exponent)?.hull(&Self::ZERO))
        }
    }

    /// The angle of the point (`x`, `self`), in (-pi, pi].
    pub fn atan2(&self, x: &Self) -> Option<Self> {
        let (y, pi) = (self, Self::pi(self.bits.max(x.bits)));
        let atan = |top: &Self, bottom| top.over(bottom)?.apply(Unary::Atan);
        if x.is_positive() {
            atan(y, x)
        } else if y.is_positive() {
            Some(pi.shifted(-1).minus(&atan(x, y)?))
        } else if y.is_negative() {
            Some(pi.shifted(-1).plus(&atan(x, y)?).negated())
        } else if y.lo.is_negative() {
            x.is_negative().then(|| pi.symmetric())
        } else {
            Some(pi.plus(&atan(y, x)?))
        }
    }
}
