//! From the state in which a search ended to its answer.

use std::mem::take;
use std::time::{Duration, Instant};

use super::clusters::Cluster;
use super::diagnosis::Diagnoser;
use super::findings::{Placed, RootTask};
use super::plan::RootSearch;
use super::problem::Problem;
use super::retry::retry;
use crate::answer::{Answer, Region, Root, Stats, sort_by_box};
use crate::base::Limit;
use crate::interval::Interval;

/// Diagnosis is cut short this long after a limit.
const GRACE: Duration = Duration::from_millis(50);

/// A region that lies within a proof's is dropped, if looking takes no more comparisons than this.
const MAX_COMPARISONS: usize = 1_000_000;

impl RootSearch<'_> {
    /// The answer, with no warnings and no time of compiling.
    pub fn into_answer(mut self, limit: Option<Limit>) -> Answer {
        self.frontier.recall_loans();
        self.frontier.tasks.append(&mut self.plan.findings.mirrored);
        let problem = self.plan.problem;
        let (placed, clusters) = self.roots_and_clusters();
        if let Some(announcer) = &mut self.plan.announcer {
            announcer.announce(&placed);
        }
        // With more time, a region might have been settled.
        let limit = limit.or(problem.stop.limit().filter(|_| !clusters.is_empty()));
        let root = |it: &Placed| Root::new(&it.proof, it.on_boundary);
        let mut roots: Vec<_> = placed.iter().map(root).collect();
        let surplus = roots.split_off(roots.len().min(problem.max_roots));
        // The retry may have proved more roots than the search, which ended, had seen.
        let limit = limit.or((!surplus.is_empty()).then_some(Limit::MaxRoots));

        let mut pending = pending(problem, self.frontier.tasks, self.plan.findings.parked);
        pending.extend(self.plan.saved_roots);
        pending.extend(surplus.iter().map(|root| root.bounds().to_vec()));
        let mut undecided = regions(problem, clusters);
        sort_by_box(&mut roots, |root| root.bounds());
        sort_by_box(&mut undecided, |region| region.bounds());
        sort_by_box(&mut pending, Vec::as_slice);
        Answer {
            roots,
            undecided,
            pending,
            limit,
            stats: Stats {
                boxes: self.frontier.examined,
                search_time: problem.began.elapsed(),
                ..Stats::default()
            },
            ..Answer::empty(problem.system, problem.bindings.clone())
        }
    }

    /// Each root once, and what stays undecided after the retry in multiprecision.
    fn roots_and_clusters(&mut self) -> (Vec<Placed>, Vec<Cluster>) {
        let (plan, _, policy) = self.parts();
        let (problem, prover) = (plan.problem, policy.prover());
        let mut stuck = plan.prove_saved_roots(&problem.overdue);
        let (findings, mut given_up) = (&mut plan.findings, take(&mut plan.rounds.given_up));
        stuck.append(&mut findings.stuck);
        given_up.extend(problem.clusters(stuck));
        let mut clusters = retry(problem, problem.merge(given_up), findings);
        let placed = prover.distinct(take(&mut findings.roots), &mut findings.stuck);
        clusters.extend(problem.clusters(take(&mut findings.stuck)));
        if clusters.len() * placed.len() <= MAX_COMPARISONS {
            let is_settled = |hull: &[_]| {
                placed
                    .iter()
                    .any(|it| prover.is_settled_by(&it.proof, hull))
            };
            clusters.retain(|cluster| !is_settled(&cluster.hull));
        }
        (placed, clusters)
    }
}

/// The boxes that were not searched. Troubled ones that lie together are listed as one.
fn pending(problem: &Problem, open: Vec<RootTask>, parked: Vec<RootTask>) -> Vec<Vec<Interval>> {
    let is_fresh = |task: &RootTask| task.note.allowance.is_none();
    let (fresh, troubled): (Vec<_>, Vec<_>) = open.into_iter().partition(is_fresh);
    let troubled = parked.into_iter().chain(troubled).map(|task| task.domain);
    let hulls = problem.clusters(troubled.collect()).map(|it| it.hull);
    fresh
        .into_iter()
        .map(|task| task.domain)
        .chain(hulls)
        .collect()
}

fn regions(problem: &Problem, clusters: Vec<Cluster>) -> Vec<Region> {
    let (mut diagnoser, start) = (None, Instant::now());
    let diagnose = |cluster| {
        let is_hurried = start.elapsed() > GRACE && problem.stop.is_due();
        let diagnoser = diagnoser.get_or_insert_with(|| Diagnoser::new(problem));
        diagnoser.diagnose(cluster, is_hurried)
    };
    let clusters = problem.join_pieces(problem.merge(clusters));
    clusters.into_iter().map(diagnose).collect()
}
