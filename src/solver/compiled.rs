//! The library's entry points.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::{Duration, Instant};

use allroots_codegen::{Decoration, Kernels, Settings};

use super::options::Options;
use super::venue::{Venue, alone};
use crate::answer::Answer;
use crate::base::{Error, Limit};
use crate::checkpoint::Checkpoint;
use crate::compile::{Compiled, Evaluator};
use crate::interval::Interval;
use crate::parameters::Binding;
use crate::roots::{Model, Portable, Problem, RootPlan, Start};
use crate::search::Threads;
use crate::system::System;
use crate::undefined::{UndefinedCheck, undefined_everywhere};

/// Finds and proves every root of a system, on all cores and with no time limit.
///
/// ```
/// let answer = allroots::solve(&"var x in [1, 10]; tan(x) = x".parse()?)?;
/// assert!(answer.is_complete());
/// assert_eq!(answer.roots().len(), 2);
/// # Ok::<(), allroots::Error>(())
/// ```
pub fn solve(system: &System) -> Result<Answer, Error> {
    Solver::new(system)?.solve()
}

/// A compiled system, to be solved many times and from any number of threads.
///
/// Its machine code is freed when it, its evaluators and the solvers made from it are dropped.
///
/// ```
/// use allroots::{Options, Solver};
///
/// let solver = Solver::new(&"angle a; param h = 0; sin(a) = h".parse()?)?;
/// for (h, count) in [(0.5, 2), (1.5, 0)] {
///     let answer = solver.solve_with(&Options::new().param("h", h))?;
///     assert_eq!(answer.roots().len(), count);
/// }
/// # Ok::<(), allroots::Error>(())
/// ```
pub struct Solver {
    pub(super) model: Model,
    undefined: Option<UndefinedCheck>,
    compile_time: Duration,
}

impl Solver {
    /// Compiles a system.
    pub fn new(system: &System) -> Result<Self, Error> {
        Self::with_kernels(system, Kernels::Auto)
    }

    /// Compiles a system to machine code or for the interpreter, as `kernels` says.
    pub fn with_kernels(system: &System, kernels: Kernels) -> Result<Self, Error> {
        Self::with_settings(system, kernels.into())
    }

    /// Compiles a system with a chosen kind of code, for this crate's tests and benchmarks.
    #[doc(hidden)]
    pub fn with_settings(system: &System, settings: Settings) -> Result<Self, Error> {
        let start = Instant::now();
        let model = Model {
            system: system.clone(),
            compiled: Arc::new(Compiled::new(system, settings)?),
            bounds: system.parts().bounds(),
            declared: Binding::declared(system)?,
        };
        Ok(Self {
            undefined: UndefinedCheck::new(system, &model.bounds, settings)?,
            model,
            compile_time: start.elapsed(),
        })
    }

    /// A solver of [`System::with_domain`]'s system, which shares this one's compiled code.
    ///
    /// ```
    /// use allroots::Solver;
    ///
    /// let solver = Solver::new(&"var x in [-1, 1]; sin(x) = 0".parse()?)?;
    /// for (end, count) in [(4.0, 1), (10.0, 3)] {
    ///     let answer = solver.with_domain([("x", 1.0..=end)])?.solve()?;
    ///     assert_eq!(answer.roots().len(), count);
    /// }
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn with_domain<'n>(
        &self,
        ranges: impl IntoIterator<Item = (&'n str, RangeInclusive<f64>)>,
    ) -> Result<Self, Error> {
        let system = self.system().with_domain(ranges)?;
        let bounds = system.parts().bounds();
        Ok(Self {
            undefined: self.undefined.as_ref().map(|it| it.with_bounds(&bounds)),
            model: Model {
                system,
                bounds,
                compiled: Arc::clone(&self.model.compiled),
                declared: self.model.declared.clone(),
            },
            compile_time: self.compile_time,
        })
    }

    /// The system that it solves.
    pub fn system(&self) -> &System {
        &self.model.system
    }

