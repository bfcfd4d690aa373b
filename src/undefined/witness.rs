//! The search for a witness: a box with interior, on all of which an operand is defined and in a
//! gap, and which no side condition excludes.

use std::collections::VecDeque;

use allroots_codegen::Decoration;

use super::probe::{Demand, Judge, Shortfall, speck};
use crate::compile::{Program, Runner};
use crate::interval::Interval;

/// The probes of each of the two phases. It trades finding very thin parts for the time lost on a
/// gap that is only touched, as in `sqrt(x^2 - 2*x + 1)`.
const MAX_PROBES: usize = 200;

/// The steps of kernels in each phase, which bound the search in a large system.
const MAX_STEPS: usize = 250_000;

/// Boxes are cut and probed off centre, as a domain's centre is often a special point.
const OFF_CENTRE: f64 = 0.4871;

/// Whether an operand is in a gap somewhere that the conditions allow.
pub(super) struct Query<'a> {
    pub operand: &'a Demand,
    pub conditions: &'a [Demand],
    /// Narrows a box to where the answer may be yes.
    pub narrowing: &'a Program,
}

#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub has_witness: bool,
    /// What the search cost.
    pub steps: usize,
}

impl Query<'_> {
    /// Subdivides the domain, which settles most queries, and then descends from the probe that
    /// came nearest, which finds a thin part that interval arithmetic is too coarse to locate.
    pub fn decide(&self, domain: &[Interval], parameters: &[Interval]) -> Verdict {
        let demands = self.conditions.iter().chain([self.operand]);
        let programs = demands.map(|it| &it.program).chain([self.narrowing]);
        let steps_per_probe = domain.len() + programs.map(Program::steps).sum::<u64>() as usize;
        let max_probes = (MAX_STEPS / steps_per_probe).clamp(1, MAX_PROBES);
        let mut search = Search {
            domain,
            narrowing: self.narrowing.runner(parameters),
            judge: Judge::new(self.operand, self.conditions, parameters),
            probes: 0,
        };
        let outcome = search.subdivide(max_probes).and_then(|nearest| {
            nearest.map_or(Ok(()), |miss| search.descend(miss, 2 * max_probes))
        });
        Verdict {
            has_witness: outcome.is_err(),
            steps: search.probes * steps_per_probe,
        }
    }
}

/// Ends the search early.
struct Found;

/// A box whose probe is no witness.
struct Miss {
    part: Vec<Interval>,
    probe: Vec<Interval>,
    shortfall: Shortfall,
}

struct Search<'a> {
    domain: &'a [Interval],
    narrowing: Runner,
    judge: Judge,
    probes: usize,
}

impl Search<'_> {
    /// Probes boxes, the largest first. Gives the nearest miss, unless no box is left.
    fn subdivide(&mut self, max_probes: usize) -> Result<Option<Miss>, Found> {
        let mut queue = VecDeque::from([(self.domain.to_vec(), 0)]);
        let mut nearest: Option<Miss> = None;
        while let Some((part, depth)) = queue.pop_front() {
            if let Some(miss) = self.examine(part)? {
                let variables = &miss.shortfall.variables;
                let halves = halves(&miss.part, variables[depth % variables.len()]);
                queue.extend(halves.map(|half| (half, depth + 1)));
                let distance = miss.shortfall.distance;
                if (nearest.as_ref()).is_none_or(|it| distance < it.shortfall.distance) {
                    nearest = Some(miss);
                }
            }
            if self.probes >= max_probes {
                return Ok(nearest);
            }
        }
        Ok(None)
    }

    /// It is `None` if the box holds no witness that splitting could find.
    fn examine(&mut self, mut part: Vec<Interval>) -> Result<Option<Miss>, Found> {
        self.probes += 1;
        if self.narrowing.run(&part) == Decoration::Empty {
            return Ok(None);
        }
        let narrowed = self.narrowing.outputs(0);
        for (&variable, side) in self.narrowing.variables().iter().zip(narrowed) {
            part[variable] = part[variable].intersection(side).unwrap_or(part[variable]);
        }
        // A variable whose domain is one point needs no interior.
        let probe = part.iter().zip(self.domain).map(|(&side, &whole)| {
            speck(side.cut_at(OFF_CENTRE), side).or((side == whole).then_some(whole))
        });
        let Some(probe) = probe.collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let mut shortfall = self.judge.shortfall(&probe).ok_or(Found)?;
        (shortfall.variables).retain(|&variable| probe[variable] != part[variable]);
        Ok((!shortfall.variables.is_empty()).then_some(Miss {
            part,
            probe,
            shortfall,
        }))
    }

    /// Moves one variable at a time. Its stride grows after a gain, and else shrinks and turns.
    fn descend(&mut self, miss: Miss, max_probes: usize) -> Result<(), Found> {
        let (mut probe, mut best) = (miss.probe, miss.shortfall);
        let first_stride = |side: &Interval| side.cut_at(0.75) - side.cut_at(0.5);
        let mut strides = Vec::from_iter(miss.part.iter().map(first_stride));
        while self.probes < max_probes {
            self.probes += 1;
            let variable = best.variables[self.probes % best.variables.len()];
            let before = probe[variable];
            let moved = speck(before.lo() + strides[variable], self.domain[variable]);
            probe[variable] = moved.unwrap_or(before);
            let shortfall = self.judge.shortfall(&probe).ok_or(Found)?;
            if shortfall.distance < best.distance && !shortfall.variables.is_empty() {
                best = shortfall;
                strides[variable] *= 1.5;
            } else {
                probe[variable] = before;
                strides[variable] *= -0.5;
            }
        }
        Ok(())
    }
}

fn halves(part: &[Interval], variable: usize) -> [Vec<Interval>; 2] {
    let side = part[variable];
    let cut = side.cut_at(OFF_CENTRE);
    [(side.lo(), cut), (cut, side.hi())].map(|(lo, hi)| {
        let mut half = part.to_vec();
        half[variable] = Interval::between(lo, hi);
        half
    })
}
