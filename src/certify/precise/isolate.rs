//! Ruling a box out, or proving its one solution, where doubles are too short.
//!
//! The boxes are still of doubles. Only the equations are evaluated more finely.

use std::cell::Cell;

use super::mean_value::MeanValueForm;
use super::{Interpreter, Value};
use crate::certify::{Certificate, Certified};
use crate::interval::Interval;
use crate::interval::precise::{Enclosure, Entry, Expansion, Precise};
use crate::system::Draft;

/// The working precision. It trades time for how much cancellation can be seen through.
const BITS: usize = 256;

/// A box grows by this share of its width before the test, so that a root on a cut is inside it.
const PADDING: f64 = 0.125;

/// The products that expanding the equations over one box may take. It trades time for sharpness.
const EXPANSION_EFFORT: usize = 20_000;

/// The most steps spent on narrowing a proved root. Most need five.
const MAX_NARROWINGS: usize = 64;

/// What a box was found to hold.
pub(crate) enum Verdict {
    NoSolution,
    /// No solution but this one, which may lie just outside.
    AtMost(Certified),
    /// Nothing is decided, but every solution in the box is in `rest`. A proof may yet go through
    /// on a box that holds `image`.
    Open {
        rest: Vec<Interval>,
        image: Vec<Interval>,
    },
    /// A function may be undefined in the box, jump, or be infinitely steep.
    Irregular,
}

pub(crate) struct Isolator<'s> {
    equations: Interpreter<'s>,
    parameters: Vec<Precise>,
    effort: usize,
}

impl<'s> Isolator<'s> {
    pub fn new(system: &'s Draft, parameters: &[Value]) -> Option<Self> {
        let parameters = parameters.iter().map(|value| value.enclose(BITS));
        Some(Self {
            equations: Interpreter::of_equations(system),
            parameters: parameters.collect::<Option<_>>()?,
            effort: 0,
        })
    }

    /// The work done so far, roughly in products.
    pub fn effort(&self) -> usize {
        self.effort
    }

    /// The least work that one box takes.
    pub fn least_effort(&self, variables: usize) -> usize {
        3 * (self.equations.cost() + variables.pow(3))
    }

    /// If Krawczyk's operator maps a box into its interior, the box holds exactly one solution
    /// (Neumaier, *Interval Methods for Systems of Equations*, section 5.1).
    pub fn examine(&mut self, domain: &[Interval]) -> Verdict {
        let pad = |&side: &Interval| {
            let padded = side + Interval::symmetric(PADDING * side.width());
            padded + Interval::symmetric(f64::MIN_POSITIVE)
        };
        let region: Vec<_> = domain.iter().map(pad).collect();
        let form = match self.mean_value_form(&region) {
            Ok(form) => form,
            Err(verdict) => return verdict,
        };
        let Some(narrowed) = form.narrow(domain) else {
            return Verdict::NoSolution;
        };
        match form.krawczyk() {
            Some(image) if image.iter().zip(&region).all(|(x, &y)| x.is_interior_to(y)) => {
                Verdict::AtMost(Certified {
                    enclosure: self.narrowed(image),
                    region,
                    certificate: Certificate::Krawczyk,
                })
            }
            Some(image) => match intersection(&narrowed, &image) {
                Some(rest) => Verdict::Open { rest, image },
                None => Verdict::NoSolution,
            },
            None => Verdict::Open {
                rest: narrowed,
                image: region,
            },
        }
    }

    /// Each image holds every solution of its box, so none is lost.
    fn narrowed(&mut self, mut enclosure: Vec<Interval>) -> Vec<Interval> {
        for _ in 0..MAX_NARROWINGS {
            let is_tight = enclosure
                .iter()
                .all(|x| x.hi() <= x.lo().next_up().next_up());
            if is_tight {
                break;
            }
            let image = self
                .mean_value_form(&enclosure)
                .ok()
                .and_then(|form| form.krawczyk());
            match image.and_then(|image| intersection(&enclosure, &image)) {
                Some(narrower) if narrower != enclosure => enclosure = narrower,
                _ => break,
            }
        }
        enclosure
    }

    /// The form over a box, or the verdict that evaluation alone gives.
    fn mean_value_form(&mut self, domain: &[Interval]) -> Result<MeanValueForm, Verdict> {
        let side = |&x: &Interval| Some(Precise::from_doubles(x)?.with_bits(BITS));
        let domain: Option<Vec<_>> = domain.iter().map(side).collect();
        let domain = domain.ok_or(Verdict::Irregular)?;
        let allowance = Cell::new(EXPANSION_EFFORT);
        let variables = Expansion::variables(&domain, &allowance);
        let jets = self.equations.jets(&variables, &self.parameters, BITS);
        self.effort += self.least_effort(domain.len()) + EXPANSION_EFFORT - allowance.get();

        let jets = jets.ok_or(Verdict::Irregular)?;
        let mut ranges = jets.iter().filter_map(|jet| jet.value.range());
        if ranges.any(|range| !range.holds_zero()) {
            return Err(Verdict::NoSolution);
        }
        let entry = |(j, slope): &(u64, Expansion)| Some((*j, slope.range()?));
        let jacobian = jets
            .iter()
            .map(|jet| jet.slopes.iter().map(entry).collect());
        let centre: Vec<_> = domain.iter().map(Precise::centre).collect();
        let values = self.equations.values(&centre, &self.parameters, BITS);
        Ok(MeanValueForm {
            values: values.ok_or(Verdict::Irregular)?,
            jacobian: jacobian.collect::<Option<_>>().ok_or(Verdict::Irregular)?,
            offsets: domain
                .iter()
                .zip(&centre)
                .map(|(x, c)| x.minus(c))
                .collect(),
            centre,
        })
    }
}

fn intersection(a: &[Interval], b: &[Interval]) -> Option<Vec<Interval>> {
    a.iter().zip(b).map(|(x, &y)| x.intersection(y)).collect()
}
