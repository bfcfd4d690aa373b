//! A compiled system, its searches and its pictures.

use allroots::plot::{Plot, Subdivision};
use allroots::{System, Verifier, VerifyError};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::error::{exception, rejection};
use crate::search::{Outcome, Search};

type Axes = Option<(String, String)>;

#[pyclass(frozen, module = "allroots._native")]
pub struct Solver(allroots::Solver);

#[pymethods]
impl Solver {
    /// Compiles the system in `content`, which diagnostics call `name`.
    #[new]
    fn new(py: Python, content: &[u8], name: &str) -> PyResult<Self> {
        let compile = || allroots::Solver::new(&System::read(content, name, None)?);
        py.detach(compile).map(Self).map_err(exception)
    }

    fn variables(&self) -> Vec<&str> {
        self.0.system().variables().collect()
    }

    fn parameters(&self) -> Vec<&str> {
        self.0.system().parameters().collect()
    }

    fn text(&self) -> String {
        self.0.system().to_string()
    }

    /// Fails if the search sets a parameter that it cannot.
    fn check(&self, search: &Search) -> PyResult<()> {
        let evaluator = self.0.evaluator(search.options());
        evaluator.map(drop).map_err(exception)
    }

    fn solve(
        &self,
        py: Python,
        search: &Search,
        digits: Option<usize>,
    ) -> PyResult<Outcome<Answer>> {
        let solve = || self.0.solve_with(search.options()).map_err(exception);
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
    fn verify(&self, py: Python, search: &Search, answer: &str) -> PyResult<Outcome<String>> {
        search.run_aside(py, || {
            let report = self.verifier(search).verify_json(answer.as_bytes());
            Ok(report.map_err(rejection)?.to_string())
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
        let draw = || render(Plot::saved(&self.0, swept, &answers)?, axes);
        py.detach(draw).map_err(exception)
    }

    /// The picture of a new search, with the boxes that it examined.
    fn plot_search(&self, py: Python, search: &Search, axes: Axes) -> PyResult<Outcome<String>> {
        let draw = || {
            let boxes = Subdivision::new();
            let answer = self
                .0
                .solve_with(&search.options().clone().record(&boxes))?;
            render(Plot::new(&self.0, &answer).subdivision(&boxes), axes)
        };
        search.run(py, || draw().map_err(exception))
    }
}

impl Solver {
    fn verifier(&self, search: &Search) -> Verifier {
        Verifier::new(self.0.system()).options(search.options())
    }
}

fn render(plot: Plot, axes: Axes) -> Result<String, allroots::Error> {
    match axes {
        Some((x, y)) => plot.axes(&x, &y).to_svg(),
        None => plot.to_svg(),
    }
}
