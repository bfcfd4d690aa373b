//! Moving the joints while the tool stays within the tolerance. Nothing here is a proof.

use super::fit::{Fit, Trial};
use super::least_squares::{combined, dot, length};
use super::travel::Travel;
use crate::answer::Miss;

/// Joints are free if they can move this far, in radians, and it is the stride of a trail.
pub(super) const STRIDE: f64 = 0.12;

/// A motion is weak if a radian of it moves the tool by less than ten tolerances. This is the
/// square of that, as a damping.
const WEAK: f64 = 100.0;

/// A posture is singular if a radian of some motion moves the tool by less than this share of the
/// default tolerance: as with a wrist within a few millionths of a radian of aligned.
const SINGULAR: f64 = 3e-3;

/// The share of the tolerance that a move may use, which leaves the proof some room.
const ROOM: f64 = 0.98;

/// The most strides of a trail in each direction: enough for a turn of two joints together.
const MAX_STRIDES: usize = 80;

const MAX_CORRECTIONS: usize = 6;
const MAX_SLIDES: usize = 120;
const LONGEST_SLIDE: f64 = 0.4;
const SHORTEST_SLIDE: f64 = 1e-9;

impl Fit<'_> {
    /// The part of `motion` that hardly moves the tool, if it has one.
    fn weak_part(&self, trial: &Trial, motion: &[f64]) -> Option<Vec<f64>> {
        let mut still = trial.clone();
        still.residual = [0.0; 6];
        // Each pass keeps at least half of a weak motion, and little of any other.
        let filtered = |motion: &[f64]| self.step(&still, motion, WEAK);
        let twice = filtered(&filtered(motion));
        let thrice = filtered(&twice);
        (length(&thrice) > 0.4 * length(&twice)).then_some(thrice)
    }

    /// A motion that hardly moves the tool, if there is one.
    pub fn weak_motion(&self, trial: &Trial) -> Option<Vec<f64>> {
        // No symmetry of an arm is likely to be at right angles to this.
        let skew = (2..).map(|k| f64::from(k * k).sin());
        let mut motion = Vec::from_iter(skew.take(trial.posture.len()));
        self.weak_part(trial, &motion).or_else(|| {
            let is_at_a_limit = |(&x, it): (&f64, &Travel)| x <= it.lower || x >= it.upper;
            motion.iter_mut().for_each(|x| *x = -*x);
            let is_one_sided = trial.posture.iter().zip(self.travels).any(is_at_a_limit);
            is_one_sided.then(|| self.weak_part(trial, &motion))?
        })
    }

    /// Whether the posture is too near a singularity for a root there to be proved.
    pub fn is_singular_at(&self, posture: &[f64]) -> bool {
        let unit = Miss::TOLERANCE;
        let fit = Self { unit, ..*self };
        let mut trial = fit.at(posture.to_vec());
        trial.residual = [0.0; 6];
        fit.weak_motion(&trial).is_some_and(|motion| {
            // Inverse iteration finds the weakest motion of all.
            let sharpen = |motion: Vec<f64>, _| {
                with_length(&fit.step(&trial, &motion, SINGULAR * SINGULAR), 1.0)
            };
            let weakest = (0..3).fold(motion, sharpen);
            length(&combined([0.0; 6], &trial.columns, &weakest)) < SINGULAR
        })
    }

    /// Takes a step, and corrects at right angles to it. It fails if that leaves the tolerance.
    fn advance(&self, from: &Trial, step: &[f64]) -> Option<Trial> {
        let heading = with_length(step, 1.0);
        let no_pull = vec![0.0; step.len()];
        let mut trial = self.moved(from, step);
        for _ in 0..MAX_CORRECTIONS {
            let ahead = combined([0.0; 6], &trial.columns, &heading);
            let mut across = trial.clone();
            for (column, share) in across.columns.iter_mut().zip(&heading) {
                *column = combined(*column, &[ahead], &[-share]);
            }
            let correction = self.step(&across, &no_pull, WEAK);
            if length(&correction) < 1e-13 {
                break;
            }
            trial = self.moved(&trial, &correction);
        }
        (trial.worst_miss() <= ROOM.max(from.worst_miss())).then_some(trial)
    }

    /// Whether two postures are close, and the way between them stays within the tolerance.
    pub fn are_one_branch(&self, a: &Trial, b: &[f64]) -> bool {
        let half = Vec::from_iter(self.way(&a.posture, b).map(|x| 0.5 * x));
        let apart = 2.0 * length(&half);
        apart < 0.02 * STRIDE || (apart < STRIDE && self.advance(a, &half).is_some())
    }

    /// Postures a stride apart along the family of `start`. There are none if no joint is free.
    pub fn trail(&self, start: &Trial) -> Vec<Trial> {
        let mut trail = Vec::new();
        for heading in self.headings(start) {
            for (count, trial) in self.strides(start, heading).take(MAX_STRIDES).enumerate() {
                if count > 2 && self.separation(&trial.posture, &start.posture) < STRIDE {
                    return trail;
                }
                trail.push(trial);
            }
        }
        trail
    }

    pub fn is_free(&self, trial: &Trial) -> bool {
        let mut headings = self.headings(trial);
        headings.any(|heading| self.strides(trial, heading).next().is_some())
    }

    fn headings(&self, trial: &Trial) -> impl Iterator<Item = Vec<f64>> {
        let both_ways = |motion: Vec<f64>| [1.0, -1.0].map(|sign| with_length(&motion, sign));
        self.weak_motion(trial).into_iter().flat_map(both_ways)
    }

    fn strides(&self, start: &Trial, mut heading: Vec<f64>) -> impl Iterator<Item = Trial> {
        let stride = move |from: &Trial| {
            let step = with_length(&self.weak_part(from, &heading)?, STRIDE);
            let next = self.advance(from, &step)?;
            heading = self.way(&from.posture, &next.posture).collect();
            (dot(&heading, &step) > 0.75 * STRIDE * STRIDE).then_some(next)
        };
        std::iter::successors(Some(start.clone()), stride).skip(1)
    }

    /// The member of the family of `trial` that is nearest to home, as far as a descent finds.
    pub fn slide_home(&self, mut trial: Trial) -> Trial {
        let mut longest = LONGEST_SLIDE;
        for _ in 0..MAX_SLIDES {
            let pull = self
                .home
                .iter()
                .zip(&trial.posture)
                .map(|(home, x)| home - x);
            let Some(motion) = self.weak_part(&trial, &Vec::from_iter(pull)) else {
                break;
            };
            let size = length(&motion).min(longest);
            if size < SHORTEST_SLIDE {
                break;
            }
            let distance = self.distance_from_home(&trial.posture);
            match self.advance(&trial, &with_length(&motion, size)) {
                Some(next) if self.distance_from_home(&next.posture) < distance => {
                    (trial, longest) = (next, LONGEST_SLIDE.min(1.5 * longest));
                }
                _ => longest = 0.25 * size,
            }
        }
        trial
    }
}

fn with_length(motion: &[f64], wanted: f64) -> Vec<f64> {
    let factor = wanted / length(motion);
    motion.iter().map(|x| x * factor).collect()
}
