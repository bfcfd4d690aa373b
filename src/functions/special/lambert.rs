//! Lambert's W, the inverse of `w·exp(w)`. A guess is proved by that product on either side of it.

use std::f64::consts::E;

use allroots_codegen::Decoration;

use super::limits::{INF, OVERFLOW, between_ends};
use super::pieces::{Analytic, Equation, Taylor, precise};
use super::series::{integer, refined};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// The last double below `-1/e`, where the branches meet.
const BEFORE_BRANCH_POINT: f64 = -0.36787944117144233;

/// Below this, the first guess comes from the series about the branch point.
const NEAR_BRANCH_POINT: f64 = -0.25;

/// The multiples of the expected error at which a guess in doubles is tried.
const MARGINS: [f64; 4] = [1.0, 3.0, 10.0, 100.0];

/// Newton's method doubles the right bits with each step, once it has some.
const MAX_STEPS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Branch {
    /// The values from -1 up.
    Principal,
    /// The values from -1 down, for `x < 0`.
    Lower,
}

use Branch::{Lower, Principal};

impl Branch {
    pub fn numbered(k: i64) -> Option<Self> {
        match k {
            0 => Some(Principal),
            -1 => Some(Lower),
            _ => None,
        }
    }

    /// The ends are not part of it.
    fn domain(self) -> Interval {
        Interval::between(BEFORE_BRANCH_POINT, if self == Lower { 0.0 } else { INF })
    }

    /// The sign of `1 + w`.
    fn side(self) -> f64 {
        if self == Lower { -1.0 } else { 1.0 }
    }

    pub fn decoration(self, x: Interval) -> Decoration {
        let domain = self.domain();
        if x.hi() <= domain.lo() || x.lo() >= domain.hi() {
            Decoration::Empty
        } else if x.lo() <= domain.lo() || (self == Lower && x.hi() >= 0.0) {
            Decoration::Partial
        } else {
            Decoration::Smooth
        }
    }

    /// Its range over the part of `x` on which it is defined.
    pub fn range(self, x: Interval) -> Interval {
        let at = |x: f64| match x {
            BEFORE_BRANCH_POINT => -Interval::ONE,
            INF => OVERFLOW,
            0.0 if self == Lower => -OVERFLOW,
            0.0 => Interval::ZERO,
            _ => (self.in_doubles(x))
                .or_else(|| Some(self.value(&precise(x)?)?.to_doubles()))
                .unwrap_or(Interval::ENTIRE),
        };
        let inside = x.intersection(self.domain());
        inside.map_or(Interval::ENTIRE, |x| between_ends(x, at))
    }

    pub fn over(self, x: &Precise) -> Option<Precise> {
        x.monotone(|x| self.value(x))
    }

    /// On either branch, the product grows with the distance from -1.
    fn in_doubles(self, x: f64) -> Option<Interval> {
        let w = self.guess(x);
        let error = f64::EPSILON * w.abs() * (1.0 + 6.0 / (1.0 + w).abs());
        if !error.is_finite() {
            return None;
        }
        let is_on_branch = |w: f64| self.side() * (w + 1.0) > 0.0;
        let away = MARGINS.map(|margin| self.side() * margin * error);
        let is_outer = |&w: &f64| is_on_branch(w) && Product.at(w).lo() >= x;
        let is_inner = |&w: &f64| !is_on_branch(w) || Product.at(w).hi() <= x;
        let outer = away.iter().map(|step| w + step).find(is_outer)?;
        let inner = away.iter().map(|step| w - step).find(is_inner)?;
        let inner = if is_on_branch(inner) { inner } else { -1.0 };
        Some(Interval::point(inner).hull(Interval::point(outer)))
    }

    /// Newton's method on `w + log(w/x) = 0`.
    fn guess(self, x: f64) -> f64 {
        let first = if x < NEAR_BRANCH_POINT {
            let p = self.side() * (2.0 * (E * x + 1.0)).max(f64::EPSILON).sqrt();
            let series = -1.0 + p * (1.0 - p * (1.0 / 3.0 - p * 11.0 / 72.0));
            if p.abs() < 1e-3 {
                return series;
            }
            series
        } else if self == Lower {
            let logarithm = (-x).ln();
            logarithm - (-logarithm).ln() * (1.0 - 1.0 / logarithm)
        } else {
            let logarithm = x.ln_1p();
            logarithm * (1.0 - logarithm.ln_1p() / (2.0 + logarithm))
        };
        (0..4).fold(first, |w, _| w / (1.0 + w) * (1.0 + (x / w).ln()))
    }

    fn value(self, x: &Precise) -> Option<Precise> {
        if self == Lower && !x.is_negative() {
            return None;
        } else if x.is_zero() {
            return Some(x.clone());
        }
        refined(x.bits(), |bits| {
            let height = integer(1, 2 * bits).exp()?.times(x).plus_integer(1);
            if !height.is_positive() {
                return None;
            }
            // Near the branch point, the product is flat.
            let spare = 16 + height.order().min(0).unsigned_abs();
            let x = x.with_bits(bits + spare);
            let w = self.fine_guess(&x, &height.rounded(x.bits()), bits)?;
            let step = w.abs().shifted(-(bits as isize));
            let step = step.times(&Precise::integer(self.side() as i64));
            let [inner, outer] = [w.minus(&step), w.plus(&step)].map(|it| it.centre());
            let product = |w: &Precise| Some(w.exp()?.times(w));
            let is_between = product(&inner)?.is_below(&x) && x.is_below(&product(&outer)?);
            let is_on_branch = inner.plus_integer(1).times(&step).is_positive();
            (is_between && is_on_branch).then(|| inner.hull(&outer))
        })
    }

    /// The same method in multiprecision, where `height` is `e·x + 1`.
    fn fine_guess(self, x: &Precise, height: &Precise, bits: usize) -> Option<Precise> {
        let first = if x.to_doubles().hi() < NEAR_BRANCH_POINT {
            let p = height.shifted(1).sqrt()?;
            (p.times(&Precise::integer(self.side() as i64))).plus_integer(-1)
        } else if self == Lower {
            let logarithm = x.negated().log()?;
            logarithm.minus(&logarithm.negated().log()?)
        } else {
            x.log_1p()?
        };
        let mut w = first.centre();
        for _ in 0..MAX_STEPS {
            let factor = x.over(&w)?.log()?.plus_integer(1);
            let next = w.over(&w.plus_integer(1))?.times(&factor).centre();
            let is_settled = next.minus(&w).order() < w.order() - bits as isize - 4;
            w = next;
            if is_settled {
                break;
            }
        }
        Some(w)
    }
}

/// `w·exp(w)`, which solves `y'' - 2y' + y = 0`.
#[derive(Clone, Copy)]
struct Product;

impl Analytic for Product {
    fn identity(self) -> [u64; 3] {
        [0; 3]
    }

    fn reach(self, _: f64) -> f64 {
        0.125
    }

    fn value(self, w: &Precise) -> Option<Precise> {
        Some(w.exp()?.times(w))
    }

    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor> {
        let mut equation = Equation::STRAIGHT;
        equation.q[0] = Interval::point(-2.0 * radius);
        equation.r[0] = Interval::point(radius * radius);
        let w = precise(centre)?;
        let growth = w.exp()?;
        let start = [growth.times(&w), growth.times(&w.plus_integer(1))];
        equation.solution(start, radius)
    }
}