    /// Searches with the default options.
    pub fn solve(&self) -> Result<Answer, Error> {
        self.solve_with(&Options::new())
    }

    /// Searches. A limit that stops it is no error: the answer then has pending boxes.
    pub fn solve_with(&self, options: &Options) -> Result<Answer, Error> {
        self.solve_from(Start::WholeDomain, options)
    }

    /// The answer if `limit` is reached before the system has been compiled.
    #[doc(hidden)]
    pub fn unsearched(system: &System, options: &Options, limit: Limit) -> Result<Answer, Error> {
        let parameters = (options.settings).bindings(system, &Binding::declared(system)?)?;
        let domain = system.parts().bounds().into_iter().map(|it| it.outer());
        Ok(Answer {
            pending: vec![domain.collect()],
            limit: Some(limit),
            warnings: system.warnings().to_vec(),
            ..Answer::empty(system, parameters)
        })
    }

    pub(crate) fn solve_from(&self, start: Start, options: &Options) -> Result<Answer, Error> {
        let problem = self.problem(options, start)?;
        let mut search = RootPlan::new(&problem).search(problem.first_boxes());
        let limit = search.run(&mut Threads, None)?;
        Ok(self.completed(search.into_answer(limit)))
    }

    /// Searches, from the start or from a saved state, and saves as it goes. See [`Checkpoint`].
    pub fn solve_with_checkpoint(
        &self,
        options: &Options,
        checkpoint: &Checkpoint,
    ) -> Result<Answer, Error> {
        alone(self.solve_at(Venue::saved_in(Some(checkpoint)), options))
    }

    pub(crate) fn solve_at(
        &self,
        venue: Venue,
        options: &Options,
    ) -> Result<Option<Answer>, Error> {
        let options = venue.adapted(options);
        let Some(problem) = venue.agreed(self.problem(&options, Start::WholeDomain))? else {
            return Ok(None);
        };
        let ended = venue.run(|| RootPlan::new(&problem), problem.first_boxes())?;
        Ok(ended.map(|(search, limit)| self.completed(search.into_answer(limit))))
    }

    pub(crate) fn problem<'s>(
        &'s self,
        options: &'s Options,
        start: Start,
    ) -> Result<Problem<'s>, Error> {
        let Options {
            controls,
            choices,
            settings,
        } = options;
        Problem::new(&self.model, controls, choices, settings, start)
    }

    /// The answer of a search, with what only the solver knows.
    pub(super) fn completed(&self, mut answer: Answer) -> Answer {
        let parameters = Vec::from_iter(answer.parameters().map(|(_, range)| range));
        let undefined = self
            .undefined
            .iter()
            .flat_map(|it| it.warnings(&parameters));
        let from_reading = self.model.system.warnings().iter().cloned();
        answer.warnings = from_reading.chain(undefined).collect();
        let is_unexplained = answer.warnings.iter().all(|it| it.code() != "undefined");
        if answer.stats.boxes == 0
            && is_unexplained
            && self.model.compiled.best_decoration(&parameters) == Decoration::Empty
        {
            answer.warnings.push(undefined_everywhere());
        }
        answer.warnings.extend(self.model.compiled.warning());
        answer.stats.compile_time = self.compile_time;
        answer
    }

    /// The compiled equations and their Jacobian, with the parameter values of `options`.
    pub fn evaluator(&self, options: &Options) -> Result<Evaluator, Error> {
        let bindings = options
            .settings
            .bindings(self.system(), &self.model.declared)?;
        let parameters: Vec<Interval> = bindings.iter().map(|binding| binding.range).collect();
        Ok(self.model.compiled.evaluator(&parameters))
    }

    /// The tape of the kernel behind [`Solver::evaluator`], for this crate's benchmarks.
    #[doc(hidden)]
    pub fn jacobian_tape(&self) -> &allroots_codegen::Tape {
        self.model.compiled.equations.jacobian.kernel.tape()
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variables: Vec<_> = self.model.system.variables().collect();
        f.debug_struct("Solver")
            .field("variables", &variables)
            .finish_non_exhaustive()
    }
}
