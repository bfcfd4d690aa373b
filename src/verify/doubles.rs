//! inari's intervals, as the first and fastest arithmetic to be tried.
//!
//! Without MPFR it has no elementary functions, so the interpreter takes those in multiprecision.

use inari::Interval;

use crate::precise::{Enclosure, MatrixEntry, Precise};

impl Enclosure for Interval {
    fn of(x: &Precise) -> Self {
        x.to_doubles().into()
    }

    fn range(&self) -> Option<Precise> {
        Precise::from_doubles((*self).try_into().ok()?)
    }

    fn is_bounded(&self) -> bool {
        self.is_common_interval()
    }

    fn negated(&self) -> Self {
        -*self
    }

    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }

    fn times(&self, other: &Self) -> Self {
        *self * *other
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        (!divisor.contains(0.0)).then(|| *self / *divisor)
    }

    fn squared(&self) -> Self {
        self.sqr()
    }
}

impl MatrixEntry for Interval {
    fn centre(&self) -> Self {
        Self::try_from((self.mid(), self.mid())).unwrap_or(*self)
    }

    fn order(&self) -> isize {
        self.mag().log2().clamp(-2000.0, 2000.0) as isize
    }

    fn is_zero(&self) -> bool {
        self.inf() == 0.0 && self.sup() == 0.0
    }
}
