//! The state of a search, and one sweep of its frontier.

use std::mem::take;
use std::time::{Duration, Instant};

use super::controls::{Controls, Progress};
use super::frontier::{Frontier, Task};
use super::policy::{Plan, Review};
use super::threads::{Pause, sweep};
use crate::base::Stop;
use crate::interval::Interval;

/// A round starts on one thread for this long, which is a few times what starting another takes.
const SOLO: Duration = Duration::from_millis(1);

pub(crate) struct Search<'c, P: Plan> {
    pub plan: P,
    pub frontier: Frontier<P::Note>,
    /// There is always a first one, which runs on the calling thread.
    policies: Vec<Box<P::Policy>>,
    controls: &'c Controls,
    pub stop: &'c Stop,
}

impl<'c, P: Plan> Search<'c, P> {
    /// A search of these boxes.
    pub fn new(plan: P, boxes: Vec<Vec<Interval>>, controls: &'c Controls, stop: &'c Stop) -> Self {
        Self {
            policies: vec![plan.policy()],
            plan,
            frontier: Frontier {
                tasks: boxes.into_iter().map(Task::new).collect(),
                ..Frontier::default()
            },
            controls,
            stop,
        }
    }

    /// The plan, with the frontier and the calling thread's policy.
    pub fn parts(&mut self) -> (&mut P, &mut Frontier<P::Note>, &mut P::Policy) {
        (&mut self.plan, &mut self.frontier, &mut self.policies[0])
    }

    pub(super) fn review(&mut self) -> Review {
        let (plan, frontier, policy) = self.parts();
        plan.review(frontier, policy)
    }

    /// Works on the frontier on all threads.
    pub fn sweep(&mut self, until: Instant) {
        self.sweep_on(self.controls.threads(), until);
    }

    /// Works for a moment, and starts no thread.
    pub(super) fn sweep_solo(&mut self, until: Instant) {
        self.sweep_on(1, until.min(Instant::now() + SOLO));
    }

    fn sweep_on(&mut self, threads: usize, until: Instant) {
        while self.policies.len() < threads {
            self.policies.push(self.plan.policy());
        }
        let pause = Pause {
            at: self.stop.deadline.map_or(until, |it| it.min(until)),
            results: self.plan.most_results().saturating_sub(self.plan.results()),
            stop: self.stop,
        };
        let (policies, tasks) = (
            &mut self.policies[..threads],
            take(&mut self.frontier.tasks),
        );
        let (left, examined) = sweep(policies, tasks, pause, self.controls);
        self.frontier.tasks = left;
        self.frontier.examined = self.frontier.examined.saturating_add(examined);
        for policy in &mut self.policies {
            self.plan.collect(policy);
        }
    }

    pub(super) fn report(&self) {
        let Some(observer) = &self.controls.observer else {
            return;
        };
        let open = self.frontier.open_tasks().chain(self.plan.deferred());
        let shares = open.map(|task| 0.5_f64.powf(task.depth.into()));
        observer.0(Progress {
            settled: 1.0 - shares.sum::<f64>(),
            roots: self.plan.roots(),
            boxes: self.frontier.examined,
        });
    }
}
