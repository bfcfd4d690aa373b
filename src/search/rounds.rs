//! The search as a whole: sweeps of the frontier, rounds of deepening, limits, and the answer.
//!
//! A round searches its boxes depth first and parks the troubled ones. These are then clustered.
//! A cluster goes a little deeper in the next round, unless it has grown as a curve's or a
//! surface's does, and then it is given up as one region.

use std::mem::take;
use std::time::{Duration, Instant};

use allroots_codegen::Decoration;

use super::Progress;
use super::clusters::Cluster;
use super::descent::Descent;
use super::diagnosis::Doctor;
use super::problem::Problem;
use super::rescue::rescue;
use super::task::{Findings, Task};
use super::threads::{Pause, sweep};
use super::worker::Worker;
use crate::answer::{Answer, Limit, Stats, sort_by_box};
use crate::interval::{Boxed, Interval};
use crate::system::Relation;

/// How long the threads work between looks at the limits and reports of progress.
const SLICE: Duration = Duration::from_millis(100);

/// A round starts with this many boxes on one thread, as most small ones end before that.
const SOLO_BOXES: u64 = 48;

/// The bisections of a troubled box in one round. More overshoot the limit below.
const BISECTIONS_PER_ROUND: u32 = 3;

/// A cluster is given up once it has had this many boxes in all its rounds. It trades time for
/// how near a curve of solutions a simple root can be and still be proved.
const MAX_EFFORT: usize = 8000;

/// A cluster of at most this extent is one spot rather than a curve, and gets less effort.
const SPOT: f64 = 1e-5;
const MAX_SPOT_EFFORT: usize = 1000;

/// Those limits hold for kernels up to this long, and fall in proportion for longer ones.
const ORDINARY_STEPS: usize = 300;

/// The effort for a cluster of a tight cover, whose maker has already done the deep work.
const MAX_COVER_EFFORT: usize = 300;

/// The search stops if its undecided boxes have more sides than this, which bounds its memory.
const MAX_UNDECIDED_SIDES: usize = 2_000_000;

/// Where at most this many roots are wanted, Newton's method is first tried from so many starts.
const FEW_ROOTS: usize = 16;
const STARTS: usize = 64;

/// Diagnosis is cut short this long after a limit.
const GRACE: Duration = Duration::from_millis(200);

pub(super) struct Search<'p> {
    problem: &'p Problem<'p>,
    workers: Vec<Worker<'p>>,
    frontier: Vec<Task>,
    findings: Findings,
    given_up: Vec<Cluster>,
}

