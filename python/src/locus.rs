//! Curves and pavings.

use std::path::PathBuf;

use allroots::{Curves, Error, Locus, Paver, Paving, Tracer};
use pyo3::prelude::*;

use crate::error::exception;
use crate::search::{Outcome, Search, saved_at};
use crate::solver::kernels_named;
use crate::system::System;

enum Shape {
    Curves(Curves),
    Paving(Paving),
}

/// What `trace` or `pave` found.
#[pyclass(frozen, module = "allroots._native")]
pub struct Found(Shape);

impl From<Curves> for Found {
    fn from(curves: Curves) -> Self {
        Self(Shape::Curves(curves))
    }
}

#[pymethods]
impl Found {
    #[staticmethod]
    fn trace(
        py: Python,
        system: &System,
        search: &Search,
        how: (String, Option<PathBuf>),
        over: Option<(String, f64, f64)>,
        width: f64,
    ) -> PyResult<Outcome<Self>> {
        let (locus, (kernels, checkpoint)) = (Locus::from(system.0.clone()), how);
        let trace = || -> Result<_, Error> {
            let locus = over.map_or(Ok(locus.clone()), |(name, from, to)| {
                locus.over(&name, from..=to)
            })?;
            let tracer = Tracer::with_kernels(&locus, kernels_named(&kernels)?)?.width(width)?;
            match checkpoint.map(saved_at) {
                Some(plan) => tracer.trace_with_checkpoint(&search.options_from_now(), &plan),
                None => tracer.trace(&search.options_from_now()),
            }
        };
        search.run(py, || trace().map(Self::from).map_err(exception))
    }

    #[staticmethod]
    fn pave(
        py: Python,
        system: &System,
        search: &Search,
        how: (String, Option<PathBuf>),
        width: f64,
    ) -> PyResult<Outcome<Self>> {
        let (locus, (kernels, checkpoint)) = (Locus::from(system.0.clone()), how);
        let pave = || {
            let paver = Paver::with_kernels(&locus, width, kernels_named(&kernels)?)?;
            match checkpoint.map(saved_at) {
                Some(plan) => paver.pave_with_checkpoint(&search.options_from_now(), &plan),
                None => paver.pave(&search.options_from_now()),
            }
        };
        search.run(py, || {
            pave().map(|it| Self(Shape::Paving(it))).map_err(exception)
        })
    }

    fn json(&self) -> PyResult<String> {
        let mut bytes = Vec::new();
        match &self.0 {
            Shape::Curves(it) => it.write_json(&mut bytes)?,
            Shape::Paving(it) => it.write_json(&mut bytes)?,
        }
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    fn text(&self) -> String {
        match &self.0 {
            Shape::Curves(it) => it.to_string(),
            Shape::Paving(it) => it.to_string(),
        }
    }

    fn svg(&self, axes: Option<(String, String)>) -> PyResult<String> {
        let axes = axes.as_ref().map(|(x, y)| [x.as_str(), y]);
        match &self.0 {
            Shape::Curves(it) => it.to_svg(axes),
            Shape::Paving(it) => it.to_svg(axes),
        }
        .map_err(exception)
    }

    /// For each curve, how many points each of its unbroken lines has.
    fn line_lengths(&self) -> Vec<Vec<usize>> {
        let Shape::Curves(all) = &self.0 else {
            return Vec::new();
        };
        all.curves()
            .iter()
            .map(|curve| all.lines(curve).map(<[_]>::len).collect())
            .collect()
    }
}
