//! A compiled arm.

use std::f64::consts::TAU;
use std::fmt;
use std::path::Path;
use std::time::{Duration, Instant};

use super::chain::{Chain, Linkage};
use super::equations::{Task, goal_parameter};
use super::frame::Motion;
use super::joint::Joint;
use super::pose::check;
use super::real::{Enclosures, Numbers};
use super::report::Report;
use super::robot::listed;
use super::sieve::{Sieve, Sifted};
use super::{Pose, Robot};
use crate::answer::sort_by_box;
use crate::{Answer, Error, Interval, Options, Root, Solver, System};

/// A serial arm, compiled once, to be solved for many poses and from any number of threads.
///
/// Its answers have the free joints as variables and the postures as roots. Each posture is given
/// once, with each angle at the turn nearest zero that the limits allow. A complete answer with no
/// root proves that the pose is out of reach.
///
/// ```
/// use allroots::kinematics::{Arm, Pose};
///
/// let arm = Arm::from_urdf("examples/arm.urdf")?;
/// let present = [0.3, -0.4, 0.9, 0.2, 0.7, -1.1];
/// let mut answer = arm.solve(&Pose::from_matrix(arm.forward(&present)?)?)?;
/// arm.sort_by_distance(&mut answer, &present)?;
/// assert!((answer.roots()[0].point()[2] - 0.9).abs() < 1e-12);
/// # Ok::<(), allroots::Error>(())
/// ```
pub struct Arm {
    chain: Chain,
    linkage: Linkage<Interval>,
    task: Task,
    in_degrees: bool,
    solver: Solver,
    sieve: Option<Sieve>,
    compile_time: Duration,
}

impl Arm {
    /// The arm of a URDF file with one branch that moves. [`Robot::arm`] offers choices.
    pub fn from_urdf(path: impl AsRef<Path>) -> Result<Self, Error> {
        Robot::from_file(path)?.arm().build()
    }

    pub(super) fn new(chain: Chain, task: Task, in_degrees: bool) -> Result<Self, Error> {
        let start = Instant::now();
        let linkage = chain.linkage(&Enclosures);
        Ok(Self {
            solver: Solver::new(&chain.system(task)?)?,
            sieve: (task == Task::Pose)
                .then(|| Sieve::new(&chain, &linkage))
                .flatten(),
            chain,
            linkage,
            task,
            in_degrees,
            compile_time: start.elapsed(),
        })
    }

    /// The free joints' names, from the base to the tip.
    pub fn joints(&self) -> impl ExactSizeIterator<Item = &str> {
        self.chain.joints.iter().map(|joint| &*joint.name)
    }

    /// Finds every posture that reaches `pose`.
    pub fn solve(&self, pose: &Pose) -> Result<Answer, Error> {
        self.solve_with(pose, &Options::new())
    }

    /// Finds every posture that reaches `pose`, within the limits of `options`.
    pub fn solve_with(&self, pose: &Pose, options: &Options) -> Result<Answer, Error> {
        let start = Instant::now();
        let goal = pose.frame(&Enclosures);
        let sifted = (self.sieve.as_ref()).map(|sieve| sieve.sift(&goal, &options.stop(start)));
        let Sifted { cover, examined } = sifted.unwrap_or_default();
        let set =
            |options: Options, (entry, range)| options.param_in(&goal_parameter(entry), range);
        let mut options = goal
            .entries()
            .enumerate()
            .fold(options.left_since(start), set);
        options.cover = cover;

        let mut answer = self.solver.solve_with(&options)?;
        self.express(&mut answer);
        // The goal is the caller's own, and the implied equations are theorems, not assumptions.
        (answer.parameters, answer.implied) = (Vec::new(), 0);
        answer.stats.boxes += examined;
        answer.stats.compile_time = self.compile_time;
        answer.stats.search_time = start.elapsed();
        Ok(answer)
    }

    /// Solves many poses side by side. The time limit of `options` is for all of them together.
    pub fn solve_each(&self, poses: &[Pose], options: &Options) -> Result<Vec<Answer>, Error> {
        options.share_among(poses, |pose, options| self.solve_with(pose, &options))
    }

