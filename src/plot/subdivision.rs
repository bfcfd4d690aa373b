//! A record of the boxes that a search examined.

use std::sync::{Arc, Mutex, PoisonError};

use crate::interval::Interval;
use crate::solver::Options;

/// The boxes that a search examined, for [`Plot::subdivision`](super::Plot::subdivision).
///
/// It keeps the first 20,000. Clones share one record.
///
/// ```
/// use allroots::plot::{Plot, Subdivision};
/// use allroots::{Options, Solver};
///
/// let solver = Solver::new(&"var x, y in [-2, 2]; x^2 + y^2 = 1; y = sin(3*x)".parse()?)?;
/// let boxes = Subdivision::new();
/// let answer = solver.solve_with(&Options::new().record(&boxes))?;
/// let svg = Plot::new(&solver, &answer).subdivision(&boxes).to_svg()?;
/// assert!(svg.contains("examined box"));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Subdivision(Arc<Mutex<Vec<Vec<Interval>>>>);

impl Subdivision {
    /// An empty record, which [`Options::record`] has a search fill.
    pub fn new() -> Self {
        Self::default()
    }

    pub(super) fn boxes(&self) -> Vec<Vec<Interval>> {
        (self.0.lock().unwrap_or_else(PoisonError::into_inner)).clone()
    }
}

impl Options {
    /// Notes the boxes that the search examines in `subdivision`.
    pub fn record(mut self, subdivision: &Subdivision) -> Self {
        self.controls.trace = Some(Arc::clone(&subdivision.0));
        self
    }
}
