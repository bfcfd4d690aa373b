//! Noticing that time is up, or that the caller has cancelled.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::limit::Limit;

/// A [`StopCheck`] reads the clock once in this many operations, which take under a millisecond.
const WORK_BETWEEN_LOOKS: usize = 50_000;

/// Work on a box may pass the time limit by this much, so that a search in short slices still
/// finishes its boxes.
const GRACE: Duration = Duration::from_millis(100);

/// When work is to end. By default it never is.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop {
    pub deadline: Option<Instant>,
    pub cancel: Option<Arc<AtomicBool>>,
}

thread_local! {
    static OF_THIS_THREAD: RefCell<Stop> = RefCell::default();
}

/// Gives a thread its former stop back when it is dropped.
struct Former(Stop);

impl Drop for Former {
    fn drop(&mut self) {
        OF_THIS_THREAD.set(std::mem::take(&mut self.0));
    }
}

impl Stop {
    /// Does `work` with this as the thread's stop, for what kernels call, which can be passed none.
    pub fn govern<T>(&self, work: impl FnOnce() -> T) -> T {
        let _former = Former(OF_THIS_THREAD.replace(self.clone()));
        work()
    }

    /// Whether the stop that [governs](Stop::govern) this thread is due.
    pub fn is_due_here() -> bool {
        OF_THIS_THREAD.with_borrow(Self::is_due)
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub fn is_due(&self) -> bool {
        self.is_cancelled()
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The limit that has been reached by now.
    pub fn limit(&self) -> Option<Limit> {
        match self.is_cancelled() {
            true => Some(Limit::Cancelled),
            false => self.is_due().then_some(Limit::Timeout),
        }
    }

    /// The same flag, and the later deadline at which work that has been started is dropped.
    pub fn with_grace(&self) -> Self {
        Self {
            deadline: self.deadline.and_then(|at| at.checked_add(GRACE)),
            cancel: self.cancel.clone(),
        }
    }

    /// The same flag, and no deadline.
    pub fn only_on_request(&self) -> Self {
        Self {
            deadline: None,
            cancel: self.cancel.clone(),
        }
    }
}

/// A [`Stop`] for inner loops, whose steps may take nanoseconds or many milliseconds.
#[derive(Clone, Debug, Default)]
pub(crate) struct StopCheck {
    stop: Stop,
    work: usize,
}

impl StopCheck {
    pub fn new(stop: &Stop) -> Self {
        let stop = stop.clone();
        Self { stop, work: 0 }
    }

    /// Counts about so many operations, and says whether to stop. Once it says so, it always does.
    pub fn is_due_after(&mut self, work: usize) -> bool {
        self.work = self.work.saturating_add(work);
        if self.work < WORK_BETWEEN_LOOKS {
            return false;
        }
        let is_due = self.stop.is_due();
        if !is_due {
            self.work = 0;
        }
        is_due
    }
}
