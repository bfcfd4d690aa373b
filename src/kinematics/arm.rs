//! A compiled arm.

use std::f64::consts::TAU;
use std::fmt;
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use allroots_codegen::Kernels;

use super::angle::large_angle;
use super::approach::Approach;
use super::chain::{Chain, Linkage};
use super::exact::ExactSearch;
use super::geometry::Geometry;
use super::joint::Joint;
use super::pose::{Pose, check};
use super::real::{Doubles, Enclosures, Numbers};
use super::report::Report;
use super::robot::{Robot, listed};
use super::task::Task;
use crate::answer::{Answer, Curves, Miss, Posture, Reach, Root};
use crate::base::{Error, Warning};
use crate::interval::Interval;
use crate::solver::{Options, Solver, Tracer};
use crate::system::System;

/// A serial arm, compiled once, to be solved for many poses and from any number of threads.
///
/// Its answers have the free joints as variables. [`Answer::postures`] are the ones to send to the
/// robot, and [`Answer::reach`] says whether there are any. The roots are about the exact pose:
/// each is given once, with each angle at the turn nearest zero that the limits allow.
///
/// ```
/// use allroots::kinematics::{Arm, Pose};
///
/// let arm = Arm::from_urdf("examples/arm.urdf")?;
/// let present = [0.3, -0.4, 0.9, 0.2, 0.7, -1.1];
/// let pose = Pose::from_matrix(arm.forward(&present)?)?;
/// let answer = arm.solve_near(&pose, &present, &allroots::Options::new())?;
/// assert!((answer.postures()[0].point()[2] - 0.9).abs() < 1e-12);
/// # Ok::<(), allroots::Error>(())
/// ```
pub struct Arm {
    chain: Chain,
    linkage: Linkage<Interval>,
    geometry: Geometry,
    in_degrees: bool,
    kernels: Kernels,
    exact: ExactSearch,
    compile_time: Duration,
    warnings: Vec<Warning>,
}

impl Arm {
    /// The arm of a URDF file with one branch that moves. [`Robot::arm`] offers choices.
    pub fn from_urdf(path: impl AsRef<Path>) -> Result<Self, Error> {
        Robot::from_file(path)?.arm().build()
    }

    pub(super) fn new(
        chain: Chain,
        task: Task,
        in_degrees: bool,
        kernels: Kernels,
        warnings: Vec<Warning>,
    ) -> Result<Self, Error> {
        let start = Instant::now();
        let geometry = Geometry::new(&chain, task, in_degrees);
        Ok(Self {
            exact: ExactSearch::new(&chain, &geometry, kernels)?,
            linkage: chain.linkage(&Enclosures),
            chain,
            geometry,
            in_degrees,
            kernels,
            compile_time: start.elapsed(),
            warnings,
        })
    }

    /// The free joints' names, from the base to the tip.
    pub fn joints(&self) -> impl ExactSizeIterator<Item = &str> {
        self.chain.joints.iter().map(|joint| &*joint.name)
    }

    /// What was noticed in its joints and in the values at which some are held. Every answer
    /// repeats these.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// What is noticed in a pose. Its answer repeats this.
    pub fn pose_warning(&self, pose: &Pose) -> Option<Warning> {
        let name = pose
            .large_angle()
            .filter(|_| self.geometry.task != Task::Position)?;
        Some(large_angle(&format!("the pose's {name}")))
    }

    /// What is noticed in a posture. An answer that is sorted by it repeats this.
    pub fn posture_warning(&self, posture: &[f64]) -> Option<Warning> {
        let mut values = self.chain.joints.iter().zip(posture);
        let (joint, _) =
            values.find(|(joint, x)| !self.in_degrees && joint.looks_like_degrees(**x))?;
        Some(large_angle(&format!(
            "the posture's angle for `{}`",
            joint.name
        )))
    }

