//! The library's entry points.

use std::fmt;
use std::time::{Duration, Instant};

use allroots_codegen::Settings;

use super::problem::{Problem, bind};
use super::run::Threads;
use super::state::Search;
use super::{Checkpoint, Options};
use crate::Error;
use crate::answer::{Answer, Binding};
use crate::compile::{Compiled, Evaluator};
use crate::interval::Interval;
use crate::system::{Bounds, System};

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
/// Its machine code is freed when it and its evaluators are dropped.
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
    pub(super) system: System,
    pub(super) compiled: Compiled,
    pub(super) bounds: Vec<Bounds>,
    /// The parameters' values as the system gives them.
    pub(super) defaults: Vec<Binding>,
    pub(super) compile_time: Duration,
}

impl Solver {
    /// Compiles a system.
    pub fn new(system: &System) -> Result<Self, Error> {
        Self::with_settings(system, Settings::default())
    }

    /// Compiles a system with a chosen kind of code, for this crate's tests and benchmarks.
    #[doc(hidden)]
    pub fn with_settings(system: &System, settings: Settings) -> Result<Self, Error> {
        let start = Instant::now();
        let parts = system.parts();
        let defaults = parts.parameters.iter().map(|parameter| {
            bind(
                &parameter.name,
                &parts.graph,
                parameter.lower,
                parameter.upper,
            )
        });
        Ok(Self {
            system: system.clone(),
            compiled: Compiled::new(system, settings)?,
            bounds: parts.bounds(),
            defaults: defaults.collect::<Result<_, _>>()?,
            compile_time: start.elapsed(),
        })
    }

    /// The system that it solves.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// Searches with the default options.
    pub fn solve(&self) -> Result<Answer, Error> {
        self.solve_with(&Options::new())
    }

    /// Searches. A limit that stops it is no error: the answer then has pending boxes.
    pub fn solve_with(&self, options: &Options) -> Result<Answer, Error> {
        let problem = Problem::new(self, options)?;
        let mut search = Search::new(&problem);
        let limit = search.run(&mut Threads, None)?;
        Ok(search.into_answer(limit))
    }

    /// Searches, from the start or from a saved state, and saves as it goes. See [`Checkpoint`].
    pub fn solve_with_checkpoint(
        &self,
        options: &Options,
        checkpoint: &Checkpoint,
    ) -> Result<Answer, Error> {
        let problem = Problem::new(self, options)?;
        let (mut search, saver) = checkpoint.open(&problem)?;
        let limit = search.run(&mut Threads, Some(saver))?;
        Ok(search.into_answer(limit))
    }

    /// The compiled equations and their Jacobian, with the parameter values of `options`.
    pub fn evaluator(&self, options: &Options) -> Result<Evaluator, Error> {
        let bindings = self.bindings(options)?;
        let parameters: Vec<Interval> = bindings.iter().map(|binding| binding.range).collect();
        Ok(self.compiled.evaluator(&parameters))
    }

    /// The tape of the kernel behind [`Solver::evaluator`], for this crate's benchmarks.
    #[doc(hidden)]
    pub fn jacobian_tape(&self) -> &allroots_codegen::Tape {
        self.compiled.equations.jacobian.kernel.tape()
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variables: Vec<_> = self.system.variables().collect();
        f.debug_struct("Solver")
            .field("variables", &variables)
            .finish_non_exhaustive()
    }
}
