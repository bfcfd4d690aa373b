//! The main loop: sweeps of the frontier, and between them limits, reports and checkpoints.

use std::mem::take;
use std::time::{Duration, Instant};

use super::Progress;
use super::checkpoint::Saver;
use super::state::Search;
use crate::Error;
use crate::answer::Limit;

/// How long the threads work between looks at the limits and reports of progress.
const SLICE: Duration = Duration::from_millis(100);

/// Where at most this many roots are wanted, Newton's method is tried before the search.
const FEW_ROOTS: usize = 16;

/// The search stops if its undecided boxes have more sides than this, which bounds its memory.
const MAX_UNDECIDED_SIDES: usize = 2_000_000;

/// Those who work on the frontier: this process's threads, or the ranks of a job.
pub(super) trait Workforce {
    /// Moves the search on, and returns by about `until`, with a limit if it has met one.
    fn advance(&mut self, search: &mut Search, until: Instant) -> Result<Option<Limit>, Error>;
}

/// This process's threads.
pub(super) struct Threads;

impl Workforce for Threads {
    fn advance(&mut self, search: &mut Search, until: Instant) -> Result<Option<Limit>, Error> {
        search.sweep(until);
        Ok(None)
    }
}

impl Search<'_> {
    /// Searches to the end, or to the limit that it returns.
    pub fn run(
        &mut self,
        workforce: &mut impl Workforce,
        mut saver: Option<Saver>,
    ) -> Result<Option<Limit>, Error> {
        if self.problem.max_roots <= FEW_ROOTS {
            self.guess_roots();
        }
        let mut next_report = Instant::now() + SLICE;
        let mut is_new_round = true;
        let mut limit_elsewhere = None;
        let limit = loop {
            if self.is_round_over() {
                self.start_round();
                is_new_round = true;
            }
            let is_done = self.is_round_over();
            let limit = self.limit_reached(is_done);
            let limit = limit.or(limit_elsewhere.filter(|_| !is_done));
            if is_done || limit.is_some() {
                break limit;
            }
            let next_save = saver.as_ref().and_then(Saver::next_save);
            let until = next_save.map_or(next_report, |at| at.min(next_report));
            if take(&mut is_new_round) {
                self.sweep_solo(until);
            } else {
                limit_elsewhere = workforce.advance(self, until)?;
            }
            if let Some(saver) = &mut saver {
                saver.save_if_due(self)?;
            }
            if Instant::now() >= next_report {
                self.report();
                next_report = Instant::now() + SLICE;
            }
        };
        if let Some(saver) = &mut saver {
            saver.save(self)?;
        }
        Ok(limit)
    }

    fn limit_reached(&mut self, is_done: bool) -> Option<Limit> {
        let (problem, findings) = (self.problem, &mut self.findings);
        if findings.roots.len() >= problem.max_roots {
            findings.roots =
                self.workers[0].distinct(take(&mut findings.roots), &mut findings.stuck);
        }
        let undecided = findings.parked.len() + findings.stuck.len() + self.given_up.len();
        if is_done {
            (findings.roots.len() > problem.max_roots).then_some(Limit::MaxRoots)
        } else if findings.roots.len() >= problem.max_roots {
            Some(Limit::MaxRoots)
        } else if problem.stop.is_cancelled() {
            Some(Limit::Cancelled)
        } else if problem.stop.is_due() {
            Some(Limit::Timeout)
        } else {
            (undecided * (problem.domain.len() + 2) > MAX_UNDECIDED_SIDES)
                .then_some(Limit::MaxUndecided)
        }
    }

    fn report(&self) {
        let Some(observer) = &self.problem.options.observer else {
            return;
        };
        let open = self.open_tasks().chain(&self.findings.parked);
        observer.0(Progress {
            settled: 1.0
                - open
                    .map(|task| 0.5_f64.powf(task.depth.into()))
                    .sum::<f64>(),
            roots: self.findings.roots.len(),
            boxes: self.findings.boxes,
        });
    }
}
