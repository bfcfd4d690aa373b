//! From proofs to roots: side conditions, the domain's edge, and each solution once.

use allroots_codegen::Decoration;

use super::problem::Problem;
use super::worker::Worker;
use crate::answer::Root;
use crate::certify::{Certified, Identity};
use crate::compile::Runner;
use crate::interval::{Boxed, Interval, touching_groups};
use crate::system::Relation;

/// Where a box lies with respect to the side conditions. The order is from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Outside,
    OnBoundary,
    Inside,
}

pub(super) struct Conditions<'p> {
    problem: &'p Problem<'p>,
    runner: Runner,
}

impl<'p> Conditions<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        let runner = problem.compiled.conditions.runner(&problem.parameters);
        Self { problem, runner }
    }

    pub fn standing(&mut self, domain: &[Interval]) -> Standing {
        let of_definition = match self.runner.run(domain) {
            Decoration::Empty => return Standing::Outside,
            Decoration::Partial => Standing::OnBoundary,
            _ => Standing::Inside,
        };
        let goals = self
            .problem
            .compiled
            .goals
            .iter()
            .filter(|goal| goal.relation.is_side_condition());
        let standings = goals.zip(self.runner.outputs(0)).map(|(goal, value)| {
            let is_strict = matches!(goal.relation, Relation::Below | Relation::Above);
            match value.intersection(goal.range) {
                None => Standing::Outside,
                Some(met) if is_strict && met == Interval::ZERO => Standing::Outside,
                Some(_) if value.contains(0.0) => Standing::OnBoundary,
                Some(_) => Standing::Inside,
            }
        });
        standings.fold(of_definition, Standing::min)
    }

    /// Whether the solution in this box may be outside the domain or fail a side condition.
    /// An angle's two ends are one place, which is an edge only for a condition on that angle.
    fn is_on_boundary(&mut self, enclosure: &[Interval]) -> bool {
        let sides = self.problem.solver.bounds.iter().zip(enclosure).enumerate();
        let mut reached = sides.filter(|&(_, (bounds, &side))| bounds.is_reached_by(side));
        reached.any(|(j, (bounds, _))| !bounds.is_angle || self.runner.variables().contains(&j))
            || self.standing(enclosure) != Standing::Inside
    }
}

/// A proof as it was found, and that of the same posture with every angle of -pi turned to pi.
struct Found {
    original: Certified,
    turned: Option<Certified>,
}

impl Found {
    fn canonical(&self) -> &Certified {
        self.turned.as_ref().unwrap_or(&self.original)
    }
}

impl Worker<'_> {
    /// Keeps one proof of each solution. Where two might be of one solution and that cannot be
    /// settled, both boxes become `undecided`.
    pub fn distinct(
        &mut self,
        proofs: Vec<Certified>,
        undecided: &mut Vec<Vec<Interval>>,
    ) -> Vec<Certified> {
        let mut found = Vec::new();
        for original in proofs {
            match self.turned(&original) {
                Ok(turned) => found.push(Found { original, turned }),
                Err(()) => undecided.push(original.enclosure().to_vec()),
            }
        }
        let enclosures: Vec<_> = found.iter().map(|it| it.canonical().enclosure()).collect();
        let mut kept = Vec::new();
        for group in touching_groups(&enclosures) {
            match self.representatives(&group, &found) {
                Some(indices) => kept.extend(indices),
                None => undecided.extend(
                    group
                        .iter()
                        .map(|&index| found[index].original.enclosure().to_vec()),
                ),
            }
        }
        let mut reported = |Found { original, turned }: &Found| {
            let is_allowed = |proof: &&Certified| {
                self.conditions.standing(proof.enclosure()) != Standing::Outside
            };
            turned
                .as_ref()
                .filter(is_allowed)
                .unwrap_or(original)
                .clone()
        };
        kept.into_iter()
            .map(|index| reported(&found[index]))
            .collect()
    }

    /// One index for each solution in the group, or `None` if they cannot be told apart.
    fn representatives(&mut self, group: &[usize], found: &[Found]) -> Option<Vec<usize>> {
        let mut kept: Vec<usize> = Vec::new();
        for &index in group {
            let proof = found[index].canonical();
            let identities: Vec<_> = kept
                .iter()
                .map(|&other| self.identity(proof, found[other].canonical()))
                .collect();
            if !identities.contains(&Identity::Same) {
                if identities.contains(&Identity::Unknown) {
                    return None;
                }
                kept.push(index);
            }
        }
        Some(kept)
    }

    /// Overlapping boxes are of one solution only if it is unique in a box that covers both.
    fn identity(&mut self, a: &Certified, b: &Certified) -> Identity {
        let by_boxes = a.identity(b);
        if by_boxes != Identity::Unknown {
            return by_boxes;
        }
        let mut both = a.enclosure().to_vec();
        both.cover(b.enclosure());
        let proof = self.certifier.certify(&mut self.evaluator, &both);
        proof.map_or(Identity::Unknown, |_| Identity::Same)
    }

    /// The proof moved by a turn in each angle that reaches -pi, if any does. The moved box holds
    /// a solution by periodicity, so the one solution of a box around it is that one.
    fn turned(&mut self, proof: &Certified) -> Result<Option<Certified>, ()> {
        let mut moved = proof.enclosure().to_vec();
        for (side, bounds) in moved.iter_mut().zip(&self.problem.solver.bounds) {
            if bounds.is_angle && side.meets(-Interval::PI) {
                *side += Interval::PI.scaled(2.0);
            }
        }
        if moved == proof.enclosure() {
            return Ok(None);
        }
        self.certifier
            .certify(&mut self.evaluator, &moved)
            .map(Some)
            .ok_or(())
    }

    pub fn root(&mut self, proof: &Certified) -> Root {
        Root::new(proof, self.conditions.is_on_boundary(proof.enclosure()))
    }
}
