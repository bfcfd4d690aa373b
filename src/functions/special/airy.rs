//! Airy's functions, which solve `y'' = x·y`, and their derivatives.

use std::sync::OnceLock;

use super::bessel::{Bessel, expansion};
use super::gamma::Gamma;
use super::limits::{INF, NOT_NEGATIVE, OVERFLOW, between_ends, saturating};
use super::pieces::{Analytic, Equation, Oscillating, Taylor, precise};
use super::series::{integer, is_one_number, refined, size, solution_near, sum};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// Past this, Ai underflows and Bi overflows.
const SATURATES: f64 = 112.0;

/// An argument is at most 2^this in size.
const MAX_ARGUMENT_ORDER: isize = 1 << 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Airy {
    Ai,
    Bi,
    AiPrime,
    BiPrime,
}

use Airy::{Ai, AiPrime, Bi, BiPrime};

impl Airy {
    pub fn decays(self) -> bool {
        matches!(self, Ai | AiPrime)
    }

    fn is_derivative(self) -> bool {
        matches!(self, AiPrime | BiPrime)
    }

    /// The solution to which it belongs, and the derivative of that.
    fn pair(self) -> [Self; 2] {
        match self.decays() {
            true => [Ai, AiPrime],
            false => [Bi, BiPrime],
        }
    }

    /// Each is monotone above zero.
    pub fn range(self, x: Interval) -> Interval {
        let limit = match self.decays() {
            true => Interval::ZERO,
            false => OVERFLOW,
        };
        let at = |x| saturating(self, x, SATURATES, limit);
        let right = x.intersection(NOT_NEGATIVE).map(|x| between_ends(x, at));
        let left = (x.lo() < 0.0).then(|| self.swing(Interval::between(x.lo(), x.hi().min(0.0))));
        (left.into_iter().chain(right).reduce(Interval::hull)).unwrap_or(Interval::ENTIRE)
    }

    pub fn over(self, x: &Precise) -> Option<Precise> {
        if is_one_number(x) {
            return self.value(x);
        } else if Precise::ZERO.is_at_most(x) {
            return x.monotone(|x| self.value(x));
        }
        let centre = x.centre();
        let offset = x.minus(&centre);
        if self.is_derivative() {
            return Some(self.value(&centre)?.plus(&self.slope(x)?.times(&offset)));
        }
        let rate = x.abs().plus_integer(1).sqrt()?.upper();
        solution_near(&offset, &rate, || self.start(&centre)).or_else(|| {
            // Below zero, neither reaches 1 in size.
            let right = self.over(&x.max(&Precise::ZERO))?;
            Some(right.hull(&Precise::integer(1).symmetric()))
        })
    }

    pub fn slope(self, x: &Precise) -> Option<Precise> {
        let [solution, derivative] = self.pair();
        match self.is_derivative() {
            true => Some(solution.over(x)?.times(x)),
            false => derivative.over(x),
        }
    }

    fn start(self, x: &Precise) -> Option<[Precise; 2]> {
        let [solution, derivative] = self.pair();
        Some([solution.value(x)?, derivative.value(x)?])
    }

    /// By Bessel's functions of order 1/3 or 2/3 at `(2/3)·|x|^(3/2)`, if that is large enough.
    fn far(self, x: &Precise, bits: usize) -> Option<Precise> {
        let fine = bits + 2 * x.order().max(0) as usize;
        let z = x.abs().with_bits(fine);
        let zeta = z.times(&z.sqrt()?).times_ratio(2, 3);
        let order = integer(1 + i64::from(self.is_derivative()), fine).times_ratio(1, 3);
        let of = |kind| expansion(kind, &order, &zeta, bits);
        let root_3 = integer(3, bits).sqrt()?;
        let scaled = if x.is_positive() {
            let k = of(Bessel::K)?.over(&Precise::pi(bits))?;
            match self {
                Ai => k,
                AiPrime => k.negated(),
                Bi | BiPrime => of(Bessel::I)?.shifted(1).plus(&k.times(&root_3)),
            }
        } else {
            let (j, y) = (of(Bessel::J)?.shifted(-1), of(Bessel::Y)?.shifted(-1));
            match self {
                Ai => j.times(&root_3).minus(&y),
                AiPrime => j.times(&root_3).plus(&y),
                Bi => j.plus(&y.times(&root_3)).negated(),
                BiPrime => j.minus(&y.times(&root_3)),
            }
        };
        let factor = if self.is_derivative() { z } else { z.sqrt()? };
        scaled.times(&factor).over(&root_3)
    }

