//! A goal for which no posture was found: the proof that there is none, its cause, and the nearest miss.

use super::approach::{Approach, within_tolerance};
use super::branches::Candidate;
use super::exclusion::{Exclusion, Outcome};
use super::fit::{Patience, Trial};
use super::travel::Travel;
use crate::answer::{Postures, Reach};
use crate::interval::Interval;

/// The starts in search of the nearest miss, and how many of their ends are refined.
const NEAREST_STARTS: usize = 16;
const REFINED: usize = 3;

/// The most boxes for a proof that a goal is out of reach, and that it is so without limits too.
/// They bound the time, to about a second.
const PROOF_BOXES: u64 = 150_000;
const CAUSE_BOXES: u64 = 10_000;

impl Approach<'_> {
    /// Proves the goal out of reach, or finds a posture after all, or says that neither worked.
    pub fn look_harder(&self, outcome: &mut Postures) {
        let mut nearest = self.nearest_miss(self.fit.travels);
        let has_whole_turns = self.fit.travels.iter().all(|it| it.has_a_whole_turn());
        if nearest.worst_miss() >= 1.0 {
            let domain = match has_whole_turns {
                true => &self.unlimited_domain(),
                false => &self.geometry.domain,
            };
            match self.exclude(domain, PROOF_BOXES) {
                Outcome::Excluded => outcome.reach = Reach::OutOfReach,
                Outcome::Open(hint) => nearest = better(nearest, self.fit.settle(hint)),
            }
        }
        if outcome.reach == Reach::OutOfReach {
            outcome.limits_are_the_cause = match has_whole_turns {
                true => Some(false),
                false => self.limits_are_the_cause(),
            };
        } else {
            let found = Vec::from_iter(within_tolerance(nearest.clone()));
            outcome.postures = self.proved(Vec::new(), found);
            if !outcome.postures.is_empty() {
                return;
            }
            outcome.reach = Reach::Unsettled;
        }
        outcome.nearest = self.measured(Candidate {
            posture: nearest.posture,
            is_exact: false,
            is_free: false,
        });
    }

    fn limits_are_the_cause(&self) -> Option<bool> {
        let unlimited = self.unlimited();
        let nearest = self.nearest_miss(&unlimited).posture;
        let point = Vec::from_iter(nearest.into_iter().map(Interval::point));
        if self.miss(&point).is_within(self.fit.unit) {
            return Some(true);
        }
        let outcome = self.exclude(&self.unlimited_domain(), CAUSE_BOXES);
        matches!(outcome, Outcome::Excluded).then_some(false)
    }

    fn unlimited_domain(&self) -> Vec<Interval> {
        let side = |travel: &Travel| match travel.is_periodic {
            true => Interval::PI.hull(-Interval::PI),
            false => Interval::ENTIRE,
        };
        self.fit.travels.iter().map(side).collect()
    }

    fn nearest_miss(&self, travels: &[Travel]) -> Trial {
        let (fit, rough) = (self.over(travels), self.rough(travels));
        let end = |start| fit.at(rough.descend(start, Patience::ROUGH).posture);
        let mut ends = Vec::from_iter(self.starts(travels, NEAREST_STARTS).map(end));
        ends.sort_by(|a, b| a.cost().total_cmp(&b.cost()));
        let refined = ends
            .into_iter()
            .take(REFINED)
            .map(|it| fit.settle(it.posture));
        refined.fold(fit.settle(fit.home.to_vec()), better)
    }

    fn exclude(&self, domain: &[Interval], budget: u64) -> Outcome {
        let exclusion = Exclusion {
            fit: self.fit,
            linkage: &self.geometry.exact,
            goal: self.goal,
            stop: self.stop,
        };
        exclusion.search(domain, budget)
    }
}

/// One that is within the tolerance, or else the one with the lower cost.
fn better(a: Trial, b: Trial) -> Trial {
    let rank = |it: &Trial| (it.worst_miss() >= 1.0, it.cost());
    if rank(&b) < rank(&a) { b } else { a }
}
