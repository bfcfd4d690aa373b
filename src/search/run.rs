//! The main loop: sweeps of the frontier, and between them limits, reports and checkpoints.

use std::mem::take;
use std::time::{Duration, Instant};

use super::engine::Search;
use super::policy::{Plan, Review};
use crate::base::{Error, Limit};

/// How long the threads work between looks at the limits and reports of progress.
const SLICE: Duration = Duration::from_millis(100);

/// Those who work on the frontier: this process's threads, or the ranks of a job.
pub(crate) trait Workforce<'c, P: Plan> {
    /// Moves the search on, and returns by about `until`, with a limit if it has met one.
    fn advance(
        &mut self,
        search: &mut Search<'c, P>,
        until: Instant,
    ) -> Result<Option<Limit>, Error>;
}

/// This process's threads.
pub(crate) struct Threads;

impl<P: Plan> Workforce<'_, P> for Threads {
    fn advance(&mut self, search: &mut Search<P>, until: Instant) -> Result<Option<Limit>, Error> {
        search.sweep(until);
        Ok(None)
    }
}

/// Where a search is saved.
pub(crate) trait Store<'c, P: Plan> {
    /// It is `None` if the interval is too long for the clock.
    fn next_save(&self) -> Option<Instant>;

    fn save(&mut self, search: &Search<'c, P>) -> Result<(), Error>;
}

impl<'c, P: Plan> Search<'c, P> {
    /// Searches to the end, or to the limit that it returns.
    pub fn run(
        &mut self,
        workforce: &mut impl Workforce<'c, P>,
        mut store: Option<&mut dyn Store<'c, P>>,
    ) -> Result<Option<Limit>, Error> {
        let mut next_report = Instant::now() + SLICE;
        let mut is_new_round = true;
        let mut limit_elsewhere = None;
        let limit = loop {
            match self.review() {
                Review::Finished => break None,
                Review::Stopped(limit) => break Some(limit),
                Review::NewRound => is_new_round = true,
                Review::Unfinished => {}
            }
            if let limit @ Some(_) = self.stop.limit().or(limit_elsewhere) {
                break limit;
            }
            let next_save = store.as_ref().and_then(|store| store.next_save());
            let until = next_save.map_or(next_report, |at| at.min(next_report));
            if take(&mut is_new_round) {
                self.sweep_solo(until);
            } else {
                limit_elsewhere = workforce.advance(self, until)?;
            }
            if let Some(store) = &mut store
                && next_save.is_some_and(|at| Instant::now() >= at)
            {
                store.save(self)?;
            }
            if Instant::now() >= next_report {
                self.report();
                next_report = Instant::now() + SLICE;
            }
        };
        if let Some(store) = store {
            store.save(self)?;
        }
        Ok(limit)
    }
}
