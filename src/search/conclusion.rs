//! From the state in which a search ended to its answer.

use std::time::{Duration, Instant};

use super::clusters::Cluster;
use super::diagnosis::Doctor;
use super::rescue::rescue;
use super::state::Search;
use crate::answer::{Answer, Limit, Stats, sort_by_box};
use crate::system::Relation;

/// Diagnosis is cut short this long after a limit.
const GRACE: Duration = Duration::from_millis(200);

/// A region that lies within a proof's is dropped, if looking takes no more comparisons than this.
const MAX_COMPARISONS: usize = 10_000_000;

impl Search<'_> {
    pub fn into_answer(mut self, limit: Option<Limit>) -> Answer {
        self.recall_loans();
        let (problem, worker, mut findings) = (self.problem, &mut self.workers[0], self.findings);
        self.given_up.extend(problem.clusters(findings.stuck));
        let mut clusters = rescue(problem, problem.merge(self.given_up), &mut findings.roots);
        let mut confused = Vec::new();
        let proofs = worker.distinct(findings.roots, &mut confused);
        clusters.extend(problem.clusters(confused));
        if clusters.len() * proofs.len() <= MAX_COMPARISONS {
            clusters.retain(|cluster| !proofs.iter().any(|proof| proof.is_alone_in(&cluster.hull)));
        }
        let mut roots: Vec<_> = proofs.iter().map(|proof| worker.root(proof)).collect();
        let surplus = roots.split_off(roots.len().min(problem.max_roots));
        // The retry may have proved more roots than the search, which ended, had seen.
        let limit = limit.or((!surplus.is_empty()).then_some(Limit::MaxRoots));

        let parked = findings.parked.into_iter().map(|task| task.domain);
        let (fresh, troubled): (Vec<_>, Vec<_>) = self
            .frontier
            .into_iter()
            .partition(|task| task.allowance.is_none());
        let troubled = parked
            .chain(troubled.into_iter().map(|task| task.domain))
            .collect();
        let mut pending: Vec<_> = (fresh.into_iter().map(|task| task.domain))
            .chain(
                problem
                    .group(troubled, Vec::as_slice)
                    .into_iter()
                    .map(|group| Cluster::new(group).hull),
            )
            .chain(surplus.iter().map(|root| root.bounds().to_vec()))
            .collect();

        let (mut doctor, start) = (None, Instant::now());
        let diagnose = |cluster| {
            let is_hurried = start.elapsed() > GRACE && problem.stop.is_due();
            doctor
                .get_or_insert_with(|| Doctor::new(problem))
                .diagnose(cluster, is_hurried)
        };
        let clusters = problem.join_pieces(problem.merge(clusters));
        let mut undecided: Vec<_> = clusters.into_iter().map(diagnose).collect();

        sort_by_box(&mut roots, |root| root.bounds());
        sort_by_box(&mut undecided, |region| region.bounds());
        sort_by_box(&mut pending, Vec::as_slice);
        let system = &problem.solver.system;
        let constraints = system.parts().constraints.iter();
        Answer {
            variables: system.variables().map(str::to_owned).collect(),
            parameters: problem.bindings.clone(),
            implied: constraints
                .filter(|it| it.relation == Relation::Implied)
                .count(),
            roots,
            undecided,
            pending,
            limit,
            stats: Stats {
                boxes: findings.boxes,
                compile_time: problem.solver.compile_time,
                search_time: problem.start.elapsed(),
            },
        }
    }
}
