//! Keeping one proof of each solution. Angles that differ by whole turns are the same.

use std::f64::consts::TAU;

use super::findings::Placed;
use super::prover::Prover;
use crate::certify::{Certified, Identity, Isolator, Placement, Verdict};
use crate::interval::{Boxed, Interval, touching_groups};

/// A root whose box holds -pi is reported at pi if the box is narrower than this.
const NARROW: f64 = 1e-6;

impl Prover<'_> {
    /// Keeps one proof of each solution. The box of a proof that can be told neither from a kept
    /// one nor to be the same becomes `undecided`.
    pub fn distinct(
        &mut self,
        roots: Vec<Placed>,
        undecided: &mut Vec<Vec<Interval>>,
    ) -> Vec<Placed> {
        let folded: Vec<_> = roots.iter().map(|it| self.folded(&it.proof)).collect();
        let mut is_kept = vec![false; roots.len()];
        for mut group in touching_groups(&folded) {
            // Of the proofs of one solution, one that is clear of every edge and of -pi is the best.
            let is_at_minus_pi = |root: &Placed| {
                root.proof
                    .enclosure()
                    .iter()
                    .any(|it| it.meets(-Interval::PI))
            };
            group.sort_by_key(|&index| (roots[index].on_boundary, is_at_minus_pi(&roots[index])));
            let mut kept: Vec<&Certified> = Vec::new();
            for index in group {
                let proof = &roots[index].proof;
                match self.identity_among(proof, &kept) {
                    Identity::Same => {}
                    Identity::Unknown => undecided.push(proof.enclosure().to_vec()),
                    Identity::Distinct => {
                        kept.push(proof);
                        is_kept[index] = true;
                    }
                }
            }
        }
        let kept = roots.into_iter().zip(is_kept).filter(|(_, is)| *is);
        kept.map(|(root, _)| self.turned_to_pi(&root).unwrap_or(root))
            .collect()
    }

    /// Whether the box, on some turn, can hold no solution but the proved one.
    pub fn is_settled_by(&self, proof: &Certified, domain: &[Interval]) -> bool {
        proof.is_alone_in(domain)
            || self.problem.bounds.iter().any(|it| it.is_angle)
                && proof.is_alone_in(&self.nearest_to(proof.enclosure(), domain))
    }

    fn is_angle(&self, variable: usize) -> bool {
        self.problem.bounds[variable].is_angle
    }

    /// The box with each angle's distance from a whole turn in its place, so that the boxes of one
    /// solution meet, whatever turn they are on.
    pub(super) fn folded(&self, proof: &Certified) -> Vec<Interval> {
        let size = |x: Interval| Interval::between(x.mignitude(), x.magnitude());
        let fold = |(j, &side): (usize, &Interval)| match self.is_angle(j) {
            false => side,
            true if side.magnitude() > TAU => Interval::between(0.0, TAU),
            true => {
                let (near, far) = (size(side), size(size(side) - turns(1.0)));
                Interval::between(near.lo().min(far.lo()), near.hi().min(far.hi()))
            }
        };
        proof.enclosure().iter().enumerate().map(fold).collect()
    }

    pub(super) fn identity_among(&mut self, proof: &Certified, others: &[&Certified]) -> Identity {
        let mut among = Identity::Distinct;
        for other in others {
            match self.identity(proof, other) {
                Identity::Same => return Identity::Same,
                Identity::Unknown => among = Identity::Unknown,
                Identity::Distinct => {}
            }
        }
        among
    }

    /// Overlapping boxes are of one solution only if it is unique in a box that covers both.
    /// The equations are periodic in an angle, so a box that is moved by turns holds a solution too.
    fn identity(&mut self, a: &Certified, b: &Certified) -> Identity {
        let b_near_a = self.nearest_to(a.enclosure(), b.enclosure());
        if !b_near_a.meets(a.enclosure()) {
            return Identity::Distinct;
        }
        let a_near_b = self.nearest_to(b.enclosure(), a.enclosure());
        if a.is_alone_in(&b_near_a) || b.is_alone_in(&a_near_b) {
            return Identity::Same;
        }
        let mut both = b_near_a;
        both.cover(a.enclosure());
        let proof = self.prove_as(a, &both);
        proof.map_or(Identity::Unknown, |_| Identity::Same)
    }

    /// A proof for a tight box, by factors if doubles fail and `like` is a multiple root or has
    /// surplus equations.
    fn prove_as(&mut self, like: &Certified, domain: &[Interval]) -> Option<Certified> {
        let proof = self.certifier.certify(&mut self.evaluator, domain);
        let is_square = self.evaluator.equations() == domain.len();
        if proof.is_some() || (is_square && like.multiplicity() == Some(1)) {
            return proof;
        }
        match Isolator::new(self.problem.exact()?, &self.problem.overdue).examine(domain) {
            Verdict::AtMost(proof) => Some(proof),
            _ => None,
        }
    }

    /// `moved`, with each angle on a turn on which it meets `fixed`, if there is one.
    fn nearest_to(&self, fixed: &[Interval], moved: &[Interval]) -> Vec<Interval> {
        let nearest = |(j, (&fixed, &side)): (usize, (&Interval, &Interval))| {
            if !self.is_angle(j) {
                return side;
            }
            let count = ((fixed.mid() - side.mid()) / TAU).round();
            let turned = |count: f64| {
                if count == 0.0 {
                    side
                } else {
                    side + turns(count)
                }
            };
            let mut places = [count, count - 1.0, count + 1.0].into_iter().map(turned);
            places.find(|place| place.meets(fixed)).unwrap_or(side)
        };
        fixed.iter().zip(moved).enumerate().map(nearest).collect()
    }

    /// The same posture with each half turn at pi, if it has one at -pi and may stand there.
    pub(super) fn turned_to_pi(&mut self, root: &Placed) -> Option<Placed> {
        let enclosure = root.proof.enclosure();
        let is_half_turn = |&j: &usize| {
            self.is_angle(j) && enclosure[j].meets(-Interval::PI) && enclosure[j].width() < NARROW
        };
        let mut half_turns = (0..enclosure.len()).filter(is_half_turn).peekable();
        half_turns.peek()?;
        let mut moved = enclosure.to_vec();
        half_turns.for_each(|j| moved[j] += turns(1.0));
        let mut proof = self.prove_as(&root.proof, &moved)?;
        let place = self.conditions.place(&mut proof);
        (place >= Placement::OnBoundary).then_some(Placed {
            proof,
            on_boundary: place == Placement::OnBoundary,
        })
    }
}

fn turns(count: f64) -> Interval {
    Interval::PI.scaled(2.0 * count)
}
