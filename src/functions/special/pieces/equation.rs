//! Taylor's series of a solution of a linear differential equation, with a bound on the rest.

use super::piece::{TERMS, Taylor, derivative};
use crate::interval::Interval;
use crate::precise::{MatrixEntry, Precise};

/// `(1 + p₀·t + p₁·t²)·y'' + (q₀ + q₁·t)·y' + (r₀ + r₁·t + r₂·t²)·y = 0`
pub(crate) struct Equation {
    pub p: [Interval; 2],
    pub q: [Interval; 2],
    pub r: [Interval; 3],
}

impl Equation {
    /// `y'' = 0`
    pub const STRAIGHT: Self = Self {
        p: [Interval::ZERO; 2],
        q: [Interval::ZERO; 2],
        r: [Interval::ZERO; 3],
    };

    /// The solution of `x = centre + radius·t`, from its value and its slope in `x` at the centre.
    /// The radius is a power of two.
    pub fn solution(&self, [value, slope]: [Precise; 2], radius: f64) -> Option<Taylor> {
        let slope = slope.shifted(power_of(radius));
        let exponent = value.order().max(slope.order()).max(i32::MIN as isize);
        let mut terms = Vec::from([value, slope].map(|it| it.shifted(-exponent).to_doubles()));
        let Self { p, q, r } = *self;
        for index in 0..TERMS - 2 {
            let k = index as f64;
            let weights = [
                (p[0].scaled(k) + q[0]).scaled(k + 1.0),
                (p[1].scaled(k - 1.0) + q[1]).scaled(k) + r[0],
                r[1],
                r[2],
            ];
            let products = weights.iter().zip(terms.iter().rev()).map(|(&a, &b)| a * b);
            let total = products.rev().reduce(|a, b| a + b)?;
            terms.push(-total / Interval::point((k + 1.0) * (k + 2.0)));
        }
        // Term `TERMS + j` is at most `first/2ʲ`, by induction from the last four.
        let last_four = terms.iter().rev().zip([2.0, 4.0, 8.0, 16.0]);
        let bounds = last_four.map(|(term, divisor)| term.scaled(1.0 / divisor).magnitude());
        let first = bounds.fold(0.0, f64::max);
        self.halves_later_terms().then_some(Taylor {
            terms,
            rest: 2.0 * first,
            exponent,
        })
    }

    /// The slope in `x` of that solution.
    pub fn slope_of_solution(&self, start: [Precise; 2], radius: f64) -> Option<Taylor> {
        let solution = self.solution(start, radius)?;
        Some(Taylor {
            terms: derivative(&solution.terms),
            // Σ (TERMS + j)/2ʲ is 2·(TERMS + 1), and one more covers the rounding.
            rest: solution.rest * (TERMS + 2) as f64,
            exponent: solution.exponent - power_of(radius),
        })
    }

    /// Whether the recurrence keeps up a bound that halves with each term, from term `TERMS` on.
    fn halves_later_terms(&self) -> bool {
        let n = TERMS as f64;
        let [p, q] = [self.p, self.q].map(|it| it.map(Interval::magnitude));
        let r = self.r.map(|it| it.magnitude() / (n * (n - 1.0)));
        let near = 2.0 * (p[0] + q[0] / n) + 4.0 * (p[1] + q[1] / n + r[0]);
        near + 8.0 * r[1] + 16.0 * r[2] < 0.99
    }
}

/// The exponent of a normal power of two.
pub(crate) fn power_of(radius: f64) -> isize {
    (radius.to_bits() >> 52) as isize - 1023
}
