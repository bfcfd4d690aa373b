//! Choosing what to draw.

use super::case::Case;
use super::scene::{Coordinate, Scene};
use super::sketch::Sketch;
use super::subdivision::Subdivision;
use super::{graph, parallel, plane};
use crate::answer::Answer;
use crate::base::Error;
use crate::solver::Solver;

/// A picture of one answer or of many, to be written as SVG.
///
/// | Variables | What one answer shows |
/// | --- | --- |
/// | One | The graph of `lhs - rhs`, with the roots on it |
/// | Two | Each equation's zero curve, and the roots where they cross |
/// | More | Each root as a line across parallel axes |
///
/// Undecided regions and pending boxes are shaded, and the title says if there are any.
///
/// ```
/// use allroots::{Solver, plot::Plot};
///
/// let solver = Solver::new(&"var x in [1, 10]; tan(x) = x".parse()?)?;
/// assert!(Plot::new(&solver, &solver.solve()?).to_svg()?.starts_with("<svg"));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot<'a> {
    solver: &'a Solver,
    cases: Vec<Case>,
    subject: Subject,
    axes: Option<[String; 2]>,
    subdivision: Subdivision,
}

#[derive(Clone, Debug)]
enum Subject {
    Single,
    Batch,
    Sweep(String),
}

impl<'a> Plot<'a> {
    /// The picture of an answer that `solver` gave.
    pub fn new(solver: &'a Solver, answer: &Answer) -> Self {
        Self::of(solver, vec![answer.into()], Subject::Single)
    }

    /// The roots of many answers against a parameter, in a panel for each of the first four
    /// variables.
    ///
    /// ```
    /// use allroots::plot::Plot;
    /// use allroots::{Options, Solver};
    ///
    /// let solver = Solver::new(&"var x in [-2, 2]; param a = 0; x^3 - x = a".parse()?)?;
    /// let solve = |i| solver.solve_with(&Options::new().param("a", f64::from(i) / 10.0));
    /// let answers = (-9..=9).map(solve).collect::<Result<Vec<_>, _>>()?;
    /// assert!(Plot::sweep(&solver, "a", &answers).to_svg()?.contains("19 cases"));
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn sweep(solver: &'a Solver, parameter: &str, answers: &[Answer]) -> Self {
        let cases = answers.iter().map(Case::from).collect();
        Self::of(solver, cases, Subject::Sweep(parameter.to_owned()))
    }

    /// Like [`Plot::sweep`], but against each answer's place in the list, counted from 1.
    pub fn batch(solver: &'a Solver, answers: &[Answer]) -> Self {
        let cases = answers.iter().map(Case::from).collect();
        Self::of(solver, cases, Subject::Batch)
    }

    fn of(solver: &'a Solver, cases: Vec<Case>, subject: Subject) -> Self {
        Self {
            solver,
            cases,
            subject,
            axes: None,
            subdivision: Subdivision::new(),
        }
    }

    /// Projects onto two axes, each a variable or a parameter.
    ///
    /// ```
    /// use allroots::Solver;
    /// use allroots::plot::Plot;
    ///
    /// let solver = Solver::new(&"var x, y, z in [-2, 2]; x^2 = 1; y = x; z = x*y".parse()?)?;
    /// let plot = Plot::new(&solver, &solver.solve()?);
    /// assert!(plot.clone().axes("x", "z").to_svg().is_ok());
    /// assert!(plot.axes("x", "w").to_svg().is_err());
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn axes(mut self, horizontal: &str, vertical: &str) -> Self {
        self.axes = Some([horizontal, vertical].map(str::to_owned));
        self
    }

    /// Outlines the boxes that the search examined, where each axis is a variable. Parallel
    /// coordinates do not show them.
    pub fn subdivision(mut self, subdivision: &Subdivision) -> Self {
        self.subdivision = subdivision.clone();
        self
    }

    /// The picture, as a whole SVG document that can also stand inside HTML.
    ///
    /// It fails if an axis has an unknown name, or an answer is not of the solver's system.
    pub fn to_svg(&self) -> Result<String, Error> {
        let scene = Scene::new(self.solver, &self.cases, self.subdivision.boxes())?;
        if let Some([x, y]) = &self.axes {
            return plane::draw(&scene, [scene.coordinate(x)?, scene.coordinate(y)?]);
        }
        match (&self.subject, scene.variables().len()) {
            (Subject::Single, 1) => graph::draw(&scene),
            (Subject::Single, 2) => plane::draw(&scene, [0, 1].map(Coordinate::Variable)),
            (Subject::Single, _) => Ok(parallel::draw(&scene)),
            (Subject::Batch, _) => Ok(plane::draw_panels(&scene, Coordinate::Case)),
            (Subject::Sweep(name), _) => Ok(plane::draw_panels(&scene, scene.coordinate(name)?)),
        }
    }

    /// What one panel of the picture holds. That of a sweep is its first.
    #[doc(hidden)]
    pub fn sketch(&self) -> Result<Sketch, Error> {
        let scene = Scene::new(self.solver, &self.cases, Vec::new())?;
        let [first, second] = [0, 1].map(Coordinate::Variable);
        let (across, up) = match (&self.axes, &self.subject, scene.variables().len()) {
            (Some([x, y]), ..) => (scene.coordinate(x)?, Some(scene.coordinate(y)?)),
            (None, Subject::Single, 1) => (first, None),
            (None, Subject::Single, _) => (first, Some(second)),
            (None, Subject::Batch, _) => (Coordinate::Case, Some(first)),
            (None, Subject::Sweep(name), _) => (scene.coordinate(name)?, Some(first)),
        };
        Sketch::new(&scene, across, up)
    }
}
