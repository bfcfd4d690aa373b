//! The state of a search for roots. Between sweeps, every root lies in one of its boxes or in the
//! frontier.

use std::mem::take;

use super::announcer::Announcer;
use super::choices::Method;
use super::findings::{Findings, RootTask, Trouble};
use super::paper::Paper;
use super::problem::Problem;
use super::prover::{Prover, RootPolicy};
use super::pruning::Pruning;
use super::rounds::Rounds;
use crate::base::{Limit, Stop};
use crate::interval::Interval;
use crate::search::{Frontier, Plan, Review, Search};

/// The search stops if its undecided boxes have more sides than this, which bounds its memory.
const MAX_UNDECIDED_SIDES: usize = 2_000_000;

/// Where at most this many roots are wanted, Newton's method is tried before the search.
const FEW_ROOTS: usize = 16;

/// The depth of a box that is searched again. It makes the box count for nothing in the progress.
const REOPENED_DEPTH: u32 = 64;

pub(crate) type RootSearch<'p> = Search<'p, RootPlan<'p>>;

pub(crate) struct RootPlan<'p> {
    pub problem: &'p Problem<'p>,
    pub findings: Findings,
    pub(super) rounds: Rounds,
    /// The boxes of roots from a checkpoint or another rank, until they are proved again.
    pub(super) saved_roots: Vec<Vec<Interval>>,
    pub(super) announcer: Option<Announcer<'p>>,
    is_guess_due: bool,
}

impl<'p> RootPlan<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            findings: Findings::default(),
            rounds: Rounds::default(),
            saved_roots: Vec::new(),
            announcer: Announcer::new(problem),
            is_guess_due: problem.max_roots <= FEW_ROOTS,
        }
    }

    /// Proves the saved roots again, as many as can be before `stop` is due, and returns the boxes
    /// of those that fail.
    pub fn prove_saved_roots(&mut self, stop: &Stop) -> Vec<Vec<Interval>> {
        if self.saved_roots.is_empty() {
            return Vec::new();
        }
        let (mut prover, mut failed) = (Prover::new(self.problem, stop), Vec::new());
        for enclosure in take(&mut self.saved_roots) {
            if !stop.is_due() && prover.prove_again(&enclosure) {
                continue;
            }
            match stop.is_due() {
                true => self.saved_roots.push(enclosure),
                false => failed.push(enclosure),
            }
        }
        self.findings.absorb(&mut prover.findings);
        failed
    }

    fn limit(&mut self, is_done: bool, prover: &mut Prover) -> Option<Limit> {
        let (findings, max_roots) = (&mut self.findings, self.problem.max_roots);
        if findings.roots.len() >= max_roots {
            findings.roots = prover.distinct(take(&mut findings.roots), &mut findings.stuck);
        }
        let undecided = findings.parked.len() + findings.stuck.len() + self.rounds.given_up.len();
        let sides = undecided * (self.problem.bounds.len() + 2);
        if is_done {
            (findings.roots.len() > max_roots).then_some(Limit::MaxRoots)
        } else if findings.roots.len() >= max_roots {
            Some(Limit::MaxRoots)
        } else {
            (sides > MAX_UNDECIDED_SIDES).then_some(Limit::MaxUndecided)
        }
    }
}

impl<'p> Plan for RootPlan<'p> {
    type Note = Trouble;
    type Policy = dyn RootPolicy<'p> + 'p;

    fn policy(&self) -> Box<Self::Policy> {
        match self.problem.choices.method {
            Method::Auto => Box::new(Pruning::new(self.problem)),
            Method::Paper => Box::new(Paper::new(self.problem)),
        }
    }

    fn collect(&mut self, policy: &mut Self::Policy) {
        let found = &mut policy.prover().findings;
        if let Some(announcer) = &mut self.announcer {
            announcer.announce(&found.roots);
        }
        self.findings.absorb(found);
    }

    fn results(&self) -> usize {
        self.findings.roots.len() + self.saved_roots.len()
    }

    fn most_results(&self) -> usize {
        self.problem.max_roots
    }

    fn deferred(&self) -> &[RootTask] {
        &self.findings.parked
    }

    fn review(&mut self, frontier: &mut Frontier<Trouble>, policy: &mut Self::Policy) -> Review {
        if take(&mut self.is_guess_due) {
            policy.prover().guess_roots();
            self.collect(policy);
        }
        let is_new_round = frontier.is_empty();
        if is_new_round {
            (self.rounds).start(self.problem, &mut self.findings, frontier);
        }
        // Saved roots wait for the end, so that a short slice is not spent on them. The time limit
        // does not end that last step, or a search with very many roots could never end.
        if frontier.is_empty() || self.results() >= self.problem.max_roots {
            let failed = self.prove_saved_roots(&self.problem.stop.only_on_request());
            reopen(frontier, failed);
        }
        let is_searched = frontier.is_empty() && self.saved_roots.is_empty();
        if is_searched && !self.findings.mirrored.is_empty() {
            self.unfold(frontier, policy);
        }
        let is_done = is_searched && frontier.is_empty() && self.findings.mirrored.is_empty();
        match self.limit(is_done, policy.prover()) {
            Some(limit) => Review::Stopped(limit),
            None if is_done => Review::Finished,
            None if is_new_round => Review::NewRound,
            None => Review::Unfinished,
        }
    }
}

/// Puts boxes that were once at the end of their search last in line, as another method or smallest
/// width may settle them. They are examined for trouble at once.
pub(super) fn reopen(frontier: &mut Frontier<Trouble>, boxes: Vec<Vec<Interval>>) {
    let reopened = |domain| RootTask {
        domain,
        depth: REOPENED_DEPTH,
        note: Trouble {
            allowance: Some(0),
            effort: 0,
        },
    };
    frontier.tasks.splice(..0, boxes.into_iter().map(reopened));
}