impl<'p> Search<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        let is_defined = problem.compiled.best_decoration(&problem.parameters) != Decoration::Empty;
        let cover = problem.options.cover.clone();
        let boxes = cover.unwrap_or_else(|| vec![problem.domain.clone()]);
        Self {
            problem,
            workers: vec![Worker::new(problem)],
            frontier: Vec::from_iter(boxes.into_iter().filter(|_| is_defined).map(Task::new)),
            findings: Findings::default(),
            given_up: Vec::new(),
        }
    }

    /// Searches to the end, or to the limit that it returns.
    pub fn run(&mut self) -> Option<Limit> {
        if self.problem.max_roots <= FEW_ROOTS {
            self.guess_roots();
        }
        let mut next_report = Instant::now() + SLICE;
        let mut is_new_round = true;
        loop {
            if self.frontier.is_empty() {
                self.start_round();
                is_new_round = true;
            }
            let is_done = self.frontier.is_empty();
            if let limit @ Some(_) = self.limit_reached(is_done) {
                return limit;
            } else if is_done {
                return None;
            }
            self.sweep(take(&mut is_new_round), next_report);
            if Instant::now() >= next_report {
                self.report();
                next_report = Instant::now() + SLICE;
            }
        }
    }

    fn sweep(&mut self, is_solo: bool, until: Instant) {
        let threads = if is_solo { 1 } else { self.problem.threads() };
        while self.workers.len() < threads {
            self.workers.push(Worker::new(self.problem));
        }
        let pause = Pause {
            at: until,
            boxes: if is_solo { SOLO_BOXES } else { u64::MAX },
            roots: self
                .problem
                .max_roots
                .saturating_sub(self.findings.roots.len()),
        };
        self.frontier = sweep(
            &mut self.workers[..threads],
            take(&mut self.frontier),
            pause,
        );
        for worker in &mut self.workers {
            self.findings.absorb(&mut worker.findings);
        }
    }

    fn limit_reached(&mut self, is_done: bool) -> Option<Limit> {
        let (problem, findings) = (self.problem, &mut self.findings);
        if findings.roots.len() >= problem.max_roots {
            findings.roots =
                self.workers[0].distinct(take(&mut findings.roots), &mut findings.stuck);
        }
        let undecided = findings.parked.len() + findings.stuck.len() + self.given_up.len();
        if is_done {
            (findings.roots.len() > problem.max_roots).then_some(Limit::MaxRoots)
        } else if findings.roots.len() >= problem.max_roots {
            Some(Limit::MaxRoots)
        } else if problem.stop.is_cancelled() {
            Some(Limit::Cancelled)
        } else if problem.stop.is_due() {
            Some(Limit::Timeout)
        } else {
            (undecided * (problem.domain.len() + 2) > MAX_UNDECIDED_SIDES)
                .then_some(Limit::MaxUndecided)
        }
    }

    /// Moves the parked boxes that deserve another round to the frontier, and gives up the rest.
    fn start_round(&mut self) {
        for cluster in self
            .problem
            .group(take(&mut self.findings.parked), |task| &task.domain)
        {
            // The largest boxes go first, so that a cluster is refined evenly.
            let shallowest = cluster.iter().map(|task| task.depth).min().unwrap_or(0);
            let is_due = |task: &Task| task.depth < shallowest + BISECTIONS_PER_ROUND;
            let before = cluster.iter().map(|task| task.effort).max().unwrap_or(0);
            let effort = before + cluster.iter().filter(|task| is_due(task)).count();
            if effort > self.max_effort(&cluster) {
                self.given_up.push(Cluster::new(
                    cluster.into_iter().map(|task| task.domain).collect(),
                ));
                continue;
            }
            for task in cluster {
                let queue = if is_due(&task) {
                    &mut self.frontier
                } else {
                    &mut self.findings.parked
                };
                let allowance =
                    Some((shallowest + BISECTIONS_PER_ROUND).saturating_sub(task.depth));
                queue.push(Task {
                    allowance,
                    effort,
                    ..task
                });
            }
        }
    }

    fn max_effort(&self, cluster: &[Task]) -> usize {
        if self.problem.options.cover.is_some() {
            return MAX_COVER_EFFORT;
        }
        let mut hull = cluster[0].domain.clone();
        cluster.iter().for_each(|task| hull.cover(&task.domain));
        let ordinary = if self.problem.extent(&hull) <= SPOT {
            MAX_SPOT_EFFORT
        } else {
            MAX_EFFORT
        };
        let steps = self.problem.compiled.equations.jacobian.steps() as usize;
        ordinary * ORDINARY_STEPS / steps.clamp(ORDINARY_STEPS, 8 * ORDINARY_STEPS)
    }

    /// Proves the roots that Newton's method finds from points spread over the domain.
    fn guess_roots(&mut self) {
        let (domain, worker) = (&self.problem.domain, &mut self.workers[0]);
        let mut descent = Descent::default();
        // Multiples of the golden ratio, modulo 1, are spread evenly.
        let mut shares =
            (1..).map(|k| (f64::from(k * k % 100_003) * 0.618_033_988_749_895).fract());
        for _ in (0..STARTS / domain.len().div_ceil(16)).take_while(|_| !self.problem.stop.is_due())
        {
            let start: Vec<_> = domain
                .iter()
                .zip(&mut shares)
                .map(|(side, share)| side.cut_at(share))
                .collect();
            if let Some(zero) = descent.find_zero(&mut worker.evaluator, domain, &start) {
                let around = |(j, &x): (usize, &f64)| {
                    let x = Interval::point(x);
                    (x + Interval::symmetric(1e-9 * self.problem.scale(j, x)))
                        .intersection(domain[j])
                        .unwrap_or(x)
                };
                worker.certify(&zero.iter().enumerate().map(around).collect::<Vec<_>>());
            }
        }
        self.findings.absorb(&mut worker.findings);
    }

    fn report(&self) {
        let Some(observer) = &self.problem.options.observer else {
            return;
        };
        let open = self.frontier.iter().chain(&self.findings.parked);
        observer.0(Progress {
            settled: 1.0
                - open
                    .map(|task| 0.5_f64.powf(task.depth.into()))
                    .sum::<f64>(),
            roots: self.findings.roots.len(),
            boxes: self.findings.boxes,
        });
    }

    pub fn into_answer(mut self, limit: Option<Limit>) -> Answer {
        let (problem, worker, mut findings) = (self.problem, &mut self.workers[0], self.findings);
        self.given_up.extend(problem.clusters(findings.stuck));
        let mut clusters = rescue(problem, problem.merge(self.given_up), &mut findings.roots);
        let mut confused = Vec::new();
        let proofs = worker.distinct(findings.roots, &mut confused);
        clusters.extend(problem.clusters(confused));
        let mut roots: Vec<_> = proofs.iter().map(|proof| worker.root(proof)).collect();
        let surplus = roots.split_off(roots.len().min(problem.max_roots));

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
        let mut undecided: Vec<_> = problem.merge(clusters).into_iter().map(diagnose).collect();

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