    /// By the two series about zero.
    fn near(self, x: &Precise, bits: usize) -> Option<Precise> {
        let growth = size(x) * size(x).sqrt();
        if growth > 2.0 * bits as f64 {
            return None;
        }
        let lost = match (x.is_negative(), self.decays()) {
            (true, _) => growth,
            (false, true) => 2.0 * growth,
            (false, false) => 0.0,
        };
        let x = x.with_bits(bits + lost as usize);
        let (one, cube) = (integer(1, x.bits()), x.powi(3)?);
        let series = |first: Precise, shift: i64| {
            let divisor = |k: i64| 3 * k * (3 * k + shift);
            let next = |term: &Precise, k| Some(term.times(&cube).times_ratio(1, divisor(k)));
            sum(first, 0.5 * growth + 2.0, next)
        };
        let (even, odd) = match self.is_derivative() {
            false => (series(one, -1)?, series(x.clone(), 1)?),
            true => (series(x.squared().shifted(-1), 2)?, series(one, -2)?),
        };
        let [value, descent] = at_zero(x.bits())?;
        let (even, odd) = (even.times(&value), odd.times(&descent));
        match self.decays() {
            true => Some(even.minus(&odd)),
            false => Some(even.plus(&odd).times(&integer(3, bits).sqrt()?)),
        }
    }
}

/// `Ai(0)` and `-Ai'(0)`, which are kept at each precision that is a power of two.
fn at_zero(bits: usize) -> Option<[Precise; 2]> {
    type Known = OnceLock<Option<[Precise; 2]>>;
    static KNOWN: [Known; usize::BITS as usize] = [const { OnceLock::new() }; _];
    let kept_bits = bits.next_power_of_two();
    let known = KNOWN[kept_bits.ilog2() as usize].get_or_init(|| {
        let three = integer(3, kept_bits + 8);
        let descent = Gamma.over(&three.powi(-1)?)?.times(&three.cbrt()?);
        let wronskian = Precise::pi(kept_bits + 8).times(&three.sqrt()?).shifted(1);
        Some([descent.over(&wronskian)?, descent.powi(-1)?])
    });
    Some(known.as_ref()?.each_ref().map(|it| it.rounded(bits)))
}

impl Analytic for Airy {
    fn identity(self) -> [u64; 3] {
        [self as u64, 0, 0]
    }

    fn reach(self, x: f64) -> f64 {
        1.0 / x.abs().max(4.0).sqrt()
    }

    fn value(self, x: &Precise) -> Option<Precise> {
        if x.order() > MAX_ARGUMENT_ORDER {
            return None;
        }
        refined(x.bits(), |bits| {
            let is_far = size(x) * size(x).sqrt() > 0.75 * bits as f64;
            let far = is_far.then(|| self.far(x, bits)).flatten();
            far.or_else(|| self.near(x, bits))
        })
    }

    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor> {
        let term = |it: f64| Interval::point(-it).scaled(radius * radius);
        let equation = Equation {
            r: [term(centre), term(radius), Interval::ZERO],
            ..Equation::STRAIGHT
        };
        let start = self.start(&precise(centre)?)?;
        match self.is_derivative() {
            true => equation.slope_of_solution(start, radius),
            false => equation.solution(start, radius),
        }
    }
}

impl Oscillating for Airy {
    fn core(self) -> Interval {
        Interval::between(-2.0, INF)
    }

    fn frequency(self, x: Interval) -> f64 {
        x.mignitude().sqrt()
    }

    /// From the envelope of Bessel's functions, for `x <= 0`. The constants are rounded up.
    fn envelope(self, x: Interval) -> f64 {
        match self.is_derivative() {
            true => 0.584 * x.magnitude().max(2.0).sqrt().sqrt(),
            false => 0.5642 / x.mignitude().sqrt().sqrt(),
        }
    }
}
