//! The work on one box in the paper's algorithm Realrootfinding.

use super::Worker;
use crate::certify::Count;
use crate::interval::{Boxed, Interval};
use crate::prune::{Candidate, Exclusion};
use crate::search::descent::Descent;
use crate::search::problem::Problem;
use crate::search::roots::Standing;
use crate::search::task::Task;

/// The domain is halved this often before any test (remark 4). It trades up to 2⁶ needless boxes
/// for the tests on large ones, which seldom succeed.
const INITIAL_SPLITS: u32 = 6;

/// The share of its extent by which an Unknown box reaches into its neighbours. More moves a root
/// further from the faces, and makes the uniqueness test harder.
const MERGING_SHARE: f64 = 0.25;

/// The half-width of the box that is proposed around a Newton iterate, as a share of its scale.
const PROPOSED_SHARE: f64 = 1e-13;

/// What the paper's method needs besides a worker's own tools.
pub(super) struct PaperTools<'p> {
    exclusion: Exclusion,
    candidate: Candidate<'p>,
    descent: Descent,
}

impl<'p> PaperTools<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            exclusion: Exclusion::new(problem.compiled, &problem.parameters),
            candidate: Candidate::new(problem.compiled, &problem.parameters),
            descent: Descent::default(),
        }
    }
}

impl Worker<'_> {
    pub(super) fn work_as_published(
        &mut self,
        tools: &mut PaperTools,
        mut task: Task,
    ) -> Option<[Task; 2]> {
        let widest = self.bisector.widest(&task.domain);
        if let Some(variable) = widest.filter(|_| task.depth < INITIAL_SPLITS) {
            return Some(task.halves(variable));
        }
        if tools.exclusion.excludes(&task.domain)
            || self.conditions.standing(&task.domain) == Standing::Outside
        {
            return None;
        }
        if let Some(variable) = widest {
            match tools.candidate.parts(&task.domain, variable)[..] {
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
            self.suspect(tools, task.domain);
            return None;
        };
        Some(task.halves(variable))
    }

    /// Whether the uniqueness and existence tests settle the box. Existence is Unknown for a root
    /// on or near a face, so such a box is tried again, merged with a part of each neighbour.
    fn settles(&mut self, domain: &[Interval]) -> bool {
        let mut count = self.certifier.count(&mut self.evaluator, domain);
        if let Count::AtMostOne = count {
            let merged = self.padded(domain, MERGING_SHARE * self.problem.extent(domain));
            count = self.certifier.count(&mut self.evaluator, &merged);
        }
        match count {
            Count::Zero => true,
            Count::One(proof) => {
                self.keep(proof, domain);
                true
            }
            Count::AtMostOne | Count::Unknown => false,
        }
    }

    /// Remark 6: Newton's method from a suspect proposes a box to prove. Whatever it finds, the
    /// suspect stays undecided, as it may hold another root.
    fn suspect(&mut self, tools: &mut PaperTools, domain: Vec<Interval>) {
        if let Some(zero) = tools
            .descent
            .find_zero(&mut self.evaluator, &domain, &domain.centre())
        {
            let zero: Vec<_> = zero.into_iter().map(Interval::point).collect();
            self.certify(&self.padded(&zero, PROPOSED_SHARE));
        }
        self.findings.stuck.push(domain);
    }

    /// The box with each side extended both ways by a share of its scale.
    fn padded(&self, domain: &[Interval], share: f64) -> Vec<Interval> {
        let pad = |(j, &side): (usize, &Interval)| {
            side + Interval::symmetric(share * self.problem.scale(j, side))
        };
        domain.iter().enumerate().map(pad).collect()
    }
}
