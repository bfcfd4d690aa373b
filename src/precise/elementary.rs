//! The elementary functions of which the others are composed, over intervals.
//!
//! Each gives `None` unless it is defined on the whole interval, and of a size that can be held.

use super::enclosure::{Enclosure, MatrixEntry};
use super::scalar::Precise;
use super::series::{self, GUARD_BITS, MAX_EXPONENTIAL_ORDER};

/// Over an interval narrower than 2^this, the sine's value at the centre gives a tight range. It
/// trades the last bits of wider ranges for one evaluation in place of three.
const NARROW_ORDER: isize = -32;

impl Precise {
    /// A monotone function's range lies between its values at the ends. Each end is passed as one
    /// number, with guard bits.
    pub fn monotone(&self, at: impl Fn(&Self) -> Option<Self>) -> Option<Self> {
        let fine = self.with_bits(self.bits + GUARD_BITS);
        let mut range = at(&fine.lower())?;
        if self.lo != self.hi {
            range = range.hull(&at(&fine.upper())?);
        }
        Some(range.rounded(self.bits))
    }

    /// The same for an odd function, given its values at numbers that are not negative.
    pub fn odd_increasing(&self, at: impl Fn(&Self) -> Option<Self>) -> Option<Self> {
        self.monotone(|x| Some(at(&x.abs())?.times(&x.sign())))
    }

    pub fn sqrt(&self) -> Option<Self> {
        Self::ZERO.is_at_most(self).then(|| self.square_root())
    }

    pub fn cbrt(&self) -> Option<Self> {
        self.odd_increasing(|x| Some(x.root(3)))
    }

    pub fn exp(&self) -> Option<Self> {
        self.monotone(|x| {
            let of_size = || series::exp_m1(&x.abs()).plus_integer(1);
            match (x.order() <= MAX_EXPONENTIAL_ORDER, x.is_negative()) {
                (true, false) => Some(of_size()),
                (true, true) => Self::integer(1).over(&of_size()),
                (false, false) => None,
                // Here exp(x) is less than 2^x.
                (false, true) => {
                    let most = Self::integer(1).shifted(-(1 << MAX_EXPONENTIAL_ORDER));
                    Some(most.hull(&Self::ZERO))
                }
            }
        })
    }

    /// `exp(x) - 1`
    pub fn exp_m1(&self) -> Option<Self> {
        self.monotone(|x| {
            if x.order() > 0 {
                return Some(x.exp()?.plus_integer(-1));
            }
            let of_size = series::exp_m1(&x.abs());
            match x.is_negative() {
                true => of_size.negated().over(&of_size.plus_integer(1)),
                false => Some(of_size),
            }
        })
    }

    pub fn log(&self) -> Option<Self> {
        self.monotone(|x| x.is_positive().then(|| series::log(x)))
    }

    /// `log(1 + x)`
    pub fn log_1p(&self) -> Option<Self> {
        self.monotone(|x| x.plus_integer(1).is_positive().then(|| series::log_1p(x)))
    }

    pub fn atan(&self) -> Self {
        let at = |x: Self| series::atan(&x.with_bits(self.bits + GUARD_BITS));
        at(self.lower()).hull(&at(self.upper())).rounded(self.bits)
    }

    pub fn sign(&self) -> Self {
        let of = |x: Self| Self::integer(i64::from(x.is_positive()) - i64::from(x.is_negative()));
        of(self.lower())
            .hull(&of(self.upper()))
            .with_bits(self.bits)
    }

    /// By the mean value theorem about the centre, or from the ends where a function is monotone.
    pub fn sin_cos(&self) -> Option<[Self; 2]> {
        let unit = Self::integer(1).symmetric();
        let centre = self.centre();
        let offset = self.minus(&centre);
        let at_centre = series::sin_cos(&centre.lo, self.bits)?;
        let rough = |value: &Self| value.plus(&offset.symmetric()).intersection(&unit);
        let slopes = [rough(&at_centre[1])?, rough(&at_centre[0])?.negated()];
        let at_ends = match !self.is_narrow() {
            true => series::sin_cos(&self.lo, self.bits).zip(series::sin_cos(&self.hi, self.bits)),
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

    /// Whether it is so narrow that a function's value at the centre gives a tight range.
    pub fn is_narrow(&self) -> bool {
        self.width().order() <= NARROW_ORDER
    }

    /// A power of a positive base, or of zero with a positive exponent.
    pub fn pow(&self, exponent: &Self) -> Option<Self> {
        if self.is_positive() {
            exponent.times(&self.log()?).exp()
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
        let atan = |top: &Self, bottom| Some(top.over(bottom)?.atan());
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
