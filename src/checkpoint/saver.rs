//! Saving one search on time, and over no file but its own.

use std::path::Path;
use std::time::Instant;

use super::fingerprint::Fingerprint;
use super::plan::Checkpoint;
use super::{disk, format};
use crate::base::{CheckpointError, CheckpointFault, Error};
use crate::interval::Interval;
use crate::roots::{Portable, Problem, Snapshot};
use crate::search::{Search, Store};

pub(crate) struct Saver<'c> {
    plan: &'c Checkpoint,
    fingerprint: Fingerprint,
    variables: usize,
    next_save: Option<Instant>,
    /// What this search last wrote to the target.
    saved: Option<Vec<u8>>,
}

impl<'c> Saver<'c> {
    fn new(plan: &'c Checkpoint, problem: &Problem) -> Result<Self, Error> {
        Ok(Self {
            plan,
            fingerprint: Fingerprint::of(problem)?,
            variables: problem.space.domain.len(),
            next_save: None,
            saved: None,
        })
    }

    fn load(&self, path: &Path) -> Result<Snapshot, CheckpointError> {
        disk::read(path)
            .and_then(|bytes| format::decode(&bytes, &self.fingerprint, self.variables))
            .map_err(|fault| fault.at(path))
    }

    fn save_first<'p>(
        &mut self,
        search: &Search<'p, impl Portable<'p>>,
    ) -> Result<(), CheckpointError> {
        let Checkpoint { source, target, .. } = self.plan;
        let is_source = source.as_deref().map(disk::resolve) == Some(disk::resolve(target));
        if disk::is_taken(target) && !is_source {
            self.load(target)?;
            return Err(CheckpointFault::Occupied.at(target));
        }
        self.save_and_schedule(search)
    }

    fn save_and_schedule<'p>(
        &mut self,
        search: &Search<'p, impl Portable<'p>>,
    ) -> Result<(), CheckpointError> {
        let start = Instant::now();
        let outcome = self.write(search);
        self.next_save = Instant::now().checked_add(self.plan.interval.max(start.elapsed()));
        outcome
    }

    fn write<'p>(&mut self, search: &Search<'p, impl Portable<'p>>) -> Result<(), CheckpointError> {
        let target = &self.plan.target;
        // Something else may have been put there since the last save.
        if disk::is_taken(target) {
            self.load(target)?;
            if self.saved.is_some() && disk::read(target).ok() != self.saved {
                return Err(CheckpointFault::Overtaken.at(target));
            }
        }
        let bytes = format::encode(&self.fingerprint, &search.snapshot());
        disk::replace(target, &bytes)
            .map_err(|error| CheckpointFault::Unwritable(error).at(target))?;
        self.saved = Some(bytes);
        Ok(())
    }
}

impl<'p, P: Portable<'p>> Store<'p, P> for Saver<'_> {
    fn next_save(&self) -> Option<Instant> {
        self.next_save
    }

    fn save(&mut self, search: &Search<'p, P>) -> Result<(), Error> {
        match (self.save_and_schedule(search), &self.plan.on_failure) {
            (Err(error), Some(handler)) => handler(&error),
            (outcome, _) => outcome?,
        }
        Ok(())
    }
}

impl Checkpoint {
    /// The search to be run, saved once so that a bad path shows before any work is done.
    /// It starts from `boxes`, unless it is resumed.
    pub(crate) fn open<'p, P: Portable<'p>>(
        &self,
        plan: P,
        boxes: Vec<Vec<Interval>>,
    ) -> Result<(Search<'p, P>, Saver<'_>), Error> {
        let mut saver = Saver::new(self, plan.problem())?;
        let search = match &self.source {
            None => plan.search(boxes),
            Some(source) => plan.resume(saver.load(source)?),
        };
        saver.save_first(&search)?;
        Ok((search, saver))
    }
}
