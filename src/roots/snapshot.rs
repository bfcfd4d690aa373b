//! A search's boxes as plain data, to be saved in a file or sent to another rank.

use std::mem::take;

use super::clusters::Cluster;
use super::findings::{Findings, RootTask, Trouble};
use super::plan::{RootPlan, reopen};
use super::problem::Problem;
use crate::interval::Interval;
use crate::search::{Plan, Search};

/// Boxes that hold every root of a search, or of the part of it that a rank was given.
#[derive(Debug, Default)]
pub(crate) struct Snapshot {
    pub boxes: u64,
    pub frontier: Vec<RootTask>,
    pub parked: Vec<RootTask>,
    /// The enclosures of proved roots. A proof does not travel: it is made again on arrival.
    pub roots: Vec<Vec<Interval>>,
    pub stuck: Vec<Vec<Interval>>,
    pub given_up: Vec<Cluster>,
}

/// A plan whose findings fit a snapshot.
pub(crate) trait Portable<'p>: Plan<Note = Trouble> + Sized {
    fn problem(&self) -> &'p Problem<'p>;

    /// A snapshot whose frontier has only the boxes that the plan has set aside.
    fn findings(&self) -> Snapshot;

    /// Takes over a snapshot's findings.
    fn absorb(&mut self, snapshot: Snapshot);

    /// Drops the findings, once they have been sent.
    #[cfg_attr(not(feature = "mpi"), expect(dead_code))]
    fn forget(&mut self);

    /// Looks at what another rank has just sent.
    #[cfg_attr(not(feature = "mpi"), expect(dead_code))]
    fn receive(&mut self) {}

    /// Takes out of a saved snapshot the boxes that a resumed search tries again.
    fn to_reopen(_: &mut Snapshot) -> Vec<Vec<Interval>> {
        Vec::new()
    }

    /// A search of these boxes.
    fn search(self, boxes: Vec<Vec<Interval>>) -> Search<'p, Self> {
        let problem = self.problem();
        Search::new(self, boxes, problem.controls, &problem.stop)
    }

    fn resume(self, mut snapshot: Snapshot) -> Search<'p, Self> {
        let (mut search, reopened) = (self.search(Vec::new()), Self::to_reopen(&mut snapshot));
        search.absorb(snapshot);
        reopen(&mut search.frontier, reopened);
        search
    }
}

impl<'p, P: Portable<'p>> Search<'p, P> {
    pub fn snapshot(&self) -> Snapshot {
        let mut snapshot = self.plan.findings();
        snapshot.boxes = self.frontier.examined;
        snapshot
            .frontier
            .extend(self.frontier.open_tasks().cloned());
        snapshot
    }

    /// Takes over a snapshot's boxes.
    pub fn absorb(&mut self, mut snapshot: Snapshot) {
        self.frontier.examined = self.frontier.examined.saturating_add(snapshot.boxes);
        self.frontier.tasks.append(&mut snapshot.frontier);
        self.plan.absorb(snapshot);
    }
}

impl<'p> Portable<'p> for RootPlan<'p> {
    fn problem(&self) -> &'p Problem<'p> {
        self.problem
    }

    fn findings(&self) -> Snapshot {
        let proved = self.findings.roots.iter();
        let proved = proved.map(|root| root.proof.enclosure().to_vec());
        Snapshot {
            frontier: self.findings.mirrored.clone(),
            parked: self.findings.parked.clone(),
            roots: self.saved_roots.iter().cloned().chain(proved).collect(),
            stuck: self.findings.stuck.clone(),
            given_up: self.rounds.given_up.clone(),
            ..Snapshot::default()
        }
    }

    /// Its roots are yet to be proved again.
    fn absorb(&mut self, snapshot: Snapshot) {
        self.saved_roots.extend(snapshot.roots);
        self.findings.parked.extend(snapshot.parked);
        self.findings.stuck.extend(snapshot.stuck);
        self.rounds.given_up.extend(snapshot.given_up);
    }

    fn forget(&mut self) {
        self.findings = Findings::default();
    }

    /// The rank that found a root would only report it again, or pass over it as known.
    fn receive(&mut self) {
        let failed = self.prove_saved_roots(&self.problem.overdue);
        self.findings.stuck.extend(failed);
    }

    fn to_reopen(snapshot: &mut Snapshot) -> Vec<Vec<Interval>> {
        take(&mut snapshot.stuck)
    }
}
