//! Holding the time limit while a system is read and compiled, which cannot be interrupted.

use std::process;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::output::tell;
use super::search::STOPPED;

/// Work may pass the limit by this much, so that a small system always gets its own answer.
const GRACE: Duration = Duration::from_millis(200);

/// What to print if time runs out.
type LastWords = Box<dyn FnOnce() + Send>;

/// Ends the process soon after a deadline, unless it has been dropped by then.
pub struct Watchdog(Arc<Mutex<Option<LastWords>>>);

impl Watchdog {
    pub fn until(deadline: Option<Instant>) -> Self {
        let reading = || tell("error: time ran out while the input was read: raise --timeout");
        let watchdog = Self(Arc::new(Mutex::new(Some(Box::new(reading)))));
        if let Some(deadline) = deadline.and_then(|it| it.checked_add(GRACE)) {
            let shared = Arc::clone(&watchdog.0);
            // Without a thread, the limit holds from the search on.
            _ = thread::Builder::new().spawn(move || {
                thread::sleep(deadline.saturating_duration_since(Instant::now()));
                // The lock is held to the end, so that nothing else is printed.
                let mut last_words = lock(&shared);
                if let Some(say) = last_words.take() {
                    say();
                    process::exit(STOPPED.into());
                }
            });
        }
        watchdog
    }

    pub fn on_expiry(&self, say: impl FnOnce() + Send + 'static) {
        *lock(&self.0) = Some(Box::new(say));
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        *lock(&self.0) = None;
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
