//! A compiled robot arm.

use std::path::PathBuf;
use std::sync::Arc;

use allroots::Error;
use allroots::kinematics::{self, Pose, Robot};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::error::exception;
use crate::locus::Found;
use crate::search::{Outcome, Search};
use crate::solver::kernels_named;

type Matrix = [[f64; 4]; 4];

#[pyclass(frozen, module = "allroots._native")]
/// It has the tolerance of its poses, if one was chosen.
pub struct Arm(Arc<kinematics::Arm>, Option<[f64; 2]>);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Choices {
    base: Option<String>,
    tip: Option<String>,
    held: Vec<(String, f64)>,
    position_only: bool,
    tool_axis: Option<[f64; 3]>,
    tolerance: Option<[f64; 2]>,
    degrees: bool,
    kernels: String,
}

#[pymethods]
impl Arm {
    /// Compiles an arm of the robot in `text`, which messages call `name`.
    #[new]
    fn new(py: Python, text: &str, name: &str, choices: Choices) -> PyResult<Self> {
        let arm = py.detach(|| choices.build(&Robot::from_text(text, name)?));
        Ok(Self(Arc::new(arm.map_err(exception)?), choices.tolerance))
    }

    /// The text of the robot's file at `path`, made to need no other file.
    #[staticmethod]
    fn expand(py: Python, text: &str, path: PathBuf) -> PyResult<String> {
        py.detach(|| Robot::expand(text, &path)).map_err(exception)
    }

    fn solve_each(
        &self,
        py: Python,
        poses: Vec<Matrix>,
        search: &Search,
    ) -> PyResult<Outcome<Vec<Answer>>> {
        let pose = |(index, rows)| {
            let pose = Pose::from_matrix(rows)
                .map_err(|error| Error::Invalid(format!("the pose at index {index}: {error}")));
            self.with_tolerance(pose?)
        };
        let solve = || {
            let poses = poses.into_iter().enumerate().map(pose);
            let poses: Vec<_> = poses.collect::<Result<_, _>>()?;
            let with_arm = |answer| Answer {
                answer,
                arm: Some(Arc::clone(&self.0)),
            };
            let answers = self.0.solve_each(&poses, search.options())?;
            Ok(answers.into_iter().map(with_arm).collect())
        };
        search.run_aside(py, || solve().map_err(exception))
    }

    fn joints(&self) -> Vec<&str> {
        self.0.joints().collect()
    }

    fn forward(&self, posture: Vec<f64>) -> PyResult<Matrix> {
        self.0.forward(&posture).map_err(exception)
    }

    /// The code and the message of what is noticed in a posture.
    fn posture_warning(&self, posture: Vec<f64>) -> Option<(String, String)> {
        let warning = self.0.posture_warning(&posture)?;
        Some((warning.code().to_owned(), warning.message().to_owned()))
    }

    fn solve(
        &self,
        py: Python,
        pose: Matrix,
        near: Option<Vec<f64>>,
        search: &Search,
    ) -> PyResult<Outcome<Answer>> {
        self.reach(
            py,
            Pose::from_matrix(pose).map_err(exception)?,
            near,
            search,
        )
    }

    fn motion(&self, py: Python, pose: Matrix, search: &Search) -> PyResult<Outcome<Found>> {
        let pose = Pose::from_matrix(pose).map_err(exception)?;
        search.run(py, || {
            self.0
                .motion(&pose, search.options())
                .map(Found::from)
                .map_err(exception)
        })
    }

    fn point(
        &self,
        py: Python,
        position: [f64; 3],
        direction: [f64; 3],
        near: Option<Vec<f64>>,
        search: &Search,
    ) -> PyResult<Outcome<Answer>> {
        let pose = Pose::from_direction(position, direction).map_err(exception)?;
        self.reach(py, pose, near, search)
    }
}

impl Arm {
    fn with_tolerance(&self, pose: Pose) -> Result<Pose, Error> {
        match self.1 {
            Some([metres, radians]) => pose.within(metres, radians),
            None => Ok(pose),
        }
    }

    fn reach(
        &self,
        py: Python,
        pose: Pose,
        near: Option<Vec<f64>>,
        search: &Search,
    ) -> PyResult<Outcome<Answer>> {
        let solve = || {
            let pose = self.with_tolerance(pose)?;
            let answer = match &near {
                Some(near) => self.0.solve_near(&pose, near, search.options())?,
                None => self.0.solve_with(&pose, search.options())?,
            };
            let arm = Some(Arc::clone(&self.0));
            Ok(Answer { answer, arm })
        };
        search.run_aside(py, || solve().map_err(exception))
    }
}

impl Choices {
    fn build(&self, robot: &Robot) -> Result<kinematics::Arm, Error> {
        let mut arm = robot.arm().kernels(kernels_named(&self.kernels)?);
        if let Some(link) = &self.base {
            arm = arm.base(link);
        }
        if let Some(link) = &self.tip {
            arm = arm.tip(link);
        }
        for (joint, value) in &self.held {
            arm = arm.fix(joint, *value);
        }
        if self.position_only {
            arm = arm.position_only();
        }
        if let Some(axis) = self.tool_axis {
            arm = arm.tool_axis(axis);
        }
        if self.degrees {
            arm = arm.degrees();
        }
        arm.build()
    }
}
