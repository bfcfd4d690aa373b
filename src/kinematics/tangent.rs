//! Ruling out a small box of postures by Taylor's theorem.
//!
//! For any force `f` and torque `t`, let `φ = f·(p - p*) + t·w`. Here `p - p*` is the tool's error
//! in position, and `w` is the axis of its error in orientation times the sine of that angle.
//! Within the tolerance `φ ≤ |f|·metres + |t|·radians`. A box on which `φ` is larger is ruled out.

use std::array::from_fn;

use super::fit::Trial;
use super::frame::{Motion, Vector};
use super::least_squares::{Twist, dot, length, solve_damped};
use super::lever::Centred;
use super::real::{Doubles, Enclosures, Numbers, Real};
use super::task::Task;
use crate::interval::Interval;

/// The rounds of reweighting in the choice of `f` and `t`. More rule out a box a little sooner.
const ROUNDS: usize = 5;

/// No term's weight falls below this share of the whole, so that none is divided by zero.
const LEAST_SHARE: f64 = 1e-4;

/// Over three axes, `Σ |t × gₖ|/2` is at most `√1.5·|t|`.
const TORQUE_CURVATURE: f64 = 1.25;

impl<R: Real> Centred<'_, R> {
    /// Bounds on the second-order terms of `p` and of `w` over the box.
    ///
    /// For drives `i ≤ j`, `∂ᵢ∂ⱼp` is zero if `i` slides, and else no longer than `∂ⱼp`. That
    /// length changes by no more than the drives beyond `j` shift the tool.
    fn remainders(&self, numbers: &impl Numbers<Real = R>) -> [R; 2] {
        let (zero, half) = (numbers.decimal(0.0), numbers.around(0.5));
        // Sums over the drives beyond this one: of shifts, of bounds on them, and of turns.
        let (mut shift, mut sweep, mut turn) = (zero, zero, zero);
        let (mut position, mut orientation) = (zero, zero);
        for (axis, &radius) in self.stance.axes.iter().zip(&self.radii).rev() {
            if axis.motion == Motion::Slide {
                (shift, sweep) = (shift + radius, sweep + radius);
                continue;
            }
            let lever = axis.velocity(self.stance.tool.origin).length();
            let own = radius * (lever + shift);
            position = position + radius * (sweep + half * own);
            orientation = orientation + radius * (turn + half * radius);
            (shift, sweep, turn) = (shift + radius * lever, sweep + own, turn + radius);
        }
        [position, orientation * numbers.around(TORQUE_CURVATURE)]
    }
}

impl Centred<'_, f64> {
    /// The force and torque that seem best, if they seem to rule the box out. `trial` is at the
    /// centre, in metres and radians, and `radii` are the joints'.
    pub fn separating_wrench(&self, trial: &Trial, radii: &[f64]) -> Option<Twist> {
        let [position, orientation] = self.remainders(&Doubles);
        let play = [
            position + self.tolerance.metres,
            orientation + self.tolerance.radians,
        ];
        let [metres, radians] = trial.misses();
        if metres <= play[0] && radians.min(1.0) <= play[1] {
            return None;
        }
        // Reweighted least squares make the sum of these terms least, for a given `φ`.
        let mut terms = vec![1.0; 2 + radii.len()];
        for _ in 0..ROUNDS {
            let weighted = |((column, radius), term): ((&Twist, &f64), &f64)| {
                let weight = radius / term.sqrt();
                column.map(|x| x * weight)
            };
            let columns = trial
                .columns
                .iter()
                .zip(radii)
                .zip(&terms[2..])
                .map(weighted);
            let damping = from_fn(|i| play[i / 3].powi(2) / terms[i / 3]);
            let wrench = solve_damped(&Vec::from_iter(columns), damping, trial.residual);

            terms = vec![
                play[0] * length(&wrench[..3]),
                play[1] * length(&wrench[3..]),
            ];
            let slopes = trial.columns.iter().map(|it| dot(it, &wrench).abs());
            terms.extend(slopes.zip(radii).map(|(slope, radius)| slope * radius));
            let sum: f64 = terms.iter().sum();
            if dot(&wrench, &trial.residual) > sum {
                return Some(wrench);
            }
            terms
                .iter_mut()
                .for_each(|it| *it = (*it / sum).max(LEAST_SHARE));
        }
        None
    }
}

impl Centred<'_, Interval> {
    /// Whether the wrench proves that no posture within `radii` of the centre is within the
    /// tolerance.
    pub fn is_separated_by(&self, wrench: Twist, radii: &[f64]) -> bool {
        let [force, torque] = [0, 3].map(|i| Vector(from_fn(|k| Interval::point(wrench[i + k]))));
        let tool = &self.stance.tool;
        // `t·w` is the sum of `(t × gₖ)·aₖ` over the goal's axes and the tool's, halved for three.
        let share = Interval::point(if self.task == Task::Pose { 0.5 } else { 1.0 });
        let mut value = force.dot(tool.origin - self.goal.origin);
        let mut moment = Vector([Interval::ZERO; 3]);
        for &k in self.task.axes() {
            let pull = torque.cross(self.goal.axes[k]) * share;
            value += pull.dot(tool.axes[k]);
            moment = moment + tool.axes[k].cross(pull);
        }

        let mut slopes = vec![Interval::ZERO; radii.len()];
        for axis in &self.stance.axes {
            let mut slope = force.dot(axis.velocity(tool.origin));
            if axis.motion == Motion::Turn {
                slope += moment.dot(axis.direction);
            }
            slopes[axis.joint] += slope * axis.ratio;
        }
        for (slope, &radius) in slopes.into_iter().zip(radii) {
            value += slope * Interval::symmetric(radius);
        }
        let [position, orientation] = self.remainders(&Enclosures);
        let play = force.length() * (position + Enclosures.around(self.tolerance.metres))
            + torque.length() * (orientation + Enclosures.around(self.tolerance.radians));
        value.lo() > play.hi()
    }
}
