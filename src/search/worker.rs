//! The work on one box: prune, try to certify, else bisect.

mod paper;

use std::collections::VecDeque;

use self::paper::PaperTools;
use super::Method;
use super::bisect::Bisector;
use super::problem::Problem;
use super::roots::{Conditions, Standing};
use super::task::{Findings, Task};
use super::trouble::Lookout;
use crate::certify::{Certified, Certifier};
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::prune::{NoRoot, Outlook, Pruner};

/// No picture could show more boxes.
const MAX_TRACED: usize = 20_000;

/// The search is depth first, so only the last few roots can be near a box.
const RECENT_PROOFS: usize = 4;

/// One thread's tools.
pub(super) struct Worker<'p> {
    pub problem: &'p Problem<'p>,
    pub evaluator: Evaluator,
    pub pruner: Pruner<'p>,
    pub certifier: Certifier<'p>,
    pub conditions: Conditions<'p>,
    pub lookout: Lookout,
    pub bisector: Bisector<'p>,
    pub findings: Findings,
    /// The last few proofs that were kept.
    recent: VecDeque<Certified>,
    /// Set if the method is the paper's.
    paper: Option<Box<PaperTools<'p>>>,
}

impl<'p> Worker<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        let recipe = problem.options.recipe;
        Self {
            problem,
            evaluator: problem.compiled.evaluator(&problem.parameters),
            pruner: Pruner::new(problem.compiled, &problem.parameters, &problem.stop)
                .without(&problem.options.omitted),
            certifier: Certifier::new(&problem.stop).with(recipe.certificate),
            conditions: Conditions::new(problem),
            lookout: Lookout::default(),
            bisector: Bisector::new(problem),
            findings: Findings::default(),
            recent: VecDeque::new(),
            paper: (recipe.method == Method::Paper).then(|| Box::new(PaperTools::new(problem))),
        }
    }

    /// Settles a box, or returns its two halves, of which the second is to be searched first.
    pub fn work(&mut self, mut task: Task) -> Option<[Task; 2]> {
        self.findings.boxes += 1;
        self.trace(&task.domain);
        if let Some(mut tools) = self.paper.take() {
            let halves = self.work_as_published(&mut tools, task);
            self.paper = Some(tools);
            return halves;
        }
        match self.pruner.prune(&mut self.evaluator, &mut task.domain) {
            Err(NoRoot) => return None,
            Ok(_) if self.is_settled_by_a_recent_proof(&task.domain) => return None,
            Ok(Outlook::NearRoot) if self.certify(&task.domain) => return None,
            Ok(_) => {}
        }

        let is_troubled = self.is_troubled(&task);
        let (pruner, evaluator) = (&mut self.pruner, &mut self.evaluator);
        if is_troubled && pruner.test_exponentials(evaluator, &task.domain).is_err() {
            return None;
        }
        let is_hopeless = is_troubled && self.is_lost_in_rounding(&task.domain);
        let variable = self.bisector.choose(&mut self.evaluator, &task.domain);
        let Some(variable) = variable.filter(|_| !is_hopeless) else {
            self.give_up(task.domain);
            return None;
        };
        task.allowance = match task.allowance {
            _ if !is_troubled => None,
            Some(allowance @ 1..) => Some(allowance - 1),
            _ => {
                self.findings.parked.push(task);
                return None;
            }
        };
        Some(task.halves(variable))
    }

    /// Whether the box is proved to hold no solution but one, which is then kept if it may be a
    /// root in the box.
    pub fn certify(&mut self, domain: &[Interval]) -> bool {
        let Some(proof) = self.certifier.certify(&mut self.evaluator, domain) else {
            return false;
        };
        self.keep(proof, domain);
        true
    }

    fn keep(&mut self, proof: Certified, domain: &[Interval]) {
        let enclosure = proof.enclosure();
        if enclosure.meets(domain) && self.conditions.standing(enclosure) != Standing::Outside {
            self.recent.truncate(RECENT_PROOFS - 1);
            self.recent.push_front(proof.clone());
            self.findings.roots.push(proof);
        }
    }

    /// Interval parameters spread a root over many boxes, which all lie in its proof's region.
    fn is_settled_by_a_recent_proof(&self, domain: &[Interval]) -> bool {
        self.recent.iter().any(|proof| proof.is_alone_in(domain))
    }

    fn trace(&self, domain: &[Interval]) {
        if let Some(trace) = &self.problem.options.trace
            && let Ok(mut boxes) = trace.lock()
            && boxes.len() < MAX_TRACED
        {
            boxes.push(domain.to_vec());
        }
    }

    fn give_up(&mut self, mut domain: Vec<Interval>) {
        if self
            .pruner
            .prune_fully(&mut self.evaluator, &mut domain)
            .is_ok()
            && !self.certify(&domain)
        {
            self.lookout.alert();
            self.findings.stuck.push(domain);
        }
    }
}
