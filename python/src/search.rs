//! Running a search without the GIL, so that other threads go on and Ctrl-C stops it.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use allroots::{Options, Progress};
use pyo3::prelude::*;

/// The time between looks at signals, while work runs on another thread.
const PATIENCE: Duration = Duration::from_millis(100);

/// What a search found, and the exception that cut it short, if one did.
pub type Outcome<T> = (T, Option<PyErr>);

/// The options of one search.
#[pyclass(frozen, module = "allroots._native")]
pub struct Search {
    options: Options,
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
        parameters: Vec<(String, String)>,
        timeout: Option<f64>,
        threads: Option<usize>,
        max_roots: Option<usize>,
        min_width: Option<f64>,
        observer: Py<PyAny>,
        is_cancelled: bool,
    ) -> Self {
        let watch = Arc::new(Watch {
            observer,
            cancel: Arc::new(AtomicBool::new(is_cancelled)),
            raised: OnceLock::new(),
        });
        let in_search = Arc::clone(&watch);
        let mut options = Options::new()
            .cancel_on(Arc::clone(&watch.cancel))
            .on_progress(move |progress| in_search.look(Some(progress)));
        for (name, value) in &parameters {
            options = options.param_text(name, value);
        }
        if let Some(Ok(timeout)) = timeout.map(Duration::try_from_secs_f64) {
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
        Self { options, watch }
    }
}

impl Search {
    pub fn options(&self) -> &Options {
        &self.options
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
