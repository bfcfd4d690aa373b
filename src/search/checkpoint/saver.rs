//! Saving one search on time, and over no file but its own.

use std::path::Path;
use std::time::Instant;

use super::{Checkpoint, CheckpointError, CheckpointFault, disk, format};
use crate::Error;
use crate::search::problem::Problem;
use crate::search::snapshot::{Fingerprint, Snapshot};
use crate::search::state::Search;

pub(in crate::search) struct Saver<'c> {
    plan: &'c Checkpoint,
    fingerprint: Fingerprint,
    variables: usize,
    next_save: Option<Instant>,
    /// What this search last wrote to the target.
    saved: Option<Vec<u8>>,
}

impl<'c> Saver<'c> {
    pub(super) fn new(plan: &'c Checkpoint, problem: &Problem) -> Result<Self, Error> {
        Ok(Self {
            plan,
            fingerprint: Fingerprint::of(problem)?,
            variables: problem.domain.len(),
            next_save: None,
            saved: None,
        })
    }

    /// It is `None` if the interval is too long for the clock.
    pub fn next_save(&self) -> Option<Instant> {
        self.next_save
    }

    pub(super) fn load(&self, path: &Path) -> Result<Snapshot, CheckpointError> {
        disk::read(path)
            .and_then(|bytes| format::decode(&bytes, &self.fingerprint, self.variables))
            .map_err(|fault| fault.at(path))
    }

    pub(super) fn save_first(&mut self, search: &Search) -> Result<(), CheckpointError> {
        let Checkpoint { source, target, .. } = self.plan;
        let is_source = source.as_deref().map(disk::resolve) == Some(disk::resolve(target));
        if disk::is_taken(target) && !is_source {
            self.load(target)?;
            return Err(CheckpointFault::Occupied.at(target));
        }
        self.save_and_schedule(search)
    }

    pub fn save_if_due(&mut self, search: &Search) -> Result<(), CheckpointError> {
        match self.next_save {
            Some(at) if Instant::now() >= at => self.save(search),
            _ => Ok(()),
        }
    }

    pub fn save(&mut self, search: &Search) -> Result<(), CheckpointError> {
        let outcome = self.save_and_schedule(search);
        if let (Err(error), Some(handler)) = (&outcome, &self.plan.on_failure) {
            handler(error);
            return Ok(());
        }
        outcome
    }

    fn save_and_schedule(&mut self, search: &Search) -> Result<(), CheckpointError> {
        let start = Instant::now();
        let outcome = self.write(search);
        self.next_save = Instant::now().checked_add(self.plan.interval.max(start.elapsed()));
        outcome
    }

    fn write(&mut self, search: &Search) -> Result<(), CheckpointError> {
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
