//! Compiling on a thread of its own, so that a limit or Ctrl-C can end the wait for it.
//!
//! The compiler cannot be stopped. It runs to its end, and a later search uses what it made.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, Once, OnceLock, PoisonError};
use std::thread;

use allroots::{Error, Kernels, Solver, System};

use crate::search::PATIENCE;

/// A system of no more operations is compiled on the caller's thread, which takes milliseconds.
const SMALL: usize = 2_000;

pub struct Compilation {
    pub system: System,
    kernels: Kernels,
    started: Once,
    result: OnceLock<Result<Solver, Error>>,
    lock: Mutex<()>,
    finished: Condvar,
}

impl Compilation {
    pub fn new(system: System, kernels: Kernels) -> Arc<Self> {
        Arc::new(Self {
            system,
            kernels,
            started: Once::new(),
            result: OnceLock::new(),
            lock: Mutex::new(()),
            finished: Condvar::new(),
        })
    }

    /// The compiler's result, unless `give_up` has a reason first. The GIL must not be held.
    pub fn wait<Reason>(
        self: &Arc<Self>,
        give_up: impl Fn() -> Option<Reason>,
    ) -> Result<&Result<Solver, Error>, Reason> {
        self.started.call_once(|| self.start());
        loop {
            if self.result.get().is_none() {
                let guard = self.lock.lock().unwrap_or_else(PoisonError::into_inner);
                let is_running = |_: &mut ()| self.result.get().is_none();
                drop(
                    self.finished
                        .wait_timeout_while(guard, PATIENCE, is_running),
                );
            }
            if let Some(result) = self.result.get() {
                return Ok(result);
            }
            if let Some(reason) = give_up() {
                return Err(reason);
            }
        }
    }

    fn start(self: &Arc<Self>) {
        let shared = Arc::clone(self);
        let spawn = || thread::Builder::new().spawn(move || shared.compile());
        if self.system.operations() <= SMALL || spawn().is_err() {
            self.compile();
        }
    }

    fn compile(&self) {
        let compile = AssertUnwindSafe(|| Solver::with_kernels(&self.system, self.kernels));
        let failed = |_| Err(Error::Compile("the compiler has failed".to_owned()));
        _ = self
            .result
            .set(catch_unwind(compile).unwrap_or_else(failed));
        let _guard = self.lock.lock();
        self.finished.notify_all();
    }
}