    /// Where the tip is at a posture: a homogeneous matrix, by rows, rounded to doubles.
    pub fn forward(&self, posture: &[f64]) -> Result<[[f64; 4]; 4], Error> {
        self.check_posture(posture)?;
        let values = self.chain.joints.iter().zip(posture);
        let values =
            Vec::from_iter(values.map(|(joint, &x)| Enclosures.decimal(x) / self.unit(joint)));
        let count = self.linkage.drives.len();
        Ok(self.linkage.outward(&Enclosures, &values, count).matrix())
    }

    /// Puts the postures that are nearest to `posture` first, by Euclidean distance in radians and
    /// lengths. A joint that can turn all the way round counts by the shortest way that its limits
    /// allow.
    pub fn sort_by_distance(&self, answer: &mut Answer, posture: &[f64]) -> Result<(), Error> {
        self.check_posture(posture)?;
        let travel = |(joint, (from, to)): (&Joint, (&f64, &f64))| {
            let [from, to] = [from, to].map(|x| x / self.unit(joint).mid());
            let shortest = to - from - TAU * ((to - from) / TAU).round();
            let is_allowed = joint
                .allowed()
                .is_some_and(|it| it.contains(from + shortest));
            if joint.is_periodic && is_allowed {
                shortest
            } else {
                to - from
            }
        };
        let distance = |root: &Root| {
            let joints = self
                .chain
                .joints
                .iter()
                .zip(posture.iter().zip(root.point()));
            joints.map(travel).fold(0.0, f64::hypot)
        };
        answer
            .roots
            .sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        Ok(())
    }

    /// The equations for one pose, in radians and with every number exact.
    pub fn system(&self, pose: &Pose) -> Result<System, Error> {
        self.chain.system_for(self.task, pose)
    }

    /// One of its answers in a roboticist's words, as `allroots ik` prints it.
    pub fn report<'a>(&self, answer: &'a Answer) -> impl fmt::Display + use<'a> {
        Report {
            answer,
            units: self
                .chain
                .joints
                .iter()
                .map(|it| self.unit(it).mid())
                .collect(),
        }
    }

    fn check_posture(&self, posture: &[f64]) -> Result<(), Error> {
        if posture.len() != self.joints().len() {
            return Err(Error::Invalid(format!(
                "the posture has {} values: give one for each of {}",
                posture.len(),
                listed(self.joints())
            )));
        }
        check(posture)
    }

    /// The caller's measure of one radian, or of one unit of length.
    fn unit(&self, joint: &Joint) -> Interval {
        match joint.motion {
            Motion::Turn if self.in_degrees => Interval::point(180.0) / Interval::PI,
            _ => Interval::ONE,
        }
    }

    /// Brings every angle to the turn at which it is reported, and to the caller's unit.
    fn express(&self, answer: &mut Answer) {
        let joints = &self.chain.joints;
        let in_unit = |joint: &Joint, x: Interval| match self.unit(joint) {
            Interval::ONE => x,
            unit => x * unit,
        };
        let posture = |root: &Root| {
            let sides = joints.iter().zip(root.bounds());
            let wound: Vec<_> = sides
                .map(|(joint, &x)| joint.wound(x))
                .collect::<Option<_>>()?;
            let sides = joints.iter().zip(wound);
            let is_at_a_limit = sides.clone().any(|(joint, x)| joint.is_at_a_limit(x));
            let bounds = sides.map(|(joint, x)| in_unit(joint, x)).collect();
            Some(root.in_coordinates(bounds, is_at_a_limit))
        };
        answer.roots = answer.roots.iter().filter_map(posture).collect();
        sort_by_box(&mut answer.roots, Root::bounds);

        let regions = answer.undecided.iter_mut().map(|it| &mut it.bounds);
        for bounds in regions.chain(&mut answer.pending) {
            for (joint, x) in joints.iter().zip(bounds) {
                *x = in_unit(joint, joint.wound_apart(*x));
            }
        }
        for region in &mut answer.undecided {
            for (joint, x) in joints.iter().zip(&mut region.point) {
                let guess = Interval::point(*x);
                *x = in_unit(joint, joint.wound(guess).unwrap_or(guess)).mid();
            }
        }
    }
}

impl fmt::Debug for Arm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joints: Vec<_> = self.joints().collect();
        f.debug_struct("Arm")
            .field("joints", &joints)
            .finish_non_exhaustive()
    }
}
