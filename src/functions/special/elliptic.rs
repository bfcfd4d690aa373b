//! The complete elliptic integrals of the parameter `m`, and their derivatives.
//!
//! K is `(pi/2)·F(1/2, 1/2; 1; m)` and E is `(pi/2)·F(-1/2, 1/2; 1; m)`. Each derivative adds 1 to
//! all three parameters, and is monotone, as the integrals show.

use super::limits::{INF, OVERFLOW, between_ends};
use super::pieces::{Analytic, Equation, Taylor, precise};
use super::series::{as_integer, integer, refined, sum};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// The means converge quadratically once they are of one size, which takes 32 steps at most.
const MAX_MEANS: isize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Integral {
    K,
    E,
}

/// That derivative of that integral.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Elliptic(pub Integral, pub i64);

impl Elliptic {
    const E: Self = Self(Integral::E, 0);

    /// Its range over the part of `m` on which it is defined.
    pub fn range(self, m: Interval) -> Interval {
        let at = |m: f64| match (self, m) {
            (Self::E, 1.0) => Interval::ONE,
            (Self(Integral::E, _), 1.0) => -OVERFLOW,
            (_, 1.0) => OVERFLOW,
            (Self::E, f64::NEG_INFINITY) => OVERFLOW,
            (_, f64::NEG_INFINITY) => Interval::ZERO,
            _ => self.at(m),
        };
        let inside = m.intersection(Interval::between(-INF, 1.0));
        inside.map_or(Interval::ENTIRE, |m| between_ends(m, at))
    }

    pub fn over(self, m: &Precise) -> Option<Precise> {
        m.monotone(|m| self.value(m))
    }

    /// Twice `a` and twice `b` of `F(a, b; c; m)`, and `c`.
    fn parameters(self) -> [i64; 3] {
        let Self(integral, n) = self;
        let a = if integral == Integral::K { 1 } else { -1 };
        [a + 2 * n, 1 + 2 * n, 1 + n]
    }

    /// For `|m| <= 1/4`, where the terms halve from number `n` on.
    fn series(self, m: &Precise) -> Option<Precise> {
        let Self(integral, n) = self;
        let ratio = |k: i64| {
            let [a, b, c] = Self(integral, k).parameters();
            (a * b, 4 * c)
        };
        let half_pi = Precise::pi(m.bits()).shifted(-1);
        let first = (0..n)
            .map(ratio)
            .fold(half_pi, |it, (a, b)| it.times_ratio(a, b));
        sum(first, n as f64, |term, k| {
            let (rise, fall) = ratio(n + k - 1);
            Some(term.times(m).times_ratio(rise, fall * k))
        })
    }

    /// From K and E, by the differential equation of each derivative in turn.
    fn by_means(self, m: &Precise) -> Option<Precise> {
        let Self(integral, n) = self;
        let rest = m.negated().plus_integer(1);
        let ([k, e], leading) = (integrals(m, &rest)?, m.times(&rest));
        let (mut value, mut slope) = match integral {
            Integral::K => (k.clone(), e.minus(&rest.times(&k)).over(&leading)?),
            Integral::E => (e.clone(), e.minus(&k).over(m)?),
        };
        slope = slope.shifted(-1);
        for j in 0..n {
            let [a, b, c] = Self(integral, j).parameters();
            let drag = m.times_ratio(a + b + 2, 2).plus_integer(-c).times(&slope);
            let bend = drag.plus(&value.times_ratio(a * b, 4)).over(&leading)?;
            (value, slope) = (slope, bend);
        }
        Some(value)
    }
}

/// K and E by the arithmetic-geometric mean of 1 and `sqrt(rest)`, where `rest` is `1 - m`.
fn integrals(m: &Precise, rest: &Precise) -> Option<[Precise; 2]> {
    let bits = m.bits();
    let (mut a, mut b, mut deficit) = (integer(1, bits), rest.sqrt()?, m.shifted(-1));
    for step in 0..MAX_MEANS {
        let gap = a.minus(&b).shifted(-1);
        let term = gap.squared().shifted(step);
        if gap.holds_zero() || gap.order() < a.order() - bits as isize {
            // The limit lies between the two means, and the terms at least halve.
            let k = Precise::pi(bits).shifted(-1).over(&a.hull(&b))?;
            let deficit = deficit.plus(&term.shifted(1).symmetric());
            let e = k.times(&deficit.negated().plus_integer(1));
            return Some([k, e]);
        }
        deficit = deficit.plus(&term);
        (a, b) = (a.plus(&b).shifted(-1), a.times(&b).sqrt()?);
    }
    None
}

impl Analytic for Elliptic {
    fn identity(self) -> [u64; 3] {
        [self.0 as u64, self.1 as u64, 0]
    }

    /// The equation is singular at 0 too, though the function is not.
    fn reach(self, m: f64) -> f64 {
        m.abs().min(1.0 - m) / (8.0 + 2.0 * self.1 as f64)
    }

    fn value(self, m: &Precise) -> Option<Precise> {
        if !m.is_below(&Precise::integer(1)) {
            return (self == Self::E && as_integer(m) == Some(1)).then(|| m.clone());
        }
        refined(m.bits(), |bits| match m.order() <= -2 {
            true => self.series(&m.with_bits(bits)),
            false => self.by_means(&m.with_bits(bits + 4 * self.1 as usize)),
        })
    }

    /// From `m·(1 - m)·y'' + (c - (a + b + 1)·m)·y' - a·b·y = 0`.
    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor> {
        let [a, b, c] = self.parameters().map(|it| it as f64);
        let (m, r) = (Interval::point(centre), Interval::point(radius));
        let rest = Interval::ONE - m;
        let (u, v) = (r / m, r / rest);
        let drag = v.scaled(-(a + b + 2.0) / 2.0);
        let equation = Equation {
            p: [u - v, -(u * v)],
            q: [u.scaled(c) / rest + drag, drag * u],
            r: [(u * v).scaled(-a * b / 4.0), Interval::ZERO, Interval::ZERO],
        };
        let m = precise(centre)?;
        let start = [self.value(&m)?, Self(self.0, self.1 + 1).value(&m)?];
        equation.solution(start, radius)
    }
}
