//! Mean-value forms in multiprecision, and closing in on a solution by them.

use std::cell::Cell;

use crate::base::Stop;
use crate::interpret::{Interpreter, MeanValueForm};
use crate::precise::{Enclosure, Expansion, MatrixEntry, Precise};

/// The products that expanding the equations over one box may take. It trades time for sharpness.
const EXPANSION_EFFORT: usize = 50_000;

/// The most steps spent on narrowing a proved root. Most need five.
const MAX_NARROWINGS: usize = 64;

/// Equations, with values for their parameters and a precision.
#[derive(Clone, Copy)]
pub(super) struct Refiner<'r> {
    pub equations: &'r Interpreter<'r>,
    pub parameters: &'r [Precise],
    pub bits: usize,
    pub stop: &'r Stop,
}

/// Why a box has no mean-value form.
pub(super) enum NoForm {
    /// An equation is not zero anywhere on it.
    NoSolution,
    /// A function may be undefined in it, jump, or be infinitely steep.
    Irregular,
}

/// The least work that one form takes, roughly in products.
pub(super) fn least_effort(equations: &Interpreter, variables: usize) -> usize {
    3 * (equations.cost() + variables.pow(3))
}

impl Refiner<'_> {
    /// Narrows a box until it `is_enough`, or no longer shrinks. Each image holds every solution of
    /// its box, so none is lost.
    pub fn refined(
        self,
        mut enclosure: Vec<Precise>,
        is_enough: impl Fn(&[Precise]) -> bool,
    ) -> Vec<Precise> {
        for _ in 0..MAX_NARROWINGS {
            if is_enough(&enclosure) {
                break;
            }
            let form = self.mean_value_form(&enclosure, &mut 0).ok();
            let Some(image) = form.and_then(|form| form.krawczyk(self.stop)) else {
                break;
            };
            let mut has_shrunk = false;
            for (side, image) in enclosure.iter_mut().zip(image) {
                let before = side.width();
                *side = side.intersection(&image).unwrap_or(side.clone());
                has_shrunk |= side.width().is_below(&before.times_ratio(7, 8));
            }
            if !has_shrunk {
                break;
            }
        }
        enclosure
    }

    /// Also adds the products that it took to `effort`.
    pub fn mean_value_form(
        self,
        domain: &[Precise],
        effort: &mut usize,
    ) -> Result<MeanValueForm, NoForm> {
        let Self {
            equations,
            parameters,
            bits,
            ..
        } = self;
        let domain: Vec<_> = domain.iter().map(|side| side.with_bits(bits)).collect();
        let allowance = Cell::new(EXPANSION_EFFORT);
        let jets = equations.jets(&Expansion::variables(&domain, &allowance), parameters, bits);
        *effort += least_effort(equations, domain.len()) + EXPANSION_EFFORT - allowance.get();

        let jets = jets.ok_or(NoForm::Irregular)?;
        let mut ranges = jets.iter().filter_map(|jet| jet.value.range());
        if ranges.any(|range| !range.holds_zero()) {
            return Err(NoForm::NoSolution);
        }
        let entry = |(j, slope): &(u64, Expansion)| Some((*j, slope.range()?));
        let jacobian = jets
            .iter()
            .map(|jet| jet.slopes.iter().map(entry).collect());
        let centre: Vec<_> = domain.iter().map(Precise::centre).collect();
        Ok(MeanValueForm {
            values: equations
                .values(&centre, parameters, bits)
                .ok_or(NoForm::Irregular)?,
            jacobian: jacobian.collect::<Option<_>>().ok_or(NoForm::Irregular)?,
            offsets: domain
                .iter()
                .zip(&centre)
                .map(|(x, c)| x.minus(c))
                .collect(),
            centre,
        })
    }
}
