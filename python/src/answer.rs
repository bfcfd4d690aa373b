//! An answer, in the forms from which Python makes its own.

use std::sync::Arc;

use allroots::Root;
use allroots::kinematics::Arm;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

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

/// A root as the JSON has it.
#[derive(IntoPyObject)]
struct RootEntry<'a> {
    point: &'a [f64],
    #[pyo3(item("box"))]
    sides: Vec<[f64; 2]>,
    digits: Option<&'a [String]>,
    certificate: String,
    on_boundary: bool,
    multiplicity: Option<u32>,
}

impl<'a> RootEntry<'a> {
    fn of(root: &'a Root) -> Self {
        let sides = root.bounds().iter();
        Self {
            point: root.point(),
            sides: sides.map(|it| [it.lo() + 0.0, it.hi() + 0.0]).collect(),
            digits: root.digits(),
            certificate: root.certificate().to_string(),
            on_boundary: root.on_boundary(),
            multiplicity: root.multiplicity(),
        }
    }
}

#[pymethods]
impl Answer {
    /// The status, and each warning's code and message.
    fn verdict(&self) -> (String, Vec<(&str, &str)>) {
        let warnings = self.answer.warnings().iter();
        let warnings = warnings.map(|it| (it.code(), it.message()));
        (self.answer.status().to_string(), warnings.collect())
    }

    /// The variables, and the proved roots.
    fn roots<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyTuple>, Vec<RootEntry<'_>>)> {
        let entries = self.answer.roots().iter().map(RootEntry::of);
        Ok((
            PyTuple::new(py, self.answer.variables())?,
            entries.collect(),
        ))
    }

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
