//! The postures within the tolerance of one goal, or else a proof that there is none.
//!
//! Descents in doubles find them, from the roots of the exact pose and from scattered starts.
//! Each is then proved in interval arithmetic, from the very numbers that the caller gets.

use super::branches::{Candidate, one_for_each_branch, samples};
use super::fit::{Fit, Patience, Trial};
use super::frame::Frame;
use super::geometry::Geometry;
use super::miss::miss;
use super::sieve::Regular;
use super::travel::{Travel, scattered};
use crate::answer::{Miss, Posture, Postures, Reach, Root};
use crate::base::Stop;
use crate::interval::{Boxed, Interval};

/// The starts where the exact search finds the branches, and only near misses are left to find.
/// It trades time near a singularity for the chance of overlooking one of those.
const FEW_STARTS: usize = 32;

/// The starts where nothing else finds the branches.
const MANY_STARTS: usize = 96;

/// Rough descents that end closer than this, in radians, have found the same thing.
const SAME_END: f64 = 5e-3;

/// A rough descent is refined if it ends within this share of the arm's scale, or is already
/// within a few tolerances.
const PROMISING: f64 = 0.03;

/// A posture that is past a limit by less than this, in radians, may have a near miss at the limit.
const JUST_PAST: f64 = 0.2;

pub(super) struct Approach<'a> {
    pub geometry: &'a Geometry,
    /// Its unit is the tolerance.
    pub fit: Fit<'a>,
    pub goal: &'a Frame<Interval>,
    pub stop: &'a Stop,
}

