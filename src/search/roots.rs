//! From proofs to roots: side conditions, the domain's edge, and each solution once.

use allroots_codegen::Decoration;

use super::problem::Problem;
use super::worker::Worker;
use crate::answer::Root;
use crate::certify::{Certified, Identity};
use crate::compile::Runner;
use crate::interval::{Boxed, Interval, touching_groups};
use crate::system::Relation;

/// A root whose box holds -pi is reported at pi if the box is narrower than this.
const NARROW: f64 = 1e-6;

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

/// A proof as it was found, and that of the same posture with every angle near -pi turned to pi.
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
        let seams: Vec<_> = (self.problem.solver.bounds.iter().enumerate())
            .filter(|(_, bounds)| bounds.is_angle)
            .map(|(variable, _)| (variable, seam(&proofs, variable)))
            .collect();
        let mut found = Vec::new();
        for original in proofs {
            match self.turned(&original, &seams) {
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
                let is_half_turn = |&(j, _): &(usize, f64)| {
                    let (before, after) = (original.enclosure()[j], proof.enclosure()[j]);
                    before.meets(after) || before.meets(-Interval::PI) && before.width() < NARROW
                };
                seams.iter().all(is_half_turn)
                    && self.conditions.standing(proof.enclosure()) != Standing::Outside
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

    /// The proof moved by a turn in each angle that is below its seam, if any is. The moved box holds
    /// a solution by periodicity, so the one solution of a box around it is that one.
    fn turned(
        &mut self,
        proof: &Certified,
        seams: &[(usize, f64)],
    ) -> Result<Option<Certified>, ()> {
        let mut moved = proof.enclosure().to_vec();
        for &(variable, seam) in seams {
            if moved[variable].lo() <= seam {
                moved[variable] += Interval::PI.scaled(2.0);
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

/// A value of an angle, from -pi up, that is inside no proof's box and above every box turned
/// back from beyond pi. Once the proofs below it are turned, all those of one posture overlap.
fn seam(proofs: &[Certified], variable: usize) -> f64 {
    let mut sides: Vec<_> = proofs
        .iter()
        .map(|proof| proof.enclosure()[variable])
        .collect();
    let turned_back = sides
        .iter()
        .map(|&side| (side - Interval::PI.scaled(2.0)).hi());
    let start = turned_back.fold(-Interval::PI.lo(), f64::max);
    sides.sort_by(|a, b| a.lo().total_cmp(&b.lo()));
    let pass = |seam: f64, side: &Interval| {
        if side.lo() <= seam {
            seam.max(side.hi())
        } else {
            seam
        }
    };
    sides.iter().fold(start, pass)
}
