//! Where a search starts from, and where and how often it is saved.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crate::base::CheckpointError;
use crate::search::Controls;

/// A resumed search runs for at least this long, whatever starting it took.
const SHORTEST_SLICE: Duration = Duration::from_millis(50);

/// A file in which a search is saved: at its start, at intervals, at a limit and at its end.
///
/// A search can be resumed with any options but other parameter values, and its roots are then
/// proved again. A file is replaced only by a later state of the search that it holds.
///
/// ```
/// use allroots::{Checkpoint, Options, Solver};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("sine.checkpoint");
/// let solver = Solver::new(&"var x in [1, 100]; sin(x) = 0".parse()?)?;
/// let hasty = Options::new().max_roots(20);
/// let part = solver.solve_with_checkpoint(&hasty, &Checkpoint::create(&path))?;
/// assert!(!part.is_complete());
///
/// let whole = solver.solve_with_checkpoint(&Options::new(), &Checkpoint::resume(&path))?;
/// assert_eq!(whole.roots().len(), 31);
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Checkpoint {
    pub(super) source: Option<PathBuf>,
    pub(super) target: PathBuf,
    pub(super) interval: Duration,
    pub(super) on_failure: Option<Handler>,
}

type Handler = Arc<dyn Fn(&CheckpointError) + Send + Sync>;

impl Checkpoint {
    /// The time between saves unless told otherwise. It trades writing for what a crash loses.
    pub const DEFAULT_INTERVAL: Duration = Duration::from_secs(60);

    /// Starts a search, and saves it at `path`, where no file may be yet.
    pub fn create(path: impl Into<PathBuf>) -> Self {
        Self {
            source: None,
            target: path.into(),
            interval: Self::DEFAULT_INTERVAL,
            on_failure: None,
        }
    }

    /// Goes on with the search that is saved at `path`, and keeps saving it there.
    pub fn resume(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self {
            source: Some(path.clone()),
            ..Self::create(path)
        }
    }

    /// Saves at `path` instead, where no other file than the one resumed from may be.
    pub fn save_to(mut self, path: impl Into<PathBuf>) -> Self {
        self.target = path.into();
        self
    }

    /// Saves after each `interval`, or after as long as the last save took if that is longer.
    pub fn every(mut self, interval: Duration) -> Self {
        self.interval = interval;
        self
    }

    /// Calls `handler` when a save other than the first fails, and goes on searching. Without a
    /// handler, the search ends with that error.
    pub fn on_failure(
        mut self,
        handler: impl Fn(&CheckpointError) + Send + Sync + 'static,
    ) -> Self {
        self.on_failure = Some(Arc::new(handler));
        self
    }

    /// Raises a time limit that would not let a resumed search get further.
    pub(crate) fn allow_time_to_advance(&self, controls: &mut Controls) {
        if self.source.is_some() {
            controls.timeout = controls.timeout.map(|it| it.max(SHORTEST_SLICE));
        }
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("source", &self.source)
            .field("target", &self.target)
            .field("interval", &self.interval)
            .finish_non_exhaustive()
    }
}
