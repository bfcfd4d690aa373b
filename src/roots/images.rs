//! Mapping the roots of a symmetric system to the part of its domain that was set aside.

use std::mem::take;

use super::findings::Trouble;
use super::plan::RootPlan;
use super::prover::RootPolicy;
use crate::interval::BoxTree;
use crate::presolve::Symmetry;
use crate::search::{Frontier, Plan};

/// How the mapping of the roots ended.
enum Images {
    /// Every image of a root is among the roots.
    Complete,
    Interrupted,
    Unproved,
}

impl<'p> RootPlan<'p> {
    /// Settles the boxes that were set aside, once all others are. If anything is undecided, so may
    /// its images be, and they are searched after all.
    pub(super) fn unfold(
        &mut self,
        frontier: &mut Frontier<Trouble>,
        policy: &mut (dyn RootPolicy<'p> + 'p),
    ) {
        let Some(mirror) = self.problem.mirror() else {
            return;
        };
        match self.prove_images(&mirror.symmetry, policy) {
            Images::Complete => self.findings.mirrored.clear(),
            Images::Interrupted => {}
            Images::Unproved => {
                mirror.close();
                frontier.tasks.append(&mut self.findings.mirrored);
            }
        }
    }

    /// Proves the images of the roots on the user's equations, until no generator gives a new root.
    /// One is applied at a time, so that no image is proved twice.
    fn prove_images(
        &mut self,
        symmetry: &Symmetry,
        policy: &mut (dyn RootPolicy<'p> + 'p),
    ) -> Images {
        let (problem, mut known, mut idle) = (self.problem, 0, 0);
        for generator in (0..symmetry.generators()).cycle() {
            let (findings, prover) = (&mut self.findings, policy.prover());
            findings.roots = prover.distinct(take(&mut findings.roots), &mut findings.stuck);
            let roots = &findings.roots;
            if roots.len() != known {
                (known, idle) = (roots.len(), 0);
            }
            if findings.stuck.len() + findings.parked.len() + self.rounds.given_up.len() > 0 {
                return Images::Unproved;
            } else if idle == symmetry.generators() {
                break;
            } else if known > problem.max_roots {
                return Images::Interrupted;
            }
            let boxes = Vec::from_iter(roots.iter().map(|it| it.proof.enclosure()));
            let tree = BoxTree::new(&boxes);
            let is_proved = boxes.iter().all(|sides| {
                let image = symmetry.image(generator, sides);
                let mut near = tree.touching(&image).into_iter();
                near.any(|it| prover.is_settled_by(&roots[it].proof, &image))
                    || (!problem.stop.is_due() && prover.prove_again(&image))
            });
            self.collect(policy);
            if problem.stop.is_due() {
                return Images::Interrupted;
            } else if !is_proved {
                return Images::Unproved;
            }
            idle += 1;
        }
        Images::Complete
    }
}
