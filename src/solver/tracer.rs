//! The entry point for curves.

use allroots_codegen::Kernels;

use super::compiled::Solver;
use super::options::Options;
use super::paver::check_width;
use super::venue::{Venue, alone};
use crate::answer::Curves;
use crate::base::{Error, counted};
use crate::checkpoint::Checkpoint;
use crate::curves::{Cover, conclude};
use crate::roots::{Problem, Start};
use crate::survey::{Survey, first_boxes};
use crate::system::Locus;

/// One part in so many of a time limit is kept for joining the pieces.
const JOINING_PART: u32 = 5;

/// The proof of a piece takes a dense matrix.
const MAX_VARIABLES: usize = 500;

/// A compiled locus with one equation fewer than unknowns, whose curves it finds and proves.
///
/// ```
/// use allroots::{Locus, Options, Tracer};
///
/// let locus: Locus = "var x in [-9, 9]; param a = 0; x^3 - 3*x = a".parse()?;
/// let diagram = Tracer::new(&locus.over("a", -5.0..=5.0)?)?.trace(&Options::new())?;
/// assert_eq!(diagram.curves().len(), 1);
/// assert!(diagram.folds()[1].bounds()[1].contains(2.0));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Debug)]
pub struct Tracer {
    solver: Solver,
    is_swept: bool,
    width: f64,
}

impl Tracer {
    /// Compiles a locus.
    pub fn new(locus: &Locus) -> Result<Self, Error> {
        Self::with_kernels(locus, Kernels::Auto)
    }

    /// Compiles a locus to machine code or for the interpreter, as `kernels` says.
    pub fn with_kernels(locus: &Locus, kernels: Kernels) -> Result<Self, Error> {
        let (equations, unknowns) = (
            locus.system.parts().equations().count(),
            locus.variables().len(),
        );
        let advice = match unknowns.saturating_sub(equations) {
            _ if unknowns > MAX_VARIABLES => &format!("a curve can have {MAX_VARIABLES} at most"),
            0 if locus.is_swept => {
                "a curve needs one equation fewer: remove one, or mark it as `implied`"
            }
            0 => {
                "a curve needs one equation fewer: set a parameter free with `--over`, or use `solve`"
            }
            1 if equations > 0 => {
                return Ok(Self {
                    solver: Solver::with_kernels(&locus.system, kernels)?,
                    is_swept: locus.is_swept,
                    width: f64::INFINITY,
                });
            }
            _ => "its solutions are no curve: add equations, or use `pave`",
        };
        let (equations, unknowns) = (counted(equations, "equation"), counted(unknowns, "unknown"));
        Err(Error::Invalid(format!(
            "the system has {equations} for {unknowns}, and {advice}"
        )))
    }

    /// Makes no box of a curve wider than this. By default, they are as wide as its bends allow.
    pub fn width(self, width: f64) -> Result<Self, Error> {
        let width = check_width(width)?;
        Ok(Self { width, ..self })
    }

    /// Searches. A limit that stops it is no error: the answer then has pending boxes.
    pub fn trace(&self, options: &Options) -> Result<Curves, Error> {
        alone(self.trace_at(Venue::default(), options))
    }

    /// Searches, from the start or from a saved state, and saves as it goes.
    pub fn trace_with_checkpoint(
        &self,
        options: &Options,
        checkpoint: &Checkpoint,
    ) -> Result<Curves, Error> {
        alone(self.trace_at(Venue::saved_in(Some(checkpoint)), options))
    }

    pub(crate) fn trace_at(
        &self,
        venue: Venue,
        options: &Options,
    ) -> Result<Option<Curves>, Error> {
        let options = venue.adapted(options);
        let Some(mut problem) = venue.agreed(self.problem(&options))? else {
            return Ok(None);
        };
        let in_all = problem.stop.clone();
        let for_search = options.controls.timeout.map(|it| it - it / JOINING_PART);
        problem.stop.deadline = for_search.and_then(|it| problem.began.checked_add(it));
        let plan = || Survey::new(&problem, || Cover::new(&problem));
        let Some((sorted, answer)) = venue
            .run(plan, first_boxes(&problem)?)?
            .map(|(search, limit)| Survey::conclude(search, limit))
        else {
            return Ok(None);
        };
        problem.stop = in_all;
        // What is joined is never saved, so a search in slices could not end if this were cut short.
        if venue.checkpoint.is_some() && answer.limit.is_none() {
            (problem.stop.deadline, problem.overdue.deadline) = (None, None);
        }
        let mut curves = conclude(
            &problem,
            sorted,
            self.solver.completed(answer),
            self.width,
            self.is_swept,
        );
        curves.coverage.0.stats.search_time = problem.began.elapsed();
        Ok(Some(curves))
    }

    fn problem<'s>(&'s self, options: &'s Options) -> Result<Problem<'s>, Error> {
        let problem = self.solver.problem(options, Start::WholeDomain)?;
        if problem.has_wide_spread() {
            let mistake = "a parameter is an interval, which spreads a curve into a band: give it one value, or use `pave`";
            return Err(Error::Invalid(mistake.to_owned()));
        }
        Ok(problem.for_purpose("trace".to_owned()))
    }
}