impl Approach<'_> {
    /// Postures that seem to be within the tolerance, beginning with those from home. They are
    /// sought less hard if a sieve will find the branches.
    pub fn scout(&self, has_sieve: bool) -> Vec<Vec<f64>> {
        let travels = self.fit.travels;
        let is_square = travels.len() == self.fit.task.settled() && !self.geometry.is_redundant;
        let count = if is_square && has_sieve {
            FEW_STARTS
        } else {
            MANY_STARTS
        };
        let mut found = self.by_home();
        found.extend(self.descend_from(self.starts(travels, count), Vec::new()));
        found
    }

    /// Home itself, if it is a member of a family within the tolerance, and a descent from it.
    fn by_home(&self) -> Vec<Vec<f64>> {
        let home = self.fit.at(self.fit.home.to_vec());
        let is_member = home.worst_miss() < 1.0 && self.fit.is_free(&home);
        let settled = self.on_its_turn(home.posture.clone());
        let member = is_member.then_some(home.posture);
        member.into_iter().chain(settled).collect()
    }

    /// The same, for a regular goal whose `roots` are known.
    pub fn scout_beside(&self, roots: &[Root], regular: &Regular) -> Vec<Vec<f64>> {
        let (boxes, home, travels) = (&regular.surroundings, self.fit.home, self.fit.travels);
        let has_no_root = |sides: &&Vec<_>| !roots.iter().any(|it| it.bounds().meets(sides));
        let starts = Vec::from_iter(boxes.iter().filter(has_no_root).map(|it| it.centre()));
        let roots = Vec::from_iter(roots.iter().map(|it| it.point().to_vec()));
        let mut found = self.descend_from(starts.into_iter(), roots.clone());

        // A box that is wide, or reaches a limit, may hold more than one branch.
        let is_clear = |(side, travel): (&Interval, &Travel)| {
            travel.lower < side.lo() && side.hi() < travel.upper
        };
        if !(regular.are_narrow && boxes.iter().all(|it| it.iter().zip(travels).all(is_clear))) {
            found.extend(self.descend_from(self.starts(travels, FEW_STARTS), roots.clone()));
        }

        let nearest_turn = |posture: &Vec<f64>| {
            let way = self.fit.way(home, posture);
            let turned = Vec::from_iter(home.iter().zip(way).map(|(home, way)| home + way));
            let excesses = turned.iter().zip(travels).map(|(&x, it)| it.excess(x));
            let excess = excesses.fold(0.0, f64::max);
            (excess > 0.0 && excess < JUST_PAST).then(|| self.on_its_turn(turned))?
        };
        let nearer = Vec::from_iter(roots.iter().chain(&found).filter_map(nearest_turn));
        found.splice(..0, nearer);
        // Of two near misses that are one branch, the first is kept.
        if !found.is_empty() {
            found.splice(..0, self.by_home());
        }
        found
    }

    /// The end of a descent that, past a limit, does not leave for another turn.
    fn on_its_turn(&self, start: Vec<f64>) -> Option<Vec<f64>> {
        let fenced = Vec::from_iter(self.fit.travels.iter().map(|it| it.without_turns()));
        within_tolerance(self.over(&fenced).settle(start))
    }

    /// Where descents end within the tolerance, if not at `ends` that are known.
    fn descend_from(
        &self,
        starts: impl Iterator<Item = Vec<f64>>,
        mut ends: Vec<Vec<f64>>,
    ) -> Vec<Vec<f64>> {
        let unlimited = self.unlimited();
        let (open, bounded) = (self.rough(&unlimited), self.rough(self.fit.travels));
        let mut found = Vec::new();
        for start in starts {
            let end = open.descend(start, Patience::ROUGH).posture;
            if ends.iter().any(|it| open.separation(it, &end) < SAME_END) {
                continue;
            }
            ends.push(end.clone());
            let end = bounded.descend(end, Patience::ROUGH);
            if end.worst_miss() < PROMISING || self.fit.at(end.posture.clone()).worst_miss() < 4.0 {
                found.extend(within_tolerance(self.fit.settle(end.posture)));
            }
        }
        found
    }

    /// Concludes from the exact pose's roots and guesses, and from what was scouted.
    pub fn conclude(
        &self,
        roots: Vec<Vec<f64>>,
        guesses: impl Iterator<Item = Vec<f64>>,
        mut found: Vec<Vec<f64>>,
    ) -> Postures {
        let guesses = guesses
            .take(MANY_STARTS)
            .take_while(|_| !self.stop.is_due());
        found.extend(guesses.filter_map(|it| within_tolerance(self.fit.settle(it))));
        let mut outcome = Postures {
            tolerance: self.fit.unit,
            reach: Reach::Reached,
            postures: self.proved(roots, found),
            samples: self.geometry.is_redundant,
            nearest: None,
            limits_are_the_cause: None,
            is_requested: false,
        };
        if outcome.postures.is_empty() {
            self.look_harder(&mut outcome);
        }
        outcome
    }

    /// The postures to offer, of those that are proved to be within the tolerance.
    pub fn proved(&self, roots: Vec<Vec<f64>>, found: Vec<Vec<f64>>) -> Vec<Posture> {
        let candidates = match self.geometry.is_redundant && roots.is_empty() {
            true => samples(self.fit, found, self.stop),
            false => one_for_each_branch(self.fit, roots, found, self.stop),
        };
        let measured = candidates.into_iter().filter_map(|it| self.measured(it));
        measured
            .filter(|it| it.miss.is_within(self.fit.unit))
            .collect()
    }

    /// The candidate in the caller's units and within the limits, with a bound on its miss there.
    pub fn measured(&self, candidate: Candidate) -> Option<Posture> {
        let dials = &self.geometry.dials;
        let readings = dials.iter().zip(candidate.posture);
        let point: Vec<_> = readings
            .map(|(dial, x)| dial.reading(x))
            .collect::<Option<_>>()?;
        let values = Vec::from_iter(dials.iter().zip(&point).map(|(dial, &x)| dial.value(x)));
        Some(Posture {
            at_limit: dials
                .iter()
                .zip(&point)
                .any(|(dial, &x)| dial.is_at_a_limit(x)),
            point,
            miss: self.miss(&values),
            exact: candidate.is_exact,
            free: candidate.is_free,
        })
    }

    pub fn miss(&self, posture: &[Interval]) -> Miss {
        miss(&self.geometry.exact, self.fit.task, self.goal, posture)
    }

    pub fn starts(&self, travels: &[Travel], count: usize) -> impl Iterator<Item = Vec<f64>> {
        scattered(travels)
            .take(count)
            .take_while(|_| !self.stop.is_due())
    }

    pub fn unlimited(&self) -> Vec<Travel> {
        self.fit
            .travels
            .iter()
            .map(|it| it.without_limits())
            .collect()
    }

    pub fn over<'t>(&'t self, travels: &'t [Travel]) -> Fit<'t> {
        Fit {
            travels,
            ..self.fit
        }
    }

    /// The fit whose descents converge from furthest away.
    pub fn rough<'t>(&'t self, travels: &'t [Travel]) -> Fit<'t> {
        Fit {
            unit: self.geometry.scale,
            ..self.over(travels)
        }
    }
}

pub(super) fn within_tolerance(trial: Trial) -> Option<Vec<f64>> {
    (trial.worst_miss() < 1.0).then_some(trial.posture)
}
