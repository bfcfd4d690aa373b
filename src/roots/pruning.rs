//! The default policy: prune a box, try to certify it, else bisect it.

use super::findings::{RootTask, Trouble};
use super::problem::Problem;
use super::prover::{Prover, RootPolicy};
use super::trouble::TroubleDetector;
use crate::interval::Interval;
use crate::prune::{NoRoot, Occasion, Pruner, Remainder};
use crate::search::{Bisector, Policy};

pub(super) struct Pruning<'p> {
    prover: Prover<'p>,
    pruner: Pruner<'p>,
    bisector: Bisector<'p>,
    detector: TroubleDetector<'p>,
}

impl Policy<Trouble> for Pruning<'_> {
    fn work(&mut self, mut task: RootTask) -> Option<[RootTask; 2]> {
        let Self {
            prover,
            pruner,
            bisector,
            detector,
        } = self;
        match pruner.prune(&mut prover.evaluator, &mut task.domain) {
            Err(NoRoot) => return None,
            Ok(_) if prover.is_settled_by_a_recent_proof(&task.domain) => return None,
            Ok(Remainder::NearRoot) if prover.certify(&task.domain) => return None,
            Ok(_) => {}
        }

        if let Some((variable, pieces)) = prover.problem.tails.cut_off(&task.domain) {
            return Some(task.split(variable, pieces));
        }
        let is_troubled = detector.is_troubled(&task, prover, pruner);
        let evaluator = &mut prover.evaluator;
        if is_troubled
            && pruner
                .run(Occasion::Trouble, evaluator, &mut task.domain)
                .is_err()
        {
            return None;
        }
        let is_hopeless = is_troubled && detector.is_lost_in_rounding(evaluator, &task.domain);
        let variable = bisector.choose(evaluator, &task.domain, pruner.eliminated());
        let Some(variable) = variable.filter(|_| !is_hopeless) else {
            self.give_up(task.domain);
            return None;
        };
        task.note.allowance = match task.note.allowance {
            _ if !is_troubled => None,
            Some(allowance @ 1..) => Some(allowance - 1),
            _ => {
                prover.findings.parked.push(task);
                return None;
            }
        };
        if let Some((variable, gap)) = bisector.best_gap(pruner.gaps(&task.domain)) {
            return Some(task.split_at(variable, gap));
        }
        let variable = pruner.reconsider(&task.domain, variable);
        Some(task.halves(variable))
    }

    fn results(&self) -> usize {
        self.prover.findings.roots.len()
    }
}

impl<'p> RootPolicy<'p> for Pruning<'p> {
    fn prover(&mut self) -> &mut Prover<'p> {
        &mut self.prover
    }
}

impl<'p> Pruning<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            prover: Prover::new(problem, &problem.overdue),
            pruner: problem.pruner(),
            bisector: Bisector::new(&problem.space).with_spread(problem.has_wide_spread()),
            detector: TroubleDetector::new(problem),
        }
    }

    fn give_up(&mut self, mut domain: Vec<Interval>) {
        let evaluator = &mut self.prover.evaluator;
        let outcome = self.pruner.run(Occasion::LastTry, evaluator, &mut domain);
        if outcome.is_ok() && !self.prover.certify(&domain) {
            self.detector.alert();
            self.prover.findings.stuck.push(domain);
        }
    }
}
