//! The error function and its complement, which solve `y'' + 2x·y' = 0`.

use super::limits::{between_ends, saturating, within};
use super::pieces::{Analytic, Equation, Taylor, precise};
use super::series::{MAX_TERMS, integer, refined, size, sum};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// Past this, `erf` is 1 to the last place.
const ERF_SATURATES: f64 = 6.0;

/// Past this, `erfc` underflows.
const ERFC_UNDERFLOWS: f64 = 28.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum ErrorFunction {
    Erf,
    Erfc,
}

use ErrorFunction::{Erf, Erfc};

impl ErrorFunction {
    pub fn range(self, x: Interval) -> Interval {
        let erf = |x: f64| {
            let of_size = saturating(Erf, x.abs(), ERF_SATURATES, Interval::ONE);
            let of_size = within(of_size, Interval::between(0.0, x.abs().min(0.5) * 2.0));
            if x < 0.0 { -of_size } else { of_size }
        };
        let erfc = |x: f64| match x < 0.0 {
            true => Interval::ONE - erf(x),
            false => saturating(Erfc, x, ERFC_UNDERFLOWS, Interval::ZERO),
        };
        match self {
            Erf => between_ends(x, erf),
            Erfc => within(between_ends(x, erfc), Interval::between(0.0, 2.0)),
        }
    }

    pub fn over(self, x: &Precise) -> Option<Precise> {
        x.monotone(|x| self.value(x))
    }

    pub fn slope(self, x: &Precise) -> Option<Precise> {
        let slope = bell(x)?.shifted(1);
        Some(if self == Erf { slope } else { slope.negated() })
    }
}

impl Analytic for ErrorFunction {
    fn identity(self) -> [u64; 3] {
        [self as u64, 0, 0]
    }

    fn reach(self, x: f64) -> f64 {
        0.5 / x.abs().max(2.0)
    }

    fn value(self, x: &Precise) -> Option<Precise> {
        refined(x.bits(), |bits| {
            let (magnitude, square) = (x.abs().with_bits(bits), size(x).powi(2));
            let complement = |y: Precise| y.negated().plus_integer(1);
            // The least term of the expansion is about exp(-x²), and erfc is as small.
            let is_far = square > 0.7 * bits as f64 + 4.0;
            let erf = || match is_far {
                true => erfc_far(&magnitude).map(complement),
                false => erf_near(&magnitude),
            };
            match (self, x.is_negative()) {
                (Erf, false) => erf(),
                (Erf, true) => Some(erf()?.negated()),
                (Erfc, true) => Some(erf()?.plus_integer(1)),
                (Erfc, false) if is_far => erfc_far(&magnitude),
                (Erfc, false) => {
                    erf_near(&x.with_bits(bits + (1.45 * square) as usize)).map(complement)
                }
            }
        })
    }

    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor> {
        let equation = Equation {
            q: [centre, radius].map(|it| Interval::point(it).scaled(2.0 * radius)),
            ..Equation::STRAIGHT
        };
        let x = precise(centre)?;
        equation.solution([self.value(&x)?, self.slope(&x)?], radius)
    }
}

/// `exp(-x²)/sqrt(pi)`
fn bell(x: &Precise) -> Option<Precise> {
    let bits = x.bits() + 2 * x.order().clamp(0, 16) as usize;
    let height = x.with_bits(bits).squared().negated().exp()?;
    height.over(&Precise::pi(bits).sqrt()?)
}

/// `2x·bell(x)·Σ (2x²)ᵏ/(2k + 1)!!`
fn erf_near(x: &Precise) -> Option<Precise> {
    let factor = x.squared().shifted(1);
    let next = |term: &Precise, k| Some(term.times(&factor).times_ratio(1, 2 * k + 1));
    Some(sum(x.shifted(1), size(&factor), next)?.times(&bell(x)?))
}

/// `bell(x)/x·Σ (2k - 1)!!/(-2x²)ᵏ`, for `x > 0`. The rest is at most the first term left out.
fn erfc_far(x: &Precise) -> Option<Precise> {
    let factor = x.squared().shifted(1).powi(-1)?.negated();
    let (mut total, mut term) = (Precise::ZERO, integer(1, x.bits()));
    for k in 1..MAX_TERMS {
        if term.order() < -(x.bits() as isize) || k as f64 > size(x).powi(2) {
            break;
        }
        total = total.plus(&term);
        term = term.times(&factor).times(&Precise::integer(2 * k - 1));
    }
    total.plus(&term.symmetric()).times(&bell(x)?).over(x)
}
