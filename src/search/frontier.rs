//! The boxes that are still to be searched.

use std::collections::BTreeMap;
use std::mem::take;

use crate::interval::Interval;

/// A box of the frontier.
#[derive(Clone, Debug)]
pub(crate) struct Task<Note> {
    pub domain: Vec<Interval>,
    /// The bisections that led to it.
    pub depth: u32,
    /// What the policy remembers of it. Both halves inherit this.
    pub note: Note,
}

impl<Note: Default> Task<Note> {
    pub fn new(domain: Vec<Interval>) -> Self {
        Self {
            domain,
            depth: 0,
            note: Note::default(),
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Frontier<Note> {
    /// The last is searched first.
    pub tasks: Vec<Task<Note>>,
    /// The boxes that each rank is working on. They count as unsearched until it reports.
    pub loans: BTreeMap<usize, Vec<Task<Note>>>,
    /// The boxes that have been worked on.
    pub examined: u64,
}

impl<Note> Frontier<Note> {
    pub fn open_tasks(&self) -> impl Iterator<Item = &Task<Note>> {
        self.tasks.iter().chain(self.loans.values().flatten())
    }

    pub fn is_empty(&self) -> bool {
        self.open_tasks().next().is_none()
    }

    pub fn recall_loans(&mut self) {
        let loans = take(&mut self.loans);
        self.tasks.extend(loans.into_values().flatten());
    }
}
