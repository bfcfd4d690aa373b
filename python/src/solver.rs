//! A compiled system, its searches and its pictures.

use std::fs::File;
use std::path::PathBuf;
use std::sync::Arc;

use allroots::plot::{Plot, Subdivision};
use allroots::{Error, Kernels, Limit, Verifier, VerifyError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::Answer;
use crate::compilation::Compilation;
use crate::error::{exception, exception_of, rejection};
use crate::search::{Outcome, Search, saved_at};
use crate::system::{System, ends};

type Axes = Option<(String, String)>;

pub fn kernels_named(name: &str) -> Result<Kernels, Error> {
    Kernels::named(name).ok_or_else(|| {
        Error::Invalid(format!(
            "`kernels` is {name:?}: give \"auto\", \"jit\" or \"interpreter\""
        ))
    })
}

/// It is compiled on first use.
#[pyclass(frozen, module = "allroots._native")]
pub struct Solver(Arc<Compilation>);

#[pymethods]
impl Solver {
    #[new]
    fn new(system: &System, kernels: &str) -> PyResult<Self> {
        let kernels = kernels_named(kernels).map_err(exception)?;
        Ok(Self(Compilation::new(system.0.clone(), kernels)))
    }

    /// Fails if the system cannot be compiled, or the search sets a parameter that it cannot.
    fn check(&self, py: Python, search: &Search) -> PyResult<()> {
        let solver = py.detach(|| self.compiled())?;
        let answer =
            allroots::Solver::unsearched(solver.system(), search.options(), Limit::Timeout);
        answer.map(drop).map_err(exception)
    }

    /// A `checkpoint` is resumed if it exists.
    fn solve(
        &self,
        py: Python,
        search: &Search,
        digits: Option<usize>,
        checkpoint: Option<PathBuf>,
    ) -> PyResult<Outcome<Answer>> {
        let solve = || self.search(search, checkpoint);
        let Some(digits) = digits else {
            return search.run(py, || solve().map(Answer::from));
        };
        search.run_aside(py, || {
            let answer = solve()?;
            match self.verifier(search).refine(answer.clone(), digits) {
                Err(VerifyError::Cancelled) => Ok(answer.into()),
                refined => refined.map(Answer::from).map_err(rejection),
            }
        })
    }

    /// The independent checker's report on an answer in JSON.
    fn verify(
        &self,
        py: Python,
        search: &Search,
        answer: &str,
        proof: Option<PathBuf>,
    ) -> PyResult<Outcome<String>> {
        search.run_aside(py, || {
            let report = match proof {
                Some(path) => {
                    (self.verifier(search)).verify_json_proof(answer.as_bytes(), File::open(path)?)
                }
                None => self.verifier(search).verify_json(answer.as_bytes()),
            };
            Ok(report.map_err(rejection)?.to_string())
        })
    }

    /// Writes the proof of an answer in JSON, and gives the answer that it is a proof of.
    fn write_proof(
        &self,
        py: Python,
        search: &Search,
        answer: &str,
        path: PathBuf,
    ) -> PyResult<Outcome<Answer>> {
        let solver = py.detach(|| self.compiled())?;
        search.run_aside(py, || {
            let mut answer = allroots::Answer::read_json(answer.as_bytes()).map_err(exception)?;
            (solver.write_proof(&mut answer, search.options(), File::create(path)?))
                .map_err(exception)?;
            Ok(answer.into())
        })
    }

    /// The picture of answers in JSON.
    fn plot(
        &self,
        py: Python,
        answers: Vec<String>,
        swept: Option<&str>,
        axes: Axes,
    ) -> PyResult<String> {
        py.detach(|| (self.picture(&answers, swept, axes)?.to_svg()).map_err(exception))
    }

    /// What one panel of that picture holds.
    fn sketch<'py>(
        &self,
        py: Python<'py>,
        answers: Vec<String>,
        swept: Option<&str>,
        axes: Axes,
    ) -> PyResult<Bound<'py, PyDict>> {
        let draw = || (self.picture(&answers, swept, axes)?.sketch()).map_err(exception);
        let sketch = py.detach(draw)?;
        let parts = PyDict::new(py);
        parts.set_item("title", sketch.title)?;
        parts.set_item("axes", sketch.axes)?;
        parts.set_item("curves", sketch.curves)?;
        for (kind, boxes) in ["pending", "undecided", "roots"].iter().zip(sketch.marks) {
            parts.set_item(kind, Vec::from_iter(boxes.iter().map(|it| it.map(ends))))?;
        }
        Ok(parts)
    }

    /// The picture of a new search, with the boxes that it examined.
    fn plot_search(&self, py: Python, search: &Search, axes: Axes) -> PyResult<Outcome<String>> {
        search.run(py, || {
            let (solver, boxes) = (self.compiled()?, Subdivision::new());
            let answer = solver.solve_with(&search.options().clone().record(&boxes));
            let plot = Plot::new(solver, &answer.map_err(exception)?).subdivision(&boxes);
            projected(plot, axes).to_svg().map_err(exception)
        })
    }
}

impl Solver {
    /// Waits for the compiler, or for Ctrl-C.
    fn compiled(&self) -> PyResult<&allroots::Solver> {
        let signal = || Python::try_attach(|py| py.check_signals().err()).flatten();
        self.0.wait(signal)?.as_ref().map_err(exception_of)
    }

    fn search(&self, search: &Search, checkpoint: Option<PathBuf>) -> PyResult<allroots::Answer> {
        // A search that is saved must get further each time, however short its time.
        let counts = |limit: &Limit| *limit != Limit::Timeout || checkpoint.is_none();
        let solver = match self.0.wait(|| search.limit().filter(counts)) {
            Ok(compiled) => compiled.as_ref().map_err(exception_of)?,
            Err(limit) => {
                let answer = allroots::Solver::unsearched(&self.0.system, search.options(), limit);
                return answer.map_err(exception);
            }
        };
        let options = search.options_from_now();
        let answer = match checkpoint {
            Some(path) => solver.solve_with_checkpoint(&options, &saved_at(path)),
            None => solver.solve_with(&options),
        };
        answer.map_err(exception)
    }

    fn verifier(&self, search: &Search) -> Verifier {
        Verifier::new(&self.0.system).options(search.options())
    }

    fn picture(&self, answers: &[String], swept: Option<&str>, axes: Axes) -> PyResult<Plot<'_>> {
        let solver = self.compiled()?;
        let read = |json: &String| allroots::Answer::read_json(json.as_bytes()).map_err(exception);
        let answers = answers.iter().map(read).collect::<PyResult<Vec<_>>>()?;
        let plot = match (swept, &answers[..]) {
            (Some(parameter), _) => Plot::sweep(solver, parameter, &answers),
            (None, [answer]) => Plot::new(solver, answer),
            (None, _) => Plot::batch(solver, &answers),
        };
        Ok(projected(plot, axes))
    }
}

fn projected(plot: Plot, axes: Axes) -> Plot {
    match axes {
        Some((x, y)) => plot.axes(&x, &y),
        None => plot,
    }
}
