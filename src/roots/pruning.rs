//! The default policy: prune a box, try to certify it, else bisect it.

use super::findings::{RootTask, Trouble};
use super::problem::Problem;
use super::prover::{Prover, RootPolicy};
use super::trouble::TroubleDetector;
use crate::prune::{NoRoot, Occasion, Pruner, Remainder};
use crate::search::{Bisector, Policy};

pub(super) struct Pruning<'p> {
    prover: Prover<'p>,
    /// Made when first wanted, as that takes longer than the easiest searches.
    pruner: Option<Pruner<'p>>,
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
        if task.depth == 0 && prover.settles_at_once(&mut task.domain) {
            return None;
        }
        let pruner = pruner.get_or_insert_with(|| prover.problem.pruner());
        let mirror = pruner.is_presolved.then(|| prover.problem.mirror());
        if mirror
            .flatten()
            .is_some_and(|it| it.sets_aside(&task.domain))
        {
            prover.findings.mirrored.push(task);
            return None;
        }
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
        let is_hopeless = is_troubled && detector.is_blurred(evaluator, &task.domain);
        let has_spread = is_troubled || prover.problem.has_wide_spread();
        let variable = bisector.choose(evaluator, &task.domain, pruner.eliminated(), has_spread);
        let Some(variable) = variable.filter(|_| !is_hopeless) else {
            let last_try = pruner.run(Occasion::LastTry, evaluator, &mut task.domain);
            if last_try.is_ok() && !prover.certify(&task.domain) {
                detector.alert();
                prover.findings.stuck.push(task.domain);
            }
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
            pruner: None,
            bisector: Bisector::new(&problem.space),
            detector: TroubleDetector::new(problem),
        }
    }
}
