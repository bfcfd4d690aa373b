//! Solving one system for many parameter values.
//!
//! Each thread takes whole cases, which needs no coordination within a search.

use std::num::NonZero;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use super::{Options, Progress, Solver};
use crate::{Answer, Cases, Error};

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

impl Solver {
    /// Solves every case, side by side, and gives the answers in the cases' order.
    ///
    /// The time limit and the reports of progress in `options` are for all of them together.
    ///
    /// ```
    /// use allroots::{Cases, Options, Solver};
    ///
    /// let solver = Solver::new(&"var x in [-2, 2]; param a = 0; x^2 = a".parse()?)?;
    /// let answers = solver.solve_each(&Cases::sweep("a", "-1", "3", 3)?, &Options::new())?;
    /// let counts: Vec<_> = answers.iter().map(|answer| answer.roots().len()).collect();
    /// assert_eq!(counts, [0, 2, 2]);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn solve_each(&self, cases: &Cases, options: &Options) -> Result<Vec<Answer>, Error> {
        options.share_among(&cases.rows, |row, options| {
            self.solve_with(&cases.set(row, options))
        })
    }
}

impl Options {
    /// These options, less the time that has passed since `start`.
    pub(crate) fn left_since(&self, start: Instant) -> Self {
        let mut left = self.clone();
        left.timeout = self.timeout.map(|it| it.saturating_sub(start.elapsed()));
        left
    }

    /// When to stop work that began at `start`.
    #[cfg(feature = "urdf")]
    pub(crate) fn stop(&self, start: Instant) -> crate::prune::Stop {
        crate::prune::Stop {
            deadline: self.timeout.and_then(|timeout| start.checked_add(timeout)),
            cancel: self.cancel.clone(),
        }
    }

    /// Calls `solve` on every case, with its share of the threads and the time that is left.
    pub(crate) fn share_among<C: Sync>(
        &self,
        cases: &[C],
        solve: impl Fn(&C, Self) -> Result<Answer, Error> + Sync,
    ) -> Result<Vec<Answer>, Error> {
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        let threads = self.threads.unwrap_or(cores);
        let workers = threads.min(cores).min(cases.len()).max(1);
        let mut each = self.clone().threads(threads / workers);
        let observer = each.observer.take();

        let (start, queue) = (Instant::now(), Queue::default());
        let solve_next = || {
            let index = queue.next.fetch_add(1, Ordering::Relaxed);
            let outcome = solve(cases.get(index)?, each.left_since(start));
            queue.note(&outcome, cases.len());
            Some((index, outcome))
        };
        let work = || std::iter::from_fn(solve_next);
        let mut outcomes = thread::scope(|scope| {
            // If a thread cannot be started, the others do its share.
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, || Vec::from_iter(work()));
            let others: Vec<_> = (1..workers).flat_map(spawn).collect();
            let mut last_report = start;
            let mut outcomes = Vec::from_iter(work().inspect(|_| {
                if let Some(observer) = &observer
                    && last_report.elapsed() >= REPORT_INTERVAL
                {
                    observer.0(queue.progress(cases.len()));
                    last_report = Instant::now();
                }
            }));
            for other in others {
                outcomes.extend(other.join().unwrap_or_else(|panic| resume_unwind(panic)));
            }
            outcomes
        });
        outcomes.sort_by_key(|&(index, _)| index);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }
}

/// The next case to take, and the totals of those that are solved.
#[derive(Default)]
struct Queue {
    next: AtomicUsize,
    solved: AtomicUsize,
    roots: AtomicUsize,
    boxes: AtomicU64,
}

impl Queue {
    /// Counts an answer. An error ends the batch.
    fn note(&self, outcome: &Result<Answer, Error>, cases: usize) {
        let Ok(answer) = outcome else {
            return self.next.store(cases, Ordering::Relaxed);
        };
        let is_solved = answer.limit().is_none();
        self.solved.fetch_add(is_solved.into(), Ordering::Relaxed);
        self.roots
            .fetch_add(answer.roots().len(), Ordering::Relaxed);
        self.boxes
            .fetch_add(answer.stats().boxes, Ordering::Relaxed);
    }

    fn progress(&self, cases: usize) -> Progress {
        Progress {
            settled: self.solved.load(Ordering::Relaxed) as f64 / cases as f64,
            roots: self.roots.load(Ordering::Relaxed),
            boxes: self.boxes.load(Ordering::Relaxed),
        }
    }
}
