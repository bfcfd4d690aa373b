//! A compiled robot arm.

use std::sync::Arc;

use allroots::Error;
use allroots::kinematics::{self, Pose, Robot};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::error::exception;
use crate::search::{Outcome, Search};

/// What the library's messages call a robot that was read from a string.
const UNNAMED: &str = "<urdf>";

type Matrix = [[f64; 4]; 4];

#[pyclass(frozen, module = "allroots._native")]
pub struct Arm(Arc<kinematics::Arm>);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Choices {
    base: Option<String>,
    tip: Option<String>,
    held: Vec<(String, f64)>,
    position_only: bool,
    degrees: bool,
}

#[pymethods]
impl Arm {
    /// Compiles an arm of the URDF in `text`, which messages call `name`.
    #[new]
    fn new(py: Python, text: &str, name: &str, choices: Choices) -> PyResult<Self> {
        let named = |error| match error {
            Error::Invalid(message) => Error::Invalid(message.replacen(UNNAMED, name, 1)),
            other => other,
        };
        let arm = py.detach(|| choices.build(&text.parse()?));
        Ok(Self(Arc::new(arm.map_err(named).map_err(exception)?)))
    }

    fn joints(&self) -> Vec<&str> {
        self.0.joints().collect()
    }

    fn forward(&self, posture: Vec<f64>) -> PyResult<Matrix> {
        self.0.forward(&posture).map_err(exception)
    }

    fn solve(
        &self,
        py: Python,
        pose: Matrix,
        near: Option<Vec<f64>>,
        search: &Search,
    ) -> PyResult<Outcome<Answer>> {
        let solve = || {
            let pose = Pose::from_matrix(pose)?;
            let mut answer = self.0.solve_with(&pose, search.options())?;
            if let Some(posture) = &near {
                self.0.sort_by_distance(&mut answer, posture)?;
            }
            let arm = Some(Arc::clone(&self.0));
            Ok(Answer { answer, arm })
        };
        search.run_aside(py, || solve().map_err(exception))
    }
}

impl Choices {
    fn build(&self, robot: &Robot) -> Result<kinematics::Arm, Error> {
        let mut arm = robot.arm();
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
        if self.degrees {
            arm = arm.degrees();
        }
        arm.build()
    }
}
