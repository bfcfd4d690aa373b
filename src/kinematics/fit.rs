//! Moving a posture towards the goal, in doubles. Nothing here is a proof.

use std::array::from_fn;
use std::f64::consts::PI;

use super::chain::Linkage;
use super::frame::{Frame, Motion, Vector};
use super::least_squares::{Twist, combined, dot, length, solve_damped};
use super::real::Doubles;
use super::stance::Stance;
use super::task::Task;
use super::travel::Travel;
use crate::answer::Miss;

/// The first damping, as a share of the cost. It keeps the first step under a radian.
const FIRST_DAMPING: f64 = 0.25;

/// A shorter step is lost in rounding.
const SHORTEST_STEP: f64 = 1e-15;

/// How often the weights of position and orientation are shifted to bring both within bounds.
const REWEIGHTINGS: usize = 12;

/// When a descent ends.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    pub steps: usize,
    /// A step that takes less than this share off the cost is the last.
    pub least_gain: f64,
    /// A cost that is low enough.
    pub enough: f64,
}

impl Patience {
    /// For finding out which branch a start leads to.
    pub const ROUGH: Self = Self {
        steps: 30,
        least_gain: 1e-2,
        enough: 1e-7,
    };
    /// For the least miss on a branch.
    pub const FINE: Self = Self {
        steps: 150,
        least_gain: 1e-6,
        enough: 1e-23,
    };
}

/// The least-squares problem of one goal.
#[derive(Clone, Copy)]
pub(super) struct Fit<'a> {
    pub linkage: &'a Linkage<f64>,
    pub task: Task,
    pub goal: &'a Frame<f64>,
    /// The miss that counts as 1.
    pub unit: Miss,
    pub travels: &'a [Travel],
    /// Each angle is kept on the turn that is nearest to this posture's.
    pub home: &'a [f64],
}

/// A posture with its residual and its Jacobian, both in the units of a [`Fit`].
#[derive(Clone)]
pub(super) struct Trial {
    pub posture: Vec<f64>,
    pub residual: Twist,
    pub columns: Vec<Twist>,
}

impl Trial {
    pub fn cost(&self) -> f64 {
        dot(&self.residual, &self.residual)
    }

    /// The misses in position and in orientation.
    pub fn misses(&self) -> [f64; 2] {
        [length(&self.residual[..3]), length(&self.residual[3..])]
    }

    pub fn worst_miss(&self) -> f64 {
        let [position, orientation] = self.misses();
        position.max(orientation)
    }
}

