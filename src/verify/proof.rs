//! Proving that a box around a given one holds exactly one solution, and closing in on it.

use super::krawczyk::{Arithmetic, Equations, Krawczyk};
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// The precision at which work starts. Two words are as fast as one.
pub(super) const FIRST_BITS: usize = 128;

/// What is tried, from the fastest to the sharpest.
const ATTEMPTS: [(Arithmetic, usize); 4] = [
    (Arithmetic::Doubles, FIRST_BITS),
    (Arithmetic::Precise, FIRST_BITS),
    (Arithmetic::Expanded, 2 * FIRST_BITS),
    (Arithmetic::Expanded, 8 * FIRST_BITS),
];

/// How often a box is inflated before an attempt is given up.
const INFLATIONS: usize = 12;

/// After this many, an image that is several times as wide as its box will never fit one.
const SETTLING_INFLATIONS: usize = 2;

/// Each inflation adds 2^this of the width, and 2^that, or less to a side that is as small itself.
const GROWTH_ORDER: isize = -4;
const LEAST_ORDER: isize = -1000;

/// Steps that contract a box on which the slopes vary too much for a proof.
const CONTRACTIONS: usize = 24;

/// With more variables, a new operator costs more than the steps that it would save.
const MAX_RENEWED: usize = 32;

/// A step is worth another if it takes 2^this of some side's width away. It trades time for how
/// sharp a kink can be at the solution.
const PROGRESS_ORDER: isize = -6;

/// Steps at one precision. At a kink each gains only a fraction of a digit, so this trades how many
/// digits such a root can have for an end to the work.
const MAX_STEPS: usize = 1000;

/// The equations have exactly one solution in `region`, and it lies in `enclosure`.
pub(super) struct Proof {
    pub enclosure: Vec<Precise>,
    region: Vec<Precise>,
    operator: Krawczyk,
    pub arithmetic: Arithmetic,
    pub bits: usize,
}

impl Proof {
    /// A proof whose region holds every solution in `bounds`.
    pub fn around(equations: Equations, bounds: &[Precise]) -> Option<Self> {
        let covering = |bounds: &[Precise]| {
            let attempt = |(arithmetic, bits)| Self::attempt(equations, bounds, arithmetic, bits);
            ATTEMPTS.into_iter().find_map(attempt)
        };
        covering(bounds).or_else(|| covering(&contracted(equations, bounds)?))
    }

    fn attempt(
        equations: Equations,
        bounds: &[Precise],
        arithmetic: Arithmetic,
        bits: usize,
    ) -> Option<Self> {
        let inflated = |(side, image): (&Precise, &Precise)| {
            let both = side.hull(image).with_bits(bits);
            let least = Precise::integer(1).shifted(match both.holds_zero() {
                true => LEAST_ORDER,
                false => LEAST_ORDER.min(both.order() - f64::MANTISSA_DIGITS as isize),
            });
            both.plus(&both.width().shifted(GROWTH_ORDER).plus(&least).symmetric())
        };
        let mut enclosure = bounds.to_vec();
        for round in 0..INFLATIONS {
            let region: Vec<_> = bounds.iter().zip(&enclosure).map(inflated).collect();
            let operator = Krawczyk::new(equations, &region, arithmetic, bits)?;
            enclosure = operator.image(equations, &region, bits)?;
            if enclosure
                .iter()
                .zip(&region)
                .all(|(x, y)| x.is_interior_to(y))
            {
                return Some(Self {
                    enclosure,
                    region,
                    operator,
                    arithmetic,
                    bits,
                });
            }
            let has_run_away =
                |(x, y): (&Precise, &Precise)| y.width().shifted(2).is_below(&x.width());
            if round >= SETTLING_INFLATIONS && enclosure.iter().zip(&region).any(has_run_away) {
                break;
            }
        }
        None
    }

    /// Narrows the enclosure at the present precision until it `is_enough`, and says if it is.
    pub fn narrow(&mut self, equations: Equations, is_enough: impl Fn(&[Precise]) -> bool) -> bool {
        for _ in 0..MAX_STEPS {
            if is_enough(&self.enclosure) || equations.stop.is_due() || !self.step(equations) {
                break;
            }
        }
        is_enough(&self.enclosure)
    }

    /// Whether the step made progress.
    fn step(&mut self, equations: Equations) -> bool {
        let Some(image) = self.operator.image(equations, &self.enclosure, self.bits) else {
            return false;
        };
        let mut has_progressed = false;
        for ((side, image), region) in self.enclosure.iter_mut().zip(image).zip(&self.region) {
            let before = side.width();
            *side = side.intersection(&image).unwrap_or(image);
            // Around zero a side could shrink for ever.
            let is_coarse = before.order() > region.order() - self.bits as isize;
            has_progressed |= is_coarse && has_shrunk(&before, side);
        }
        has_progressed
    }

    /// Goes on at this precision, with the slopes over the present enclosure where that pays.
    pub fn sharpen(&mut self, equations: Equations, bits: usize) {
        self.bits = bits;
        let arithmetic = self.arithmetic.max(Arithmetic::Precise);
        if self.region.len() <= MAX_RENEWED
            && let Some(operator) = Krawczyk::new(equations, &self.enclosure, arithmetic, bits)
        {
            self.operator = operator;
        }
    }
}

/// A smaller box that holds every solution in `bounds`, if Krawczyk's operator finds one.
fn contracted(equations: Equations, bounds: &[Precise]) -> Option<Vec<Precise>> {
    let step = |sides: &Vec<Precise>| {
        let operator = Krawczyk::new(equations, sides, Arithmetic::Precise, FIRST_BITS)?;
        let image = operator.image(equations, sides, FIRST_BITS)?;
        let common = sides.iter().zip(&image).map(|(x, y)| x.intersection(y));
        let next: Vec<_> = common.collect::<Option<_>>()?;
        let is_progress = sides
            .iter()
            .zip(&next)
            .any(|(x, y)| has_shrunk(&x.width(), y));
        is_progress.then_some(next)
    };
    let steps = std::iter::successors(step(&bounds.to_vec()), step);
    steps.take(CONTRACTIONS).last()
}

fn has_shrunk(width_before: &Precise, side: &Precise) -> bool {
    let wanted = width_before.minus(&width_before.shifted(PROGRESS_ORDER));
    side.width().is_below(&wanted)
}
