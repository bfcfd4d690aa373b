//! Noticing that time is up, or that the caller has cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::limit::Limit;

/// A [`StopCheck`] reads the clock once in this many operations, which take under a millisecond.
const WORK_BETWEEN_LOOKS: usize = 50_000;

/// When work is to end. By default it never is.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop {
    pub deadline: Option<Instant>,
    pub cancel: Option<Arc<AtomicBool>>,
}

impl Stop {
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

    /// The same flag, and a deadline that is later by `grace`.
    pub fn later_by(&self, grace: Duration) -> Self {
        Self {
            deadline: self.deadline.and_then(|at| at.checked_add(grace)),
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
