//! The state of a search. Between sweeps, every root lies in one of its boxes.

use std::collections::BTreeMap;
use std::mem::take;
use std::time::Instant;

use allroots_codegen::Decoration;

use super::clusters::Cluster;
use super::problem::Problem;
use super::task::{Findings, Task};
use super::threads::{Pause, sweep};
use super::worker::Worker;

/// A round starts with this many boxes on one thread, as most small ones end before that.
const SOLO_BOXES: u64 = 48;

pub(super) struct Search<'p> {
    pub problem: &'p Problem<'p>,
    /// There is always a first one, which runs on the calling thread.
    pub workers: Vec<Worker<'p>>,
    pub frontier: Vec<Task>,
    /// The boxes that each rank is working on. They count as unsearched until it reports.
    pub loans: BTreeMap<usize, Vec<Task>>,
    pub findings: Findings,
    pub given_up: Vec<Cluster>,
    /// How many proofs there were when this round began, unless it is the first.
    pub proofs_before_round: Option<usize>,
}

impl<'p> Search<'p> {
    /// A search of the whole domain.
    pub fn new(problem: &'p Problem<'p>) -> Self {
        let is_defined = problem.compiled.best_decoration(&problem.parameters) != Decoration::Empty;
        let cover = problem.options.cover.clone();
        let boxes = cover.unwrap_or_else(|| vec![problem.domain.clone()]);
        Self {
            frontier: Vec::from_iter(boxes.into_iter().filter(|_| is_defined).map(Task::new)),
            ..Self::empty(problem)
        }
    }

    /// A search that has yet to be given its boxes.
    pub fn empty(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            workers: vec![Worker::new(problem)],
            frontier: Vec::new(),
            loans: BTreeMap::new(),
            findings: Findings::default(),
            given_up: Vec::new(),
            proofs_before_round: None,
        }
    }

    /// The boxes that are still to be searched in this round.
    pub fn open_tasks(&self) -> impl Iterator<Item = &Task> {
        self.frontier.iter().chain(self.loans.values().flatten())
    }

    pub fn is_round_over(&self) -> bool {
        self.open_tasks().next().is_none()
    }

    pub fn recall_loans(&mut self) {
        let loans = take(&mut self.loans);
        self.frontier.extend(loans.into_values().flatten());
    }

    /// Works on the frontier on all threads.
    pub fn sweep(&mut self, until: Instant) {
        self.sweep_on(self.problem.threads(), u64::MAX, until);
    }

    /// Works on a few boxes, and starts no thread.
    pub fn sweep_solo(&mut self, until: Instant) {
        self.sweep_on(1, SOLO_BOXES, until);
    }

    fn sweep_on(&mut self, threads: usize, boxes: u64, at: Instant) {
        while self.workers.len() < threads {
            self.workers.push(Worker::new(self.problem));
        }
        let known = self.findings.roots.len();
        let roots = self.problem.max_roots.saturating_sub(known);
        let (workers, frontier) = (&mut self.workers[..threads], take(&mut self.frontier));
        self.frontier = sweep(workers, frontier, Pause { at, boxes, roots });
        for worker in &mut self.workers {
            self.findings.absorb(&mut worker.findings);
        }
    }
}
