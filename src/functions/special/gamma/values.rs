//! In multiprecision: the argument is raised by the recurrence until Stirling's series serves.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::bernoulli::correction;
use super::{Gamma, Polygamma};
use crate::functions::special::series::{
    alternated, as_integer, integer, is_one_number, refined, sin_cos_pi,
};
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// Below this, an argument is reflected, which costs less than raising it.
const REFLECT_BELOW: f64 = -64.0;

/// Up to this, the gamma function of an integer is multiplied out.
const MAX_FACTORIAL: i64 = 256;

/// The logarithm of a value that can be held is below 2^this, and so needs that many more bits.
const LOGARITHM_ORDER: usize = 32;

impl Gamma {
    pub fn over(self, x: &Precise) -> Option<Precise> {
        if let Some(n @ 1..=MAX_FACTORIAL) = as_integer(x) {
            return Some(factorial(n - 1, x.bits()).rounded(x.bits()));
        }
        let spare = (x.order().unsigned_abs() + 8).min(LOGARITHM_ORDER);
        let logarithm = Polygamma::LGAMMA.over(&x.with_bits(x.bits() + spare))?;
        let size = logarithm.exp()?.rounded(x.bits());
        Some(alternated(size, gap_of(x)?))
    }
}

impl Polygamma {
    pub fn over(self, x: &Precise) -> Option<Precise> {
        let gap = gap_of(x)?;
        let between_ends = || x.monotone(|x| self.at_number(x));
        if is_one_number(x) {
            return self.at_number(x);
        } else if !self.is_convex() || (gap == 0 && self != Self::LGAMMA) {
            return between_ends();
        }
        let slopes = self.derivative().over(x)?;
        if !slopes.holds_zero() {
            return between_ends();
        }
        let centre = x.centre();
        let change = slopes.times(&x.minus(&centre));
        Some(self.at_number(&centre)?.plus(&change))
    }

    pub(super) fn at_number(self, x: &Precise) -> Option<Precise> {
        let (n, gap) = (self.0, gap_of(x)?);
        if self == Self::LGAMMA && matches!(as_integer(x), Some(1 | 2)) {
            return Some(integer(0, x.bits()));
        }
        refined(x.bits(), |bits| {
            let x = x.with_bits(bits);
            let (is_reflected, mirrored) = ((gap as f64) < REFLECT_BELOW, x.negated());
            if self == Self::LGAMMA && is_reflected {
                let [sine, _] = sin_cos_pi(&x)?;
                let product = Precise::pi(bits).over(&sine.abs())?.log()?;
                return Some(product.minus(&log_gamma(&mirrored.plus_integer(1))?));
            } else if self == Self::LGAMMA {
                return log_gamma(&x);
            }
            let zeta = |x: Precise| hurwitz(n + 1, &x);
            let total = if is_reflected {
                // The terms below zero are the difference of two sums over their sizes.
                let below = zeta(mirrored.plus_integer(gap + 1))?;
                let below = below.minus(&zeta(mirrored.plus_integer(1))?);
                zeta(x.plus_integer(-gap))?.plus(&alternated(below, n + 1))
            } else {
                zeta(x)?
            };
            Some(alternated(total.times(&factorial(n, bits)), n + 1))
        })
    }
}

/// The pole to the left of `x`, unless `x` holds one.
fn gap_of(x: &Precise) -> Option<i64> {
    if x.is_positive() {
        return Some(0);
    }
    let pole = x.to_doubles().lo().floor().max(-1e15) as i64;
    let is_inside = Precise::integer(pole).is_below(x) && x.is_below(&Precise::integer(pole + 1));
    (is_inside && pole < 0).then_some(pole)
}

fn factorial(n: i64, bits: usize) -> Precise {
    let product: UBig = (1..=n.unsigned_abs()).map(UBig::from).product();
    Precise::rational(&RBig::from(product), bits)
}

/// How far `x` is raised. It trades steps of the recurrence for terms of the series.
fn steps(x: &Precise, s: i64) -> i64 {
    let target = 0.3 * x.bits() as f64 + s as f64;
    (target - x.to_doubles().lo()).max(0.0) as i64
}

/// `log|gamma(x)|`
fn log_gamma(x: &Precise) -> Option<Precise> {
    let (count, bits) = (steps(x, 0), x.bits());
    let rising = (0..count).fold(integer(1, bits), |it, j| it.times(&x.plus_integer(j)));
    let z = x.plus_integer(count);
    let leading = z.minus(&integer(1, bits).shifted(-1)).times(&z.log()?);
    let constant = Precise::pi(bits).shifted(1).over(&rising.squared())?;
    let rest = correction(z.shifted(1).powi(-1)?, 0, &z)?;
    let small = constant.log()?.shifted(-1).plus(&rest);
    Some(leading.minus(&z).plus(&small))
}

/// Hurwitz's zeta function, `Σ (x + j)⁻ˢ`. For `s = 1` it is `-digamma(x)`.
fn hurwitz(s: i64, x: &Precise) -> Option<Precise> {
    let (count, power) = (steps(x, s), -i32::try_from(s).ok()?);
    let z = x.plus_integer(count);
    let first = z.powi(power)?;
    let integral = match s {
        1 => z.log()?.negated(),
        _ => first.times(&z).times_ratio(1, s - 1),
    };
    let rest = correction(first.over(&z)?.times_ratio(s, 2), s, &z)?;
    let tail = integral.plus(&first.shifted(-1)).plus(&rest);
    (0..count).try_fold(tail, |total, j| {
        Some(total.plus(&x.plus_integer(j).powi(power)?))
    })
}
