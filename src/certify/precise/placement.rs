//! Settling in multiprecision whether a proved solution is a root: whether it lies in the domain,
//! and whether the side conditions are defined there and hold.

use std::cell::{LazyCell, RefCell};

use dashu_ratio::RBig;

use super::corrector::Corrector;
use super::margins::{Doubts, Margin, Margins};
use super::refiner::{Refiner, least_effort};
use crate::base::Stop;
use crate::certify::certified::Certified;
use crate::compile::Evaluator;
use crate::interpret::{ExactValue, Interpreter};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};
use crate::system::Draft;

/// The precisions that are tried. The last resolves every double.
const PRECISIONS: [usize; 2] = [256, 2400];

/// A margin under 2^this is less than any double.
const NEGLIGIBLE_ORDER: isize = -1100;

/// A solution is refined to 2^this of its scale, which is far below the spacing of doubles.
const FINE_ORDER: isize = -100;

/// Only rounding is left in a box whose sides are below this share of their scales.
const TIGHT_SHARE: f64 = 1e-13;

/// The most products for one step of refining a box that may be too wide to be placed, and for
/// one that is placed already or is tight.
const MAX_EFFORT: usize = 3_000_000;
const MAX_SPARE_EFFORT: usize = 20_000;

/// This many interval parameters are varied in search of a root, each in so many steps.
const MAX_VARIED: usize = 4;
const STEPS: u8 = 16;

/// Where a proved solution lies. The order is from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Placement {
    Outside,
    Unknown,
    /// Within rounding of an edge, or within the spread that an interval parameter gives it.
    OnBoundary,
    Inside,
}

pub(crate) struct Placer<'s> {
    equations: Interpreter<'s>,
    corrector: RefCell<Corrector>,
    margins: Margins<'s>,
    values: Vec<ExactValue>,
    stop: &'s Stop,
}

/// One proved solution: its box, and the size against which each side is narrow or wide.
#[derive(Clone, Copy)]
struct Solution<'a> {
    bounds: &'a [Interval],
    scales: &'a [f64],
    doubts: &'a Doubts,
}

impl<'s> Placer<'s> {
    pub fn new(
        system: &'s Draft,
        values: Vec<ExactValue>,
        evaluator: Evaluator,
        stop: &'s Stop,
    ) -> Self {
        Self {
            equations: Interpreter::of_equations(system).until(stop),
            corrector: RefCell::new(Corrector::new(evaluator, stop)),
            margins: Margins::new(system),
            values,
            stop,
        }
    }

    /// Says where the solution lies, and narrows its enclosure as far as that took.
    pub fn place(&self, proof: &mut Certified, scales: &[f64], doubts: &Doubts) -> Placement {
        let bounds = proof.enclosure.clone();
        let solution = Solution {
            bounds: &bounds,
            scales,
            doubts,
        };
        let values = self.values.clone();
        let Some((place, fine)) = self.settle(solution, &values) else {
            return Placement::Unknown;
        };
        for (side, fine) in proof.enclosure.iter_mut().zip(fine) {
            *side = side.intersection(fine.to_doubles()).unwrap_or(*side);
        }
        if place != Placement::Unknown || !values.iter().any(ExactValue::is_interval) {
            return place;
        }
        // The spread is overestimated, so it must be shown to reach the domain.
        let stop = self.stop;
        let is_a_root = |values: Vec<ExactValue>| {
            let outcome = self.settle(solution, &values);
            outcome.is_some_and(|(place, _)| place >= Placement::OnBoundary)
        };
        match samples(&values)
            .take_while(|_| !stop.is_due())
            .any(is_a_root)
        {
            true => Placement::OnBoundary,
            false => Placement::Unknown,
        }
    }

    fn can_refine(&self, solution: Solution) -> bool {
        let Doubts {
            variables,
            conditions,
        } = solution.doubts;
        let is_in_doubt = variables.iter().chain(conditions).any(|&it| it);
        let limit = match is_in_doubt && !is_tight(solution.bounds, solution.scales) {
            true => MAX_EFFORT,
            false => MAX_SPARE_EFFORT,
        };
        least_effort(&self.equations, solution.bounds.len()) <= limit
    }

