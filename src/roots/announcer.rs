//! Handing each root to the caller's listener, once, while the search goes on.

use super::choices::Listener;
use super::findings::Placed;
use super::problem::Problem;
use super::prover::Prover;
use crate::answer::Root;
use crate::certify::{Certified, Identity};
use crate::interval::{Boxed, Interval, touching_groups};

pub(super) struct Announcer<'p> {
    listener: &'p Listener,
    /// Its own, so that listening does not change the search.
    prover: Prover<'p>,
    /// The proof of each root so far, and its folded box.
    announced: Vec<(Certified, Vec<Interval>)>,
}

impl<'p> Announcer<'p> {
    /// It is `None` if no one listens.
    pub fn new(problem: &'p Problem<'p>) -> Option<Self> {
        Some(Self {
            listener: problem.choices.listener.as_ref()?,
            prover: Prover::new(problem, &problem.overdue),
            announced: Vec::new(),
        })
    }

    /// Announces those of `found` that are proved to be new.
    pub fn announce(&mut self, found: &[Placed]) {
        let folded = Vec::from_iter(found.iter().map(|it| self.prover.folded(&it.proof)));
        let is_new = self.are_new(found, &folded);
        let new = found.iter().zip(folded).zip(is_new).filter(|(_, is)| *is);
        let room = self.prover.problem.max_roots - self.announced.len();
        for ((root, folded), _) in new.take(room) {
            let turned = self.prover.turned_to_pi(root);
            let shown = turned.as_ref().unwrap_or(root);
            self.listener.0(&Root::new(&shown.proof, shown.on_boundary));
            self.announced.push((root.proof.clone(), folded));
        }
    }

    /// Whether each proof is of another solution than those announced and those before it.
    fn are_new(&mut self, found: &[Placed], folded: &[Vec<Interval>]) -> Vec<bool> {
        let Some(mut hull) = folded.first().cloned() else {
            return Vec::new();
        };
        folded.iter().for_each(|sides| hull.cover(sides));
        let near = self.announced.iter().filter(|(_, it)| it.meets(&hull));
        let (old, mut boxes): (Vec<_>, Vec<_>) =
            near.map(|(it, sides)| (it, sides.clone())).unzip();
        boxes.extend_from_slice(folded);

        let mut is_new = vec![false; found.len()];
        for mut group in touching_groups(&boxes) {
            group.sort_unstable();
            let mut known = Vec::new();
            for member in group {
                let Some(index) = member.checked_sub(old.len()) else {
                    known.push(old[member]);
                    continue;
                };
                let proof = &found[index].proof;
                if self.prover.identity_among(proof, &known) == Identity::Distinct {
                    known.push(proof);
                    is_new[index] = true;
                }
            }
        }
        is_new
    }
}
