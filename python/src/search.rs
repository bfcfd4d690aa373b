//! Running a search without the GIL, so that other threads go on and Ctrl-C stops it.

use std::borrow::Cow;
use std::panic::resume_unwind;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use allroots::{Checkpoint, Limit, Options, Progress};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat};

/// The time between looks at signals, while work runs on another thread.
pub const PATIENCE: Duration = Duration::from_millis(100);

/// What a search found, and the exception that cut it short, if one did.
pub type Outcome<T> = (T, Option<PyErr>);

/// The options of one search.
#[pyclass(frozen, module = "allroots._native")]
pub struct Search {
    options: Options,
    deadline: Option<Instant>,
    watch: Arc<Watch>,
}

struct Watch {
    /// Is told the progress, if there is any, and says whether to stop.
    observer: Py<PyAny>,
    cancel: Arc<AtomicBool>,
    raised: OnceLock<PyErr>,
}

#[pymethods]
impl Search {
    #[new]
    fn new(
        settings: &Bound<PyDict>,
        timeout: Option<f64>,
        threads: Option<usize>,
        max_roots: Option<usize>,
        min_width: Option<f64>,
        presolves: bool,
        watcher: (Py<PyAny>, bool),
    ) -> PyResult<Self> {
        let (observer, is_cancelled) = watcher;
        let watch = Arc::new(Watch {
            observer,
            cancel: Arc::new(AtomicBool::new(is_cancelled)),
            raised: OnceLock::new(),
        });
        let in_search = Arc::clone(&watch);
        let mut options = Options::new()
            .presolve(presolves)
            .cancel_on(Arc::clone(&watch.cancel))
            .on_progress(move |progress| in_search.look(Some(progress)));
        for (name, value) in settings {
            options = match value.cast::<PyFloat>() {
                Ok(number) => options.param(name.extract()?, number.value()),
                Err(_) => options.param_text(name.extract()?, value.extract()?),
            };
        }
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        if let Some(timeout) = timeout {
            options = options.timeout(timeout);
        }
        if let Some(threads) = threads {
            options = options.threads(threads);
        }
        if let Some(count) = max_roots {
            options = options.max_roots(count);
        }
        if let Some(width) = min_width {
            options = options.min_width(width);
        }
        Ok(Self {
            options,
            deadline,
            watch,
        })
    }
}

impl Search {
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The options, with the time that is left of the limit.
    pub fn options_from_now(&self) -> Cow<'_, Options> {
        let left = |deadline: Instant| deadline.saturating_duration_since(Instant::now());
        match self.deadline.map(left) {
            Some(left) => Cow::Owned(self.options.clone().timeout(left)),
            None => Cow::Borrowed(&self.options),
        }
    }

    /// Looks at signals and the clock, for work that does not.
    pub fn limit(&self) -> Option<Limit> {
        self.watch.look(None);
        if self.watch.cancel.load(Ordering::Relaxed) {
            return Some(Limit::Cancelled);
        }
        let is_late = self.deadline.is_some_and(|it| Instant::now() >= it);
        is_late.then_some(Limit::Timeout)
    }

    /// Does work that reports its progress through the options.
    pub fn run<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce() -> PyResult<T> + Send,
    ) -> PyResult<Outcome<T>> {
        let result = py.detach(work);
        let raised = self.watch.raised.get().map(|error| error.clone_ref(py));
        match result {
            Ok(found) => Ok((found, raised)),
            Err(error) => Err(raised.unwrap_or(error)),
        }
    }

    /// Does work that may report nothing for long, on another thread, while this one watches.
    pub fn run_aside<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce() -> PyResult<T> + Send,
    ) -> PyResult<Outcome<T>> {
        self.run(py, || {
            let (running, end) = mpsc::channel::<()>();
            thread::scope(|scope| {
                let worker = thread::Builder::new().spawn_scoped(scope, || {
                    let _running = running;
                    work()
                })?;
                while end.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    self.watch.look(None);
                }
                worker.join().unwrap_or_else(|panic| resume_unwind(panic))
            })
        })
    }
}

impl Watch {
    /// Cancels the work if a signal's handler raises an exception, or the observer wants that.
    fn look(&self, progress: Option<Progress>) {
        let report = progress.map(|it| (it.settled, it.roots, it.boxes));
        let wants_stop = Python::try_attach(|py| {
            let ask = |()| self.observer.call1(py, (report,))?.is_truthy(py);
            py.check_signals().and_then(ask).unwrap_or_else(|error| {
                _ = self.raised.set(error);
                true
            })
        });
        if wants_stop != Some(false) {
            self.cancel.store(true, Ordering::Relaxed);
        }
    }
}

/// A checkpoint is resumed if it exists.
pub fn saved_at(path: PathBuf) -> Checkpoint {
    match path.exists() {
        true => Checkpoint::resume(path),
        false => Checkpoint::create(path),
    }
}
