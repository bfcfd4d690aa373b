//! `sin(x)/x` and its derivatives. Derivative `n` is `∫ tⁿ·cos(x·t + n·pi/2) dt` from 0 to 1, so
//! its size is at most `1/(n + 1)`.

use super::limits::within;
use super::pieces::{Analytic, Oscillating, TERMS, Taylor, precise};
use super::series::{alternated, integer, is_one_number, refined, size, sum};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// That derivative.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sinc(pub i64);

impl Sinc {
    pub fn range(self, x: Interval) -> Interval {
        within(self.swing(x), Interval::symmetric(1.0))
    }

    pub fn over(self, x: &Precise) -> Option<Precise> {
        let centre = x.centre();
        let value = self.value(&centre)?;
        if is_one_number(x) {
            return Some(value);
        }
        let offset = x.minus(&centre);
        let slopes = Self(self.0 + 1).value(&centre)?.plus(&offset.symmetric());
        let range = value.plus(&slopes.times(&offset));
        range.intersection(&Precise::integer(1).symmetric())
    }

    /// For `|x| < 1`.
    fn series(self, x: &Precise) -> Option<Precise> {
        let (n, odd) = (self.0, self.0 % 2);
        let power = x.powi(odd as i32)?.with_bits(x.bits());
        let first = alternated(power.times_ratio(1, n + odd + 1), (n + odd) / 2);
        let factor = x.squared().negated();
        sum(first, 0.0, |term, k| {
            let j = 2 * k + odd;
            let (rise, fall) = (n + j - 1, (n + j + 1) * j * (j - 1));
            Some(term.times(&factor).times_ratio(rise, fall))
        })
    }
}

/// The first `count` derivatives, from that of order 0, by `x·s⁽ᵏ⁾ + k·s⁽ᵏ⁻¹⁾ = sin⁽ᵏ⁾(x)`.
fn by_recurrence(x: &Precise, count: i64) -> Option<Vec<Precise>> {
    let lost = (count as f64 / size(x) + 1.0) as usize;
    let x = x.with_bits(x.bits() + count as usize * lost.ilog2() as usize);
    let waves = x.sin_cos()?;
    let (mut values, mut last) = (Vec::new(), Precise::ZERO);
    for k in 0..count {
        let wave = alternated(waves[k as usize % 2].clone(), k / 2);
        last = wave.minus(&last.times(&Precise::integer(k))).over(&x)?;
        values.push(last.clone());
    }
    Some(values)
}

impl Analytic for Sinc {
    fn identity(self) -> [u64; 3] {
        [self.0 as u64, 0, 0]
    }

    fn reach(self, _: f64) -> f64 {
        1.0
    }

    fn value(self, x: &Precise) -> Option<Precise> {
        refined(x.bits(), |bits| match x.order() <= 0 {
            true => self.series(&x.with_bits(bits)),
            false => by_recurrence(&x.with_bits(bits), self.0 + 1)?.pop(),
        })
    }

    /// By Lagrange, the rest is at most `radius^TERMS/TERMS!` times a derivative.
    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor> {
        let (x, end) = (precise(centre)?, self.0 + TERMS as i64);
        let derivatives = match x.order() <= 0 {
            true => Option::from_iter((self.0..end).map(|n| Self(n).series(&x)))?,
            false => by_recurrence(&x.with_bits(2 * x.bits()), end)?.split_off(self.0 as usize),
        };
        let (mut terms, mut factor) = (Vec::new(), integer(1, x.bits()));
        for (k, derivative) in (1..).zip(derivatives) {
            terms.push(derivative.times(&factor).to_doubles());
            factor = factor.times(&precise(radius)?).times_ratio(1, k);
        }
        let bound = Self(end).envelope(Interval::point(centre) + Interval::symmetric(radius));
        Some(Taylor {
            terms,
            rest: factor.to_doubles().scaled(bound).hi(),
            exponent: 0,
        })
    }
}

impl Oscillating for Sinc {
    fn core(self) -> Interval {
        Interval::symmetric(7.0)
    }

    fn frequency(self, _: Interval) -> f64 {
        1.0
    }

    /// Integration by parts gives `2/|x|`.
    fn envelope(self, x: Interval) -> f64 {
        let amplitude = if self.0 == 0 { 1.0 } else { 2.0 };
        let bound = (amplitude / x.mignitude()).min(1.0 / (self.0 + 1) as f64);
        bound.next_up()
    }
}
