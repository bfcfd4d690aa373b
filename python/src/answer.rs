//! An answer, in the two forms from which Python makes its own.

use std::sync::Arc;

use allroots::kinematics::Arm;
use pyo3::prelude::*;

#[pyclass(frozen, module = "allroots._native")]
pub struct Answer {
    pub answer: allroots::Answer,
    /// The arm that gave it, which has its own words for it.
    pub arm: Option<Arc<Arm>>,
}

impl From<allroots::Answer> for Answer {
    fn from(answer: allroots::Answer) -> Self {
        Self { answer, arm: None }
    }
}

#[pymethods]
impl Answer {
    fn json(&self) -> PyResult<String> {
        let mut json = Vec::new();
        self.answer.write_json(&mut json)?;
        Ok(String::from_utf8(json)?)
    }

    fn text(&self, py: Python) -> String {
        py.detach(|| match &self.arm {
            Some(arm) => arm.report(&self.answer).to_string(),
            None => self.answer.to_string(),
        })
    }
}
