//! What a caller can choose about any search: its limits, its threads and who watches it.

use std::fmt;
use std::num::NonZero;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use crate::base::{Error, Stop};
use crate::interval::Interval;

/// More threads than this are a slip of the keyboard.
const MAX_THREADS: usize = 4096;

/// No picture could show more boxes.
const MAX_TRACED: usize = 20_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Controls {
    pub timeout: Option<Duration>,
    pub cancel: Option<Arc<AtomicBool>>,
    pub threads: Option<usize>,
    pub observer: Option<Observer>,
    /// Where each box is noted before it is worked on, for pictures of the subdivision.
    pub trace: Option<Arc<Mutex<Vec<Vec<Interval>>>>>,
}

impl Controls {
    pub fn check(&self) -> Result<(), Error> {
        match self.threads {
            None | Some(1..=MAX_THREADS) => Ok(()),
            _ => Err(Error::Invalid(format!(
                "the number of threads must be from 1 to {MAX_THREADS}"
            ))),
        }
    }

    /// When to stop work that began at `start`.
    pub fn stop(&self, start: Instant) -> Stop {
        Stop {
            deadline: self.timeout.and_then(|timeout| start.checked_add(timeout)),
            cancel: self.cancel.clone(),
        }
    }

    pub fn threads(&self) -> usize {
        self.threads.unwrap_or_else(cores)
    }

    pub(super) fn note(&self, domain: &[Interval]) {
        if let Some(trace) = &self.trace
            && let Ok(mut boxes) = trace.lock()
            && boxes.len() < MAX_TRACED
        {
            boxes.push(domain.to_vec());
        }
    }
}

pub(crate) fn cores() -> usize {
    // Asking the system reads several files, which would cost a small search half its time.
    static CORES: OnceLock<usize> = OnceLock::new();
    *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, NonZero::get))
}

#[derive(Clone)]
pub(crate) struct Observer(pub Arc<dyn Fn(Progress) + Send + Sync>);

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}

/// How far a running search has got.
///
/// ```
/// use allroots::{Options, Progress, Solver};
///
/// let show = |it: Progress| eprintln!("{:.0}% done, {} roots", 100.0 * it.settled, it.roots);
/// let solver = Solver::new(&"var x in [1, 1000]; sin(x) = 0".parse()?)?;
/// solver.solve_with(&Options::new().on_progress(show))?;
/// # Ok::<(), allroots::Error>(())
/// ```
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
