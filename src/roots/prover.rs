//! One thread's means of proving roots, which every policy has.

use std::collections::VecDeque;

use super::findings::{Findings, Trouble};
use super::placement::Conditions;
use super::problem::Problem;
use crate::base::Stop;
use crate::certify::{Certified, Certifier};
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::prune::{Jacobian, NoRoot};
use crate::search::Policy;

/// The search is depth first, so only the last few roots can be near a box.
const RECENT_PROOFS: usize = 4;

/// With more variables, a Newton step costs more than making the other contractors.
const MAX_SETTLED_AT_ONCE: usize = 8;

/// A way to find the roots in a box.
pub(crate) trait RootPolicy<'p>: Policy<Trouble> {
    fn prover(&mut self) -> &mut Prover<'p>;
}

pub(crate) struct Prover<'p> {
    pub(super) problem: &'p Problem<'p>,
    pub(super) evaluator: Evaluator,
    pub(super) certifier: Certifier<'p>,
    pub(super) conditions: Conditions<'p>,
    pub findings: Findings,
    /// The last few proofs that were kept.
    recent: VecDeque<Certified>,
}

impl<'p> Prover<'p> {
    /// One that drops the work on a box once `stop` is due.
    pub fn new(problem: &'p Problem<'p>, stop: &'p Stop) -> Self {
        Self {
            problem,
            evaluator: problem.compiled.evaluator(&problem.parameters),
            certifier: Certifier::new(stop).with(problem.choices.certificate),
            conditions: Conditions::new(problem, stop),
            findings: Findings::default(),
            recent: VecDeque::new(),
        }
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

    /// Whether Newton's method alone settles a small system on the box, which it may narrow.
    pub(super) fn settles_at_once(&mut self, domain: &mut [Interval]) -> bool {
        if domain.len() > MAX_SETTLED_AT_ONCE || !domain.is_bounded() {
            return false;
        }
        match self.certifier.newton.converge(&mut self.evaluator, domain) {
            Err(NoRoot) => true,
            Ok(Jacobian::Regular) => {
                self.is_settled_by_a_recent_proof(domain) || self.certify(domain)
            }
            Ok(Jacobian::Unclear) => false,
        }
    }

    pub(super) fn keep(&mut self, mut proof: Certified, domain: &[Interval]) {
        if proof.enclosure().meets(domain) {
            let place = self.conditions.place(&mut proof);
            self.recent.truncate(RECENT_PROOFS - 1);
            self.recent.push_front(proof.clone());
            self.findings.keep(proof, place);
        }
    }

    /// Interval parameters spread a root over many boxes, which all lie in its proof's region.
    pub(super) fn is_settled_by_a_recent_proof(&self, domain: &[Interval]) -> bool {
        self.recent.iter().any(|proof| proof.is_alone_in(domain))
    }

    /// Like [`Prover::certify`], for a box that is said to be a root's enclosure.
    pub(super) fn prove_again(&mut self, enclosure: &[Interval]) -> bool {
        if self.certify(enclosure) {
            return true;
        }
        // Interval parameters make an enclosure wide, and inflating all of it can overshoot.
        let centre = Vec::from_iter(enclosure.centre().into_iter().map(Interval::point));
        let known = self.findings.roots.len();
        self.certify(&centre);
        let root = self.findings.roots.get(known);
        root.is_some_and(|root| root.proof.is_alone_in(enclosure))
    }
}
