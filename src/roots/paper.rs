//! The paper's algorithm Realrootfinding, as a policy.

use super::descent::Descent;
use super::findings::{RootTask, Trouble};
use super::problem::Problem;
use super::prover::{Prover, RootPolicy};
use crate::certify::Count;
use crate::interval::{Boxed, Interval};
use crate::prune::{Candidate, Exclusion};
use crate::search::{Bisector, Policy, Space};

/// The domain is halved this often before any test (remark 4). It trades up to 2⁶ needless boxes
/// for the tests on large ones, which seldom succeed.
const INITIAL_SPLITS: u32 = 6;

/// The share of its extent by which an Unknown box reaches into its neighbours. More moves a root
/// further from the faces, and makes the uniqueness test harder.
const MERGING_SHARE: f64 = 0.25;

/// The half-width of the box that is proposed around a Newton iterate, as a share of its scale.
const PROPOSED_SHARE: f64 = 1e-13;

pub(super) struct Paper<'p> {
    prover: Prover<'p>,
    space: &'p Space,
    bisector: Bisector<'p>,
    exclusion: Exclusion,
    candidate: Candidate<'p>,
    descent: Descent,
}

impl<'p> Paper<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            prover: Prover::new(problem, &problem.overdue),
            space: &problem.space,
            bisector: Bisector::new(&problem.space),
            exclusion: Exclusion::new(problem.compiled, &problem.parameters),
            candidate: Candidate::new(problem.compiled, &problem.parameters),
            descent: Descent::until(&problem.overdue),
        }
    }
}

impl<'p> RootPolicy<'p> for Paper<'p> {
    fn prover(&mut self) -> &mut Prover<'p> {
        &mut self.prover
    }
}

impl Policy<Trouble> for Paper<'_> {
    fn work(&mut self, mut task: RootTask) -> Option<[RootTask; 2]> {
        let widest = self.bisector.widest(&task.domain);
        if let Some(variable) = widest.filter(|_| task.depth < INITIAL_SPLITS) {
            return Some(task.halves(variable));
        }
        if self.exclusion.excludes(&task.domain) || self.prover.conditions.exclude(&task.domain) {
            return None;
        }
        if let Some(variable) = widest {
            match self.candidate.parts(&task.domain, variable)[..] {
                [] => return None,
                [only] => task.domain[variable] = only,
                [first, second] => return Some(task.split(variable, [second, first])),
                [first, second, .., last] => {
                    return Some(task.split(variable, [second.hull(last), first]));
                }
            }
        }
        if self.settles(&task.domain) {
            return None;
        }
        let Some(variable) = self.bisector.widest(&task.domain) else {
            self.suspect(task.domain);
            return None;
        };
        Some(task.halves(variable))
    }

    fn results(&self) -> usize {
        self.prover.findings.roots.len()
    }
}

impl Paper<'_> {
    /// Whether the uniqueness and existence tests settle the box. Existence is Unknown for a root
    /// on or near a face, so such a box is tried again, merged with a part of each neighbour.
    fn settles(&mut self, domain: &[Interval]) -> bool {
        let mut count = self
            .prover
            .certifier
            .count(&mut self.prover.evaluator, domain);
        if let Count::AtMostOne = count {
            let merged = self
                .space
                .padded(domain, MERGING_SHARE * self.space.extent(domain));
            count = self
                .prover
                .certifier
                .count(&mut self.prover.evaluator, &merged);
        }
        match count {
            Count::Zero => true,
            Count::One(proof) => {
                self.prover.keep(proof, domain);
                true
            }
            Count::AtMostOne | Count::Unknown => false,
        }
    }

    /// Remark 6: Newton's method from a suspect proposes a box to prove. Whatever it finds, the
    /// suspect stays undecided, as it may hold another root.
    fn suspect(&mut self, domain: Vec<Interval>) {
        if let Some(zero) =
            self.descent
                .find_zero(&mut self.prover.evaluator, &domain, &domain.centre())
        {
            let zero: Vec<_> = zero.into_iter().map(Interval::point).collect();
            self.prover
                .certify(&self.space.padded(&zero, PROPOSED_SHARE));
        }
        self.prover.findings.stuck.push(domain);
    }
}