    /// Finds every posture that reaches `pose`.
    pub fn solve(&self, pose: &Pose) -> Result<Answer, Error> {
        self.solve_with(pose, &Options::new())
    }

    /// Finds every posture that reaches `pose`, within the limits of `options`.
    pub fn solve_with(&self, pose: &Pose, options: &Options) -> Result<Answer, Error> {
        self.solve_from(pose, None, options)
    }

    /// Like [`Arm::solve_with`], for an arm that is now at `near`. Each posture is on the turn that
    /// is nearest to it and, where joints are free, is the nearest member of its family. The
    /// nearest posture comes first, and so does the nearest root.
    pub fn solve_near(
        &self,
        pose: &Pose,
        near: &[f64],
        options: &Options,
    ) -> Result<Answer, Error> {
        self.check_posture(near)?;
        let mut answer = self.solve_from(pose, Some(near), options)?;
        self.sort_by_distance(&mut answer, near)?;
        Ok(answer)
    }

    fn solve_from(
        &self,
        pose: &Pose,
        near: Option<&[f64]>,
        options: &Options,
    ) -> Result<Answer, Error> {
        let (start, geometry) = (Instant::now(), &self.geometry);
        pose.check_for(geometry.task)?;
        let goal = pose.goal(&Enclosures, geometry.task);
        let rough_goal = pose.goal(&Doubles, geometry.task);
        let tolerance = pose.tolerance.unwrap_or(Miss::TOLERANCE);
        let zero = vec![0.0; self.joints().len()];
        let home = self.in_radians(near.unwrap_or(&zero));
        let approach = Approach {
            fit: geometry.fit(&rough_goal, tolerance, &home),
            geometry,
            goal: &goal,
            stop: &options.controls.stop(start),
        };
        let options = options.left_since(start);
        let (mut answer, found) = self.exact.solve(&self.chain, &approach, options)?;

        let roots = answer.roots.iter().map(|it| self.in_radians(it.point()));
        let guesses = answer
            .undecided
            .iter()
            .map(|it| self.in_radians(it.point()));
        let mut postures = approach.conclude(roots.collect(), guesses, found);
        postures.is_requested = pose.tolerance.is_some();
        if postures.reach == Reach::OutOfReach {
            (answer.undecided, answer.pending, answer.limit) = (Vec::new(), Vec::new(), None);
        } else if !answer.is_complete() {
            answer.limit = answer.limit.or(approach.stop.limit());
        }
        answer.arm = Some(Box::new(postures));
        if answer.postures().iter().any(Posture::is_free) {
            self.sort_postures(&mut answer, near.unwrap_or(&zero));
        }
        improve_guesses(&mut answer);

        answer.warnings.extend_from_slice(&self.warnings);
        answer.warnings.extend(self.pose_warning(pose));
        answer.stats.compile_time = self.compile_time;
        answer.stats.search_time = start.elapsed();
        Ok(answer)
    }

    /// Solves many poses side by side. The time limit of `options` is for all of them together.
    pub fn solve_each(&self, poses: &[Pose], options: &Options) -> Result<Vec<Answer>, Error> {
        options.share_among(poses.len(), |index, options| {
            self.solve_with(&poses[index], &options)
        })
    }

    /// Where the tip is at a posture: a homogeneous matrix, by rows, rounded to doubles.
    pub fn forward(&self, posture: &[f64]) -> Result<[[f64; 4]; 4], Error> {
        self.check_posture(posture)?;
        let values = self.geometry.dials.iter().zip(posture);
        let values = Vec::from_iter(values.map(|(dial, &x)| Enclosures.decimal(x) / dial.unit));
        let count = self.linkage.drives.len();
        Ok(self.linkage.outward(&Enclosures, &values, count).matrix())
    }

