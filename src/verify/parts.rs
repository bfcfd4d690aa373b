//! The check of one root where parameters are intervals.

use super::error::Flaw;
use super::proof::{FIRST_BITS, Proof};
use super::root::{Checked, Checker};
use crate::precise::{MatrixEntry, Precise};

/// The most parts that interval parameters are cut into for one root. It trades time for how
/// tightly a box may fit the solutions.
const MAX_PARTS: usize = 4096;

/// A part of the parameters' ranges is narrowed with this many operators before it is cut.
const RENEWALS: usize = 4;

impl Checker<'_> {
    /// The claim is one for each value of the parameters, so their ranges can be cut up until no
    /// part's enclosure has a `flaw`, given that part and the precision.
    pub fn check_in_parts(
        &self,
        bounds: &[Precise],
        flaw: impl Fn(&[Precise], &[Precise], usize) -> Option<Flaw>,
    ) -> Result<Checked, Flaw> {
        let whole = self.parameters(FIRST_BITS)?;
        let (mut parts, mut cuts) = (vec![whole.clone()], 0);
        let mut proofs = Vec::new();
        while let Some(part) = parts.pop() {
            match self.check_part(bounds, &part, &flaw) {
                Ok(proof) => proofs.push((proof.enclosure, proof.arithmetic)),
                Err(Flaw::NoSolution) => return Err(Flaw::NoSolution),
                Err(flaw) if cuts == MAX_PARTS || self.stop.is_due() => return Err(flaw),
                Err(flaw) => {
                    parts.extend(self.halves(part, &whole).ok_or(flaw)?);
                    cuts += 1;
                }
            }
        }
        let hull = proofs.into_iter().reduce(|(a, first), (b, second)| {
            let sides = a.iter().zip(&b).map(|(a, b)| a.hull(b));
            (sides.collect(), first.max(second))
        });
        let (enclosure, arithmetic) = hull.ok_or(Flaw::NotUnique)?;
        Ok(Checked::new(enclosure, bounds, arithmetic))
    }

    fn check_part(
        &self,
        bounds: &[Precise],
        parameters: &[Precise],
        flaw: impl Fn(&[Precise], &[Precise], usize) -> Option<Flaw>,
    ) -> Result<Proof, Flaw> {
        let equations = self.equations(parameters);
        let mut proof = Proof::around(equations, bounds).ok_or(Flaw::NotUnique)?;
        let bits = proof.bits;
        let flaw = |x: &[Precise]| flaw(x, parameters, bits);
        for _ in 0..RENEWALS {
            if proof.narrow(equations, |x| {
                matches!(flaw(x), None | Some(Flaw::NoSolution))
            }) {
                break;
            }
            proof.sharpen(equations, bits);
        }
        flaw(&proof.enclosure).map_or(Ok(proof), Err)
    }

    /// Cuts the interval parameter that has been cut least, unless all are as thin as can matter.
    fn halves(&self, part: Vec<Precise>, whole: &[Precise]) -> Option<[Vec<Precise>; 2]> {
        let depth = |&k: &usize| whole[k].width().order() - part[k].width().order();
        let ranges = (0..part.len()).filter(|&k| self.values[k].is_interval());
        let k = ranges
            .min_by_key(depth)
            .filter(|k| depth(k) < FIRST_BITS as isize / 2)?;
        let halves = [part[k].lower(), part[k].upper()].map(|end| {
            let mut half = part.clone();
            half[k] = end.hull(&part[k].centre());
            half
        });
        Some(halves)
    }
}
