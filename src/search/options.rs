//! What a caller can choose about one search.

use std::fmt;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::method::Recipe;
use crate::certify::precise::Value;
use crate::interval::{Interval, decimal_of};
use crate::prune::{Step, Stop};
use crate::syntax::parse_value;
use crate::system::System;

/// Limits, threads and parameter values for [`Solver::solve_with`](crate::Solver::solve_with).
///
/// A value that makes no sense is reported when the options are used.
///
/// ```
/// use allroots::{Options, Solver};
/// use std::time::Duration;
///
/// let solver = Solver::new(&"var x in [0, 9]; param a = 4; x^2 = a".parse()?)?;
/// let options = Options::new().param("a", 6.25).timeout(Duration::from_secs(60));
/// assert!(solver.solve_with(&options)?.roots()[0].bounds()[0].contains(2.5));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) timeout: Option<Duration>,
    pub(super) threads: Option<usize>,
    pub(super) max_roots: Option<usize>,
    pub(super) recipe: Recipe,
    pub(super) omitted: Vec<Step>,
    pub(super) min_width: Option<f64>,
    pub(super) parameters: Vec<(String, Setting)>,
    pub(super) cancel: Option<Arc<AtomicBool>>,
    pub(super) observer: Option<Observer>,
    /// Where each box is noted before it is pruned, for pictures of the subdivision.
    pub(crate) trace: Option<Trace>,
    /// Boxes of the domain that are proved to hold every root, to be searched in its place.
    /// They must be tight: each counts as troubled, so it gets a bounded effort.
    pub(crate) cover: Option<Vec<Vec<Interval>>>,
}

pub(crate) type Trace = Arc<Mutex<Vec<Vec<Interval>>>>;

#[derive(Clone, Debug)]
pub(super) enum Setting {
    Decimal(f64),
    Range(Interval),
    Text(String),
}

#[derive(Clone)]
pub(super) struct Observer(pub Arc<dyn Fn(Progress) + Send + Sync>);

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}

impl Options {
    /// The number of roots at which a search stops unless told otherwise, so that one with
    /// infinitely many ends.
    pub const DEFAULT_MAX_ROOTS: usize = 100_000;

    /// No time limit, all cores, and the system's own parameter values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the search after this time.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Searches on this many threads, the caller's among them.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = Some(threads);
        self
    }

    /// Stops the search once it has proved this many roots.
    pub fn max_roots(mut self, count: usize) -> Self {
        self.max_roots = Some(count);
        self
    }

    /// Bisects no side that is narrower than this. By default the search goes as deep as doubles
    /// allow, while that pays.
    pub fn min_width(mut self, width: f64) -> Self {
        self.min_width = Some(width);
        self
    }

    /// Sets a parameter to the shortest decimal of `value`, so that `0.1` is one tenth.
    pub fn param(self, name: &str, value: f64) -> Self {
        self.set(name, Setting::Decimal(value))
    }

    /// Sets a parameter to an unknown value in `range`. The answer holds for every such value.
    pub fn param_in(self, name: &str, range: Interval) -> Self {
        self.set(name, Setting::Range(range))
    }

    /// Sets a parameter to a constant in `.eqs` syntax, such as `pi/4` or `[0.99, 1.01]`.
    pub fn param_text(self, name: &str, text: &str) -> Self {
        self.set(name, Setting::Text(text.to_owned()))
    }

    fn set(mut self, name: &str, setting: Setting) -> Self {
        self.parameters.push((name.to_owned(), setting));
        self
    }

    /// Leaves out a pruning step, for this crate's benchmarks.
    #[doc(hidden)]
    pub fn without(mut self, step: Step) -> Self {
        self.omitted.push(step);
        self
    }

    /// Stops the search soon after `flag` becomes true.
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Calls `observer` about ten times a second, on the thread that is solving.
    pub fn on_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Observer(Arc::new(observer)));
        self
    }
}

/// How far a running search has got.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the domain that is settled, from 0 to 1, counting each bisection as a halving.
    pub settled: f64,
    /// The roots so far. One that lies on a cut may be counted twice until the end.
    pub roots: usize,
    /// The boxes examined so far.
    pub boxes: u64,
}

impl Options {
    /// Each parameter's exact value under these options, if every setting is a bounded one of a
    /// parameter that the system has.
    pub(crate) fn exact_values(&self, system: &System) -> Option<Vec<Value>> {
        let parts = system.parts();
        let mut values = Value::declared(&parts.graph, &parts.parameters);
        for (name, setting) in &self.parameters {
            values[system.parameters().position(|known| known == name)?] = match setting {
                Setting::Decimal(x) => Value::between(decimal_of(*x)?, decimal_of(*x)?),
                Setting::Range(range) => Value::within(*range)?,
                Setting::Text(text) => {
                    let (graph, lower, upper) = parse_value(text).ok()?;
                    Value::new(graph, lower, upper)
                }
            };
        }
        Some(values)
    }

    /// What stops work that follows the search: the caller's flag, but not the time limit.
    pub(crate) fn cancellation(&self) -> Stop {
        Stop {
            cancel: self.cancel.clone(),
            ..Stop::default()
        }
    }
}
