//! Choosing the postures to offer: one for each branch, or samples of a redundant arm's.

use super::family::STRIDE;
use super::fit::{Fit, Trial};
use crate::answer::Miss;
use crate::base::Stop;

/// The most postures that are given of a redundant arm.
const MAX_SAMPLES: usize = 16;

/// No two samples are closer than this, in radians.
const SAMPLE_SPACING: f64 = 0.3;

/// So many of the samples slide towards home, to find the nearest posture of all.
const SLIDING_SAMPLES: usize = 12;

/// Of two turns of one posture, one that is nearer home by this much is worth listing too.
const NEARER_TURN: f64 = 1.0;

/// A posture that is yet to be proved.
pub(super) struct Candidate {
    pub posture: Vec<f64>,
    pub is_exact: bool,
    pub is_free: bool,
}

/// The branches that are known so far.
struct Branches<'a> {
    fit: Fit<'a>,
    listed: Vec<Candidate>,
    /// Postures along every family that has a member in the list.
    trails: Vec<Vec<f64>>,
}

/// Every root, and a posture for each other branch or family that one of `found` lies on.
pub(super) fn one_for_each_branch(
    fit: Fit,
    roots: Vec<Vec<f64>>,
    found: Vec<Vec<f64>>,
    stop: &Stop,
) -> Vec<Candidate> {
    let (mut listed, mut free_roots) = (Vec::new(), Vec::new());
    for root in roots {
        let (fit, trial) = narrowed(fit, root);
        let is_free = fit.is_free(&trial);
        free_roots.extend(is_free.then(|| trial.posture.clone()));
        listed.push(Candidate {
            posture: trial.posture,
            is_exact: true,
            is_free,
        });
    }
    let trails = Vec::new();
    let mut branches = Branches {
        fit,
        listed,
        trails,
    };
    for posture in found.into_iter().chain(free_roots) {
        branches.add(posture);
        if stop.is_due() {
            break;
        }
    }
    branches.listed
}

impl Branches<'_> {
    fn add(&mut self, posture: Vec<f64>) {
        let (fit, trial) = narrowed(self.fit, posture);
        if self.is_on_a_trail(&trial) {
            return;
        }
        if !fit.is_free(&trial) {
            let whole = self.fit.at(trial.posture);
            if !self.is_listed(&whole.posture, |it| self.fit.are_one_branch(&whole, it)) {
                self.list(whole, false);
            }
            return;
        }
        let slid = fit.slide_home(trial);
        if self.is_on_a_trail(&slid) {
            return;
        }
        let mut trail = fit.trail(&slid);
        trail.push(slid);
        (self.trails).extend(trail.iter().map(|it| it.posture.clone()));
        let distance = |it: &Trial| fit.distance_from_home(&it.posture);
        trail.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        let nearest = fit.slide_home(trail.swap_remove(0));
        let is_same = |it: &[f64]| fit.separation(it, &nearest.posture) < 0.02 * STRIDE;
        if !self.is_listed(&nearest.posture, is_same) {
            self.list(nearest, true);
        }
    }

    fn is_on_a_trail(&self, trial: &Trial) -> bool {
        let is_close = |it: &Vec<f64>| self.fit.separation(it, &trial.posture) < STRIDE;
        self.trails.iter().any(is_close)
    }

    /// A root just past a limit is listed a turn away, where it does not stand for `posture`.
    fn is_listed(&self, posture: &[f64], is_same: impl Fn(&[f64]) -> bool) -> bool {
        let furthest = self.fit.distance_from_home(posture) + NEARER_TURN;
        let mut listed = self.listed.iter().map(|it| &it.posture);
        listed.any(|it| self.fit.distance_from_home(it) < furthest && is_same(it))
    }

    fn list(&mut self, trial: Trial, is_free: bool) {
        self.listed.push(Candidate {
            posture: trial.posture,
            is_exact: false,
            is_free,
        });
    }
}

/// The posture that is nearest to home, and others of `found` that lie far apart.
pub(super) fn samples(fit: Fit, mut found: Vec<Vec<f64>>, stop: &Stop) -> Vec<Candidate> {
    let by_distance = |a: &Vec<f64>, b: &Vec<f64>| {
        (fit.distance_from_home(a)).total_cmp(&fit.distance_from_home(b))
    };
    let slid = |posture: &Vec<f64>| {
        let (fit, trial) = narrowed(fit, posture.clone());
        match stop.is_due() {
            true => trial.posture,
            false => fit.slide_home(trial).posture,
        }
    };
    found.sort_by(by_distance);
    let nearest = found
        .iter()
        .take(SLIDING_SAMPLES)
        .map(slid)
        .min_by(by_distance);
    let mut chosen = Vec::from_iter(nearest);
    while chosen.len() < MAX_SAMPLES {
        let clearance = |posture: &Vec<f64>| {
            let separations = chosen.iter().map(|it| fit.separation(it, posture));
            separations.fold(f64::INFINITY, f64::min)
        };
        let others = found.iter().map(|it| (clearance(it), it));
        match others.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((SAMPLE_SPACING.., furthest)) => chosen.push(furthest.clone()),
            _ => break,
        }
    }
    let candidate = |posture| {
        let (fit, trial) = narrowed(fit, posture);
        Candidate {
            is_free: fit.is_free(&trial),
            is_exact: false,
            posture: trial.posture,
        }
    };
    chosen.into_iter().map(candidate).collect()
}

/// The fit in which to explore the family of a posture. A wide tolerance would make every joint
/// free, so a member may miss by at most the default tolerance more than this posture does.
fn narrowed(fit: Fit, posture: Vec<f64>) -> (Fit, Trial) {
    let trial = fit.at(posture);
    let (Miss { metres, radians }, [position, orientation]) = (fit.unit, trial.misses());
    let unit = Miss {
        metres: metres.min(position * metres + Miss::TOLERANCE.metres),
        radians: radians.min(orientation * radians + Miss::TOLERANCE.radians),
    };
    let narrow = Fit { unit, ..fit };
    (narrow, narrow.at(trial.posture))
}
