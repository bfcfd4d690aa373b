//! The entry point for regions.

use allroots_codegen::Kernels;

use super::compiled::Solver;
use super::options::Options;
use super::venue::{Venue, alone};
use crate::answer::Paving;
use crate::base::Error;
use crate::checkpoint::Checkpoint;
use crate::regions::{self, conclude};
use crate::roots::Start;
use crate::survey::{MAX_BOXES, Survey, first_boxes};
use crate::system::Locus;

/// A compiled locus, which it encloses in boxes from inside and from outside.
///
/// ```
/// use allroots::{Options, Paver};
///
/// let ring = "var x, y in [-3, 3]; x^2 + y^2 >= 1; x^2 + y^2 <= 4".parse()?;
/// let paving = Paver::new(&ring, 0.05)?.pave(&Options::new())?;
/// assert!(paving.volume().contains(3.0 * std::f64::consts::PI));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Debug)]
pub struct Paver {
    solver: Solver,
    width: f64,
}

impl Paver {
    /// A search stops with [`Limit::MaxBoxes`](crate::Limit::MaxBoxes) once it keeps this many
    /// boxes, or four times as many sides. So does that of a [`Tracer`](crate::Tracer).
    pub const MAX_BOXES: usize = MAX_BOXES;

    /// Compiles a locus, for boundary boxes that are no wider than `width`.
    pub fn new(locus: &Locus, width: f64) -> Result<Self, Error> {
        Self::with_kernels(locus, width, Kernels::Auto)
    }

    /// The same in machine code or for the interpreter, as `kernels` says.
    pub fn with_kernels(locus: &Locus, width: f64, kernels: Kernels) -> Result<Self, Error> {
        Ok(Self {
            width: check_width(width)?,
            solver: Solver::with_kernels(&locus.system, kernels)?,
        })
    }

    /// Searches. A limit that stops it is no error: the answer is then coarser, with pending boxes.
    pub fn pave(&self, options: &Options) -> Result<Paving, Error> {
        alone(self.pave_at(Venue::default(), options))
    }

    /// Searches, from the start or from a saved state of the same width, and saves as it goes.
    pub fn pave_with_checkpoint(
        &self,
        options: &Options,
        checkpoint: &Checkpoint,
    ) -> Result<Paving, Error> {
        alone(self.pave_at(Venue::saved_in(Some(checkpoint)), options))
    }

    pub(crate) fn pave_at(&self, venue: Venue, options: &Options) -> Result<Option<Paving>, Error> {
        let (options, purpose) = (venue.adapted(options), format!("pave to {:e}", self.width));
        let problem = self.solver.problem(&options, Start::WholeDomain);
        let Some(problem) = venue.agreed(problem.map(|it| it.for_purpose(purpose)))? else {
            return Ok(None);
        };
        let plan = || Survey::new(&problem, || regions::Paver::new(&problem, self.width));
        Ok(venue
            .run(plan, first_boxes(&problem)?)?
            .map(|(search, limit)| {
                let (sorted, answer) = Survey::conclude(search, limit);
                let mut paving =
                    conclude(&problem, sorted, self.solver.completed(answer), self.width);
                paving.coverage.0.stats.search_time = problem.began.elapsed();
                paving
            }))
    }
}

pub(super) fn check_width(width: f64) -> Result<f64, Error> {
    match width > 0.0 {
        true => Ok(width),
        false => Err(Error::Invalid(format!(
            "the width is {width}: give a positive number, such as 0.01"
        ))),
    }
}