    /// Puts the roots and the postures that are nearest to `posture` first, by Euclidean distance in
    /// radians and lengths. For a root, a joint that can turn all the way round counts by the
    /// shortest way that its limits allow. [`Arm::solve_near`] also moves the postures nearer.
    pub fn sort_by_distance(&self, answer: &mut Answer, posture: &[f64]) -> Result<(), Error> {
        self.check_posture(posture)?;
        let home = self.in_radians(posture);
        let travel = |(joint, (from, to)): (&Joint, (&f64, f64))| {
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
                .zip(home.iter().zip(self.in_radians(root.point())));
            joints.map(travel).fold(0.0, f64::hypot)
        };
        answer
            .roots
            .sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        self.sort_postures(answer, posture);
        let warning = self.posture_warning(posture);
        let warning = warning.filter(|it| !answer.warnings.contains(it));
        answer.warnings.extend(warning);
        Ok(())
    }

    /// The equations for one pose, in radians and with every number exact.
    pub fn system(&self, pose: &Pose) -> Result<System, Error> {
        pose.check_for(self.geometry.task)?;
        self.chain.system_for(self.geometry.task, pose)
    }

    /// Like [`Solver::write_proof`], for an answer in radians. The proof is about [`Arm::system`],
    /// as that is read back from its text.
    pub fn write_proof(
        &self,
        pose: &Pose,
        answer: &mut Answer,
        options: &Options,
        output: impl Write,
    ) -> Result<(), Error> {
        if self.in_degrees {
            return Err(Error::Invalid(
                "a proof is about radians: build the arm without degrees".to_owned(),
            ));
        }
        let system = self.system(pose)?.to_string().parse()?;
        Solver::with_kernels(&system, self.kernels)?.write_proof(answer, options, output)
    }

    /// The whole self-motion of an arm with one joint to spare: every posture within the limits
    /// that reaches `pose` exactly, as curves.
    pub fn motion(&self, pose: &Pose, options: &Options) -> Result<Curves, Error> {
        let (start, task) = (Instant::now(), self.geometry.task);
        pose.check_for(task)?;
        let tracer = Tracer::with_kernels(&self.chain.locus_for(task, pose)?, self.kernels)?;
        let mut curves = tracer.trace(&options.left_since(start))?;
        // The implied equations are this crate's own, so the caller assumes nothing.
        let answer = &mut curves.coverage.0;
        answer.implied = 0;
        answer
            .warnings
            .extend(self.warnings.iter().cloned().chain(self.pose_warning(pose)));
        Ok(curves.in_units(&Vec::from_iter(
            self.geometry.dials.iter().map(|it| it.unit),
        )))
    }

    /// One of its answers in a roboticist's words, as `allroots ik` prints it.
    pub fn report<'a>(&self, answer: &'a Answer) -> impl fmt::Display + use<'a> {
        Report {
            answer,
            units: self.geometry.dials.iter().map(|it| it.unit.mid()).collect(),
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

    fn in_radians(&self, posture: &[f64]) -> Vec<f64> {
        let values = posture.iter().zip(&self.geometry.dials);
        values.map(|(x, dial)| x / dial.unit.mid()).collect()
    }

    fn sort_postures(&self, answer: &mut Answer, near: &[f64]) {
        let home = self.in_radians(near);
        let distance = |posture: &Posture| {
            let values = self.in_radians(posture.point()).into_iter().zip(&home);
            values.map(|(x, home)| x - home).fold(0.0, f64::hypot)
        };
        if let Some(arm) = &mut answer.arm {
            (arm.postures).sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        }
    }
}

/// A posture that lies in an undecided region is the best guess there.
fn improve_guesses(answer: &mut Answer) {
    let postures = answer.arm.iter().flat_map(|it| &it.postures);
    for region in &mut answer.undecided {
        let is_inside = |it: &&Posture| {
            !it.exact
                && region
                    .bounds
                    .iter()
                    .zip(&it.point)
                    .all(|(side, &x)| side.contains(x))
        };
        if let Some(posture) = postures.clone().find(is_inside) {
            region.point.clone_from(&posture.point);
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
