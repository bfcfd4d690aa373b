//! One face for all the special functions, each of an order and an argument.

use allroots_codegen::Decoration;

use super::airy::Airy;
use super::bessel::Bessel;
use super::elliptic::{Elliptic, Integral};
use super::erf::ErrorFunction;
use super::gamma::{Gamma, Polygamma, holds_pole};
use super::lambert::Branch;
use super::series::{as_integer, only_integer};
use super::sinc::Sinc;
use crate::interval::Interval;
use crate::precise::{Enclosure, Precise};

/// The highest derivative that a user may name.
pub(super) const MAX_DERIVATIVE: i64 = 50;

/// Derivatives up to this are computed, which leaves room for the solver's own.
const MAX_COMPUTED_DERIVATIVE: i64 = 64;

/// Those that have no order are given 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Family {
    Error(ErrorFunction),
    Gamma,
    Lgamma,
    Polygamma,
    Bessel(Bessel),
    Airy(Airy),
    Lambert,
    Elliptic(Integral),
    Sinc,
}

fn derivative(order: Option<i64>) -> Option<i64> {
    order.filter(|n| (0..=MAX_COMPUTED_DERIVATIVE).contains(n))
}

impl Family {
    /// Its range over the part of `x` on which it is defined.
    pub fn range(self, order: Interval, x: Interval) -> Interval {
        let n = || derivative(only_integer(order));
        let range = match self {
            Self::Error(function) => Some(function.range(x)),
            Self::Gamma => Some(Gamma.range(x)),
            Self::Lgamma => Some(Polygamma::LGAMMA.range(x)),
            Self::Polygamma => n().map(|n| Polygamma(n).range(x)),
            Self::Bessel(kind) => Some(kind.range(order, x)),
            Self::Airy(function) => Some(function.range(x)),
            Self::Lambert => (only_integer(order).and_then(Branch::numbered)).map(|it| it.range(x)),
            Self::Elliptic(integral) => n().map(|n| Elliptic(integral, n).range(x)),
            Self::Sinc => n().map(|n| Sinc(n).range(x)),
        };
        range.unwrap_or(Interval::ENTIRE)
    }

    /// How it behaves on `x`. Of an order that is not supported, nothing is promised.
    pub fn decoration(self, order: Interval, x: Interval) -> Decoration {
        use Decoration::{Defined, Empty, Partial, Smooth};
        let n = only_integer(order);
        match self {
            Self::Error(_) | Self::Airy(_) => Smooth,
            Self::Bessel(kind) => kind.decoration(order, x),
            Self::Lambert => (n.and_then(Branch::numbered)).map_or(Partial, |it| it.decoration(x)),
            _ if derivative(n).is_none() => Partial,
            Self::Gamma | Self::Lgamma | Self::Polygamma => match holds_pole(x) {
                true if x.lo() == x.hi() => Empty,
                true => Partial,
                false => Smooth,
            },
            Self::Sinc => Smooth,
            Self::Elliptic(_) if x.hi() < 1.0 => Smooth,
            Self::Elliptic(Integral::E) if n == Some(0) && x.hi() == 1.0 => Defined,
            Self::Elliptic(_) if x.lo() > 1.0 => Empty,
            Self::Elliptic(_) => Partial,
        }
    }

    /// Whether it is known to have no zero on `x`, where its values may underflow.
    pub fn has_no_zero(self, order: Interval, x: Interval) -> bool {
        match self {
            Self::Error(ErrorFunction::Erfc) | Self::Gamma | Self::Elliptic(_) => true,
            Self::Bessel(kind) => kind.has_no_zero(order, x),
            Self::Airy(_) => x.lo() >= 0.0,
            Self::Polygamma => order.lo() >= 1.0 && x.lo() >= 0.0,
            _ => false,
        }
    }

    /// Whether `value` is a limit other than zero that it never reaches, though doubles round to it.
    pub fn only_tends_to(self, value: Interval) -> bool {
        match self {
            Self::Error(ErrorFunction::Erf) => value == Interval::ONE || value == -Interval::ONE,
            Self::Error(ErrorFunction::Erfc) => value == Interval::point(2.0),
            _ => false,
        }
    }

    /// Its range, if it is defined on all of `x` and of a size that can be held.
    pub fn over(self, order: &Precise, x: &Precise) -> Option<Precise> {
        let n = || derivative(as_integer(order));
        match self {
            Self::Error(function) => function.over(x),
            Self::Gamma => Gamma.over(x),
            Self::Lgamma => Polygamma::LGAMMA.over(x),
            Self::Polygamma => Polygamma(n()?).over(x),
            Self::Bessel(kind) => kind.over(order, x),
            Self::Airy(function) => function.over(x),
            Self::Lambert => Branch::numbered(as_integer(order)?)?.over(x),
            Self::Elliptic(integral) => Elliptic(integral, n()?).over(x),
            Self::Sinc => Sinc(n()?).over(x),
        }
    }

    /// Its slopes in `x`, unless it may be undefined or infinitely steep there.
    pub fn slope(self, order: &Precise, x: &Precise) -> Option<Precise> {
        match self {
            Self::Error(function) => function.slope(x),
            Self::Gamma => Some(Gamma.over(x)?.times(&Polygamma::DIGAMMA.over(x)?)),
            Self::Lgamma => Polygamma::DIGAMMA.over(x),
            Self::Bessel(kind) => kind.slope(order, x),
            Self::Airy(function) => function.slope(x),
            Self::Lambert => {
                let w = self.over(order, x)?;
                w.exp()?.times(&w.plus_integer(1)).powi(-1)
            }
            Self::Polygamma | Self::Elliptic(_) | Self::Sinc => {
                self.over(&Precise::integer(derivative(as_integer(order))? + 1), x)
            }
        }
    }
}