    /// The place for these values of the parameters, and a finer box around the solution.
    fn settle(
        &self,
        solution: Solution,
        values: &[ExactValue],
    ) -> Option<(Placement, Vec<Precise>)> {
        let sides = solution.bounds.iter().map(|&x| Precise::from_doubles(x));
        let mut fine: Vec<_> = sides.collect::<Option<_>>()?;
        let is_spread = values.iter().any(ExactValue::is_interval);
        for bits in PRECISIONS {
            let parameters = values.iter().map(|value| value.enclose(bits));
            let parameters: Vec<_> = parameters.collect::<Option<_>>()?;
            let is_fine = |x: &[Precise]| is_fine(x, solution.scales);
            // Half the bits are enough for a residual unless much cancels, as the refiner then finds.
            let values_at = |x: &[Precise]| {
                let x = Vec::from_iter(x.iter().map(|it| it.with_bits(bits / 2)));
                self.equations.values(&x, &parameters, bits / 2)
            };
            fine.iter_mut()
                .for_each(|side| *side = side.with_bits(bits));
            (self.corrector.borrow_mut()).narrow(solution.bounds, &mut fine, values_at, is_fine);
            if self.can_refine(solution) {
                let refiner = Refiner {
                    equations: &self.equations,
                    parameters: &parameters,
                    bits,
                    stop: self.stop,
                };
                fine = refiner.refined(fine, is_fine);
            }
            let margins = self.margins.over(solution.doubts, &fine, &parameters, bits);
            let is_clear = margins.iter().all(Margin::is_positive);
            let doubles: Vec<_> = fine.iter().map(Precise::to_doubles).collect();
            let place = if margins.iter().any(Margin::is_violated) {
                Placement::Outside
            } else if !is_spread && is_tight(&doubles, solution.scales) {
                self.by_distance(solution.doubts, &margins, &fine, &parameters, bits)
            } else if is_clear {
                Placement::Inside
            } else {
                Placement::Unknown
            };
            if place != Placement::Unknown || is_spread || self.stop.is_due() {
                return Some((place, fine));
            }
        }
        Some((Placement::Unknown, fine))
    }

    /// An edge is within rounding if its margin is no larger than it is proved to change by, from
    /// the centre of the box to a point a few doubles away. So a margin whose sign is hidden only by
    /// cancellation is not taken for an edge.
    fn by_distance(
        &self,
        doubts: &Doubts,
        margins: &[Margin],
        fine: &[Precise],
        parameters: &[Precise],
        bits: usize,
    ) -> Placement {
        let at = |share: fn(usize) -> f64| {
            let moved = |(j, side): (usize, &Precise)| {
                let (centre, doubles) = (side.with_bits(bits).centre(), side.to_doubles());
                let reach = 4.0 * doubles.width().max(f64::EPSILON * doubles.magnitude());
                let step = Precise::from_doubles(Interval::point(share(j) * reach));
                step.map_or(centre.clone(), |step| centre.plus(&step))
            };
            let point: Vec<_> = fine.iter().enumerate().map(moved).collect();
            self.margins.over(doubts, &point, parameters, bits)
        };
        let at_centre = at(|_| 0.0);
        // Two directions, the second in no simple ratio, so that an edge is not along both.
        let diagonal = at(|_| 1.0);
        let oblique = LazyCell::new(|| at(|j| -((j + 1) as f64 * 0.618_034).fract()));
        let place = |(k, margin): (usize, &Margin)| {
            let value = |margins: &[Margin]| margins.get(k)?.value.clone();
            let is_near = value(&at_centre).is_some_and(|here| {
                let is_within = |there: Precise| here.abs().is_at_most(&there.minus(&here).abs());
                let is_negligible =
                    bits == PRECISIONS[1] && here.holds_zero() && here.order() < NEGLIGIBLE_ORDER;
                value(&diagonal).is_some_and(is_within)
                    || is_negligible
                    || value(&oblique).is_some_and(is_within)
            });
            match (is_near && margin.value.is_some(), margin.is_positive()) {
                (true, _) => Placement::OnBoundary,
                (false, true) => Placement::Inside,
                (false, false) => Placement::Unknown,
            }
        };
        let places = margins.iter().enumerate().map(place);
        places.min().unwrap_or(Placement::Inside)
    }
}

fn is_fine(sides: &[Precise], scales: &[f64]) -> bool {
    let is_fine = |(side, scale): (&Precise, &f64)| {
        side.width().order() <= scale.log2() as isize + FINE_ORDER
    };
    sides.iter().zip(scales).all(is_fine)
}

fn is_tight(bounds: &[Interval], scales: &[f64]) -> bool {
    let mut sides = bounds.iter().zip(scales);
    sides.all(|(side, scale)| side.width() <= TIGHT_SHARE * scale)
}

/// The parameters at their centres, but for the first few intervals: those are at their corners,
/// and then one by one at each step between their ends.
fn samples(values: &[ExactValue]) -> impl Iterator<Item = Vec<ExactValue>> {
    let intervals = (0..values.len()).filter(|&k| values[k].is_interval());
    let varied: Vec<_> = intervals.take(MAX_VARIED).collect();
    let corner = |choice: usize| {
        let end = |(bit, &k): (usize, &usize)| (k, STEPS * u8::from(choice >> bit & 1 == 1));
        Vec::from_iter(varied.iter().enumerate().map(end))
    };
    let mut choices = vec![Vec::new()];
    choices.extend((0..1 << varied.len()).map(corner));
    choices.extend(
        varied
            .iter()
            .flat_map(|&k| (1..STEPS).map(move |step| vec![(k, step)])),
    );
    choices.into_iter().map(move |steps| {
        let sample = |(k, value): (usize, &ExactValue)| {
            let step = steps
                .iter()
                .find(|it| it.0 == k)
                .map_or(STEPS / 2, |it| it.1);
            value.at(RBig::from(step) / RBig::from(STEPS))
        };
        values.iter().enumerate().map(sample).collect()
    })
}