impl Fit<'_> {
    /// The trial at `posture`, once that is brought within the travels.
    pub fn at(&self, mut posture: Vec<f64>) -> Trial {
        for ((x, travel), &home) in posture.iter_mut().zip(self.travels).zip(self.home) {
            *x = travel.place(*x, home);
        }
        let stance = Stance::new(&Doubles, self.linkage, &posture);
        self.of_stance(&stance, posture)
    }

    pub fn of_stance(&self, stance: &Stance<f64>, posture: Vec<f64>) -> Trial {
        let tool = &stance.tool;
        let weights = [self.unit.metres, self.unit.radians].map(f64::recip);
        let twist = |parts: [Vector<f64>; 2]| from_fn(|i| parts[i / 3].0[i % 3] * weights[i / 3]);
        let mut columns = vec![[0.0; 6]; posture.len()];
        for axis in &stance.axes {
            let spin = match (axis.motion, self.task) {
                (Motion::Slide, _) | (_, Task::Position) => Vector([0.0; 3]),
                (_, Task::Pose) => axis.direction,
                _ => axis.direction - tool.axes[2] * tool.axes[2].dot(axis.direction),
            };
            let column = twist([axis.velocity(tool.origin), spin]);
            columns[axis.joint] = combined(columns[axis.joint], &[column], &[axis.ratio]);
        }
        Trial {
            residual: twist([tool.origin - self.goal.origin, self.rotation_to(tool)]),
            posture,
            columns,
        }
    }

    /// The rotation vector that leads from the goal to the tool.
    fn rotation_to(&self, tool: &Frame<f64>) -> Vector<f64> {
        let crosses = |k: usize| self.goal.axes[k].cross(tool.axes[k]);
        let dots = |k: usize| self.goal.axes[k].dot(tool.axes[k]);
        let (along, cos) = match self.task {
            Task::Position => return Vector([0.0; 3]),
            Task::Direction(_) => (crosses(2), dots(2)),
            Task::Pose => (
                (crosses(0) + crosses(1) + crosses(2)) * 0.5,
                0.5 * (dots(0) + dots(1) + dots(2) - 1.0),
            ),
        };
        match along.length() {
            0.0 if cos < 0.0 => tool.axes[0] * PI,
            0.0 => along,
            sin => along * (sin.atan2(cos) / sin),
        }
    }

    /// The `δ` that makes `|residual + J·δ|² + damping·|δ - pull|²` least, with the joints that
    /// it would push against their limits held still.
    pub fn step(&self, trial: &Trial, pull: &[f64], damping: f64) -> Vec<f64> {
        let (mut columns, mut pull) = (trial.columns.clone(), pull.to_vec());
        loop {
            let right = combined(trial.residual, &columns, &pull);
            let y = solve_damped(&columns, [damping; 6], right);
            let parts = columns.iter().zip(&pull);
            let step = Vec::from_iter(parts.map(|(column, pull)| pull - dot(column, &y)));
            let is_blocked = |&j: &usize| {
                let (x, travel) = (trial.posture[j], self.travels[j]);
                let is_outward =
                    (x <= travel.lower && step[j] < 0.0) || (x >= travel.upper && step[j] > 0.0);
                is_outward && travel.place(x + step[j], self.home[j]) == x
            };
            match (0..step.len()).find(is_blocked) {
                Some(j) => (columns[j], pull[j]) = ([0.0; 6], 0.0),
                None => return step,
            }
        }
    }

    pub fn moved(&self, trial: &Trial, step: &[f64]) -> Trial {
        self.at(trial.posture.iter().zip(step).map(|(x, d)| x + d).collect())
    }

    /// Levenberg and Marquardt's method, with the damping in proportion to the cost.
    pub fn descend(&self, start: Vec<f64>, patience: Patience) -> Trial {
        let no_pull = vec![0.0; start.len()];
        let (mut trial, mut damping) = (self.at(start), FIRST_DAMPING);
        for _ in 0..patience.steps {
            let cost = trial.cost();
            if cost <= patience.enough {
                break;
            }
            let step = self.step(&trial, &no_pull, damping * cost);
            let next = self.moved(&trial, &step);
            let gain = 1.0 - next.cost() / cost;
            if gain > 0.0 {
                (trial, damping) = (next, damping / 3.0);
            } else {
                damping *= 6.0;
            }
            if (gain > 0.0 && gain < patience.least_gain) || length(&step) < SHORTEST_STEP {
                break;
            }
        }
        trial
    }

    /// The least miss near `start`. If only its position or only its orientation is out of
    /// bounds, one is traded for the other by Lawson's reweighting.
    pub fn settle(&self, start: Vec<f64>) -> Trial {
        let least = self.descend(start, Patience::FINE);
        let (mut trial, mut weighted) = (least.clone(), *self);
        // With both misses at most 1, the least cost is at most 2.
        for _ in (0..REWEIGHTINGS).take_while(|_| least.cost() <= 2.0) {
            if trial.worst_miss() < 1.0 {
                return trial;
            }
            let [position, orientation] = trial.misses();
            weighted.unit.metres *= (orientation / position).clamp(0.25, 4.0).sqrt();
            trial = self.at(weighted.descend(trial.posture, Patience::FINE).posture);
        }
        least
    }

    /// How far the joints must move from home.
    pub fn distance_from_home(&self, posture: &[f64]) -> f64 {
        let squares = posture
            .iter()
            .zip(self.home)
            .map(|(x, home)| (x - home).powi(2));
        squares.sum::<f64>().sqrt()
    }

    /// The shortest way between two postures, whatever the limits.
    pub fn way(&self, from: &[f64], to: &[f64]) -> impl Iterator<Item = f64> {
        let joints = self.travels.iter().zip(from).zip(to);
        joints.map(|((travel, &from), &to)| travel.way(from, to))
    }

    pub fn separation(&self, a: &[f64], b: &[f64]) -> f64 {
        self.way(a, b).map(|x| x * x).sum::<f64>().sqrt()
    }
}
