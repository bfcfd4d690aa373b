//! What a caller can choose about one search.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use crate::answer::Root;
use crate::certify::Certificate;
use crate::interval::Interval;
use crate::parameters::{ParameterSettings, Setting};
use crate::prune::Step;
use crate::roots::{DEFAULT_MAX_ROOTS, Listener, Method, RootChoices};
use crate::search::{Controls, Observer, Progress};
use crate::verify::Verifier;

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
    pub(crate) controls: Controls,
    pub(crate) choices: RootChoices,
    pub(super) settings: ParameterSettings,
}

/// The paper's termination precision. It trades time at a multiple root for how ill-conditioned a
/// simple one can be before suspects are left around it.
const PAPER_MIN_WIDTH: f64 = 1e-6;

impl Options {
    /// The number of roots at which a search stops unless told otherwise, so that one with
    /// infinitely many ends.
    pub const DEFAULT_MAX_ROOTS: usize = DEFAULT_MAX_ROOTS;

    /// No time limit, all cores, and the system's own parameter values.
    pub fn new() -> Self {
        Self::default()
    }

    /// These options, less the time that has passed since `start`.
    pub(crate) fn left_since(&self, start: Instant) -> Self {
        let mut left = self.clone();
        left.controls.timeout =
            (self.controls.timeout).map(|it| it.saturating_sub(start.elapsed()));
        left
    }

    /// Stops the search after this time.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.controls.timeout = Some(timeout);
        self
    }

    /// Searches on this many threads, the caller's among them.
    pub fn threads(mut self, threads: usize) -> Self {
        self.controls.threads = Some(threads);
        self
    }

    /// Stops the search once it has proved this many roots.
    pub fn max_roots(mut self, count: usize) -> Self {
        self.choices.max_roots = Some(count);
        self
    }

    /// Bisects no side that is narrower than this. By default the search goes as deep as doubles
    /// allow, while that pays.
    pub fn min_width(mut self, width: f64) -> Self {
        self.choices.min_width = Some(width);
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
        self.settings.set(name, setting);
        self
    }

    /// Searches by this method. [`Method::Paper`] also sets [`Options::min_width`] to the paper's
    /// 1e-6, unless that is set.
    ///
    /// ```
    /// use allroots::{Method, Options, Solver};
    ///
    /// let solver = Solver::new(&"var x, y in [-2, 2]; x^2 + y^2 = 1; y = x^3".parse()?)?;
    /// let answer = solver.solve_with(&Options::new().method(Method::Paper))?;
    /// assert_eq!(answer.roots().len(), 2);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn method(mut self, method: Method) -> Self {
        self.choices.method = method;
        if method == Method::Paper {
            self.choices.min_width.get_or_insert(PAPER_MIN_WIDTH);
        }
        self
    }

    /// Proves roots by this theorem, where by default it is chosen by the size of the system.
    ///
    /// Each [`Root`](crate::Root) names the theorem that proved it. That is another one
    /// - above 12 variables for S-M and O-M, and above 256 for Miranda's;
    /// - for a root on which this one fails in doubles, if Krawczyk's proves it in multiprecision;
    /// - for interval Newton under [`Method::Paper`], where Krawczyk's stands in.
    ///
    /// ```
    /// use allroots::{Certificate, Options, Solver};
    ///
    /// let solver = Solver::new(&"var x in [0, 1]; cos(x) = x".parse()?)?;
    /// let answer = solver.solve_with(&Options::new().certificate(Certificate::Miranda))?;
    /// assert_eq!(answer.roots()[0].certificate(), Certificate::Miranda);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn certificate(mut self, certificate: Certificate) -> Self {
        self.choices.certificate = Some(certificate);
        self
    }

    /// Whether a search that lasts goes on with the system rewritten, as it does by default. The
    /// roots are the same either way.
    pub fn presolve(mut self, is_wanted: bool) -> Self {
        self.choices.omitted.retain(|&it| it != Step::Presolving);
        self.choices
            .omitted
            .extend((!is_wanted).then_some(Step::Presolving));
        self
    }

    /// Leaves out a pruning step, for this crate's benchmarks.
    #[doc(hidden)]
    pub fn without(mut self, step: Step) -> Self {
        self.choices.omitted.push(step);
        self
    }

    /// Stops the search soon after `flag` becomes true.
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.controls.cancel = Some(flag);
        self
    }

    /// Calls `observer` about ten times a second, on the thread that is solving.
    pub fn on_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.controls.observer = Some(Observer(Arc::new(observer)));
        self
    }

    /// Calls `listener` once for each root, on the thread that is solving, which waits for it.
    ///
    /// Roots come in the order of their proofs, about ten times a second. Those from a checkpoint,
    /// from another rank or of an arm come as the search ends. The answer has them all too, at
    /// times in other boxes. In a batch, the roots of all cases come from the threads that solve them.
    ///
    /// ```
    /// use allroots::{Options, Solver};
    ///
    /// let solver = Solver::new(&"var x in [1, 10]; sin(x) = 0".parse()?)?;
    /// let (sender, points) = std::sync::mpsc::channel();
    /// solver.solve_with(&Options::new().on_root(move |root| _ = sender.send(root.point()[0])))?;
    /// assert_eq!(points.try_iter().count(), 3);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn on_root(mut self, listener: impl Fn(&Root) + Send + Sync + 'static) -> Self {
        self.choices.listener = Some(Listener(Arc::new(listener)));
        self
    }
}

impl Verifier {
    /// Takes the options of the search. Their flag cancels this work too, and they give the exact
    /// value of a parameter, such as `pi/4`, that an answer can record only as two bounds.
    #[must_use]
    pub fn options(self, options: &Options) -> Self {
        self.with(options.settings.clone(), options.controls.cancel.clone())
    }
}
