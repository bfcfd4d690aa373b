//! Taking a snapshot of a search, and adding one to a search.

use crate::interval::{Boxed, Interval};
use crate::search::clusters::Cluster;
use crate::search::state::Search;
use crate::search::task::Task;
use crate::search::worker::Worker;

/// The depth of a box that is searched again. It makes the box count for nothing in the progress.
const REOPENED_DEPTH: u32 = 64;

/// Boxes that hold every root of a search, or of the part of it that a rank was given.
#[derive(Debug, Default)]
pub(in crate::search) struct Snapshot {
    pub boxes: u64,
    pub frontier: Vec<Task>,
    pub parked: Vec<Task>,
    /// The enclosures of proved roots. A proof does not travel: it is made again on arrival.
    pub roots: Vec<Vec<Interval>>,
    pub stuck: Vec<Vec<Interval>>,
    pub given_up: Vec<Cluster>,
}

impl Search<'_> {
    pub fn snapshot(&self) -> Snapshot {
        let proofs = self.findings.roots.iter();
        Snapshot {
            boxes: self.findings.boxes,
            frontier: self.open_tasks().cloned().collect(),
            parked: self.findings.parked.clone(),
            roots: proofs.map(|proof| proof.enclosure().to_vec()).collect(),
            stuck: self.findings.stuck.clone(),
            given_up: self.given_up.clone(),
        }
    }

    /// Takes over a snapshot's boxes. A root that cannot be proved again counts as stuck: the rank
    /// that found it would only report it again, or pass over it as known.
    pub fn absorb(&mut self, snapshot: Snapshot) {
        let worker = &mut self.workers[0];
        for enclosure in snapshot.roots {
            if !worker.prove_again(&enclosure) {
                self.findings.stuck.push(enclosure);
            }
        }
        worker.findings.boxes = snapshot.boxes;
        self.findings.absorb(&mut worker.findings);
        self.frontier.extend(snapshot.frontier);
        self.findings.parked.extend(snapshot.parked);
        self.findings.stuck.extend(snapshot.stuck);
        self.given_up.extend(snapshot.given_up);
    }

    /// Puts the stuck boxes last in line, as another method or smallest width may settle them.
    pub fn reopen_stuck(&mut self) {
        let stuck = self.findings.stuck.drain(..);
        self.frontier.splice(..0, stuck.map(reopened));
    }
}

impl Worker<'_> {
    /// Like [`Worker::certify`], for a box that is said to be a root's enclosure.
    fn prove_again(&mut self, enclosure: &[Interval]) -> bool {
        if self.certify(enclosure) {
            return true;
        }
        // Interval parameters make an enclosure wide, and inflating all of it can overshoot.
        let centre = Vec::from_iter(enclosure.centre().into_iter().map(Interval::point));
        let known = self.findings.roots.len();
        self.certify(&centre);
        let proof = self.findings.roots.get(known);
        proof.is_some_and(|proof| proof.is_alone_in(enclosure))
    }
}

/// A box that was once at the end of its search, so it is examined for trouble at once.
fn reopened(domain: Vec<Interval>) -> Task {
    Task {
        depth: REOPENED_DEPTH,
        allowance: Some(0),
        ..Task::new(domain)
    }
}
