//! The paper's existence test, for a system that is strong monotone in a box.
//!
//! The first k - 1 equations meet in at most one arc, which is monotone in every variable. It
//! enters and leaves through faces, on each of which those equations are an S-M system of one
//! size less. The k-th equation has a root on the arc if and only if it changes sign between them.
//!
//! Signs are strict, so a root that the test finds is in the interior of its box or face. Roots
//! on two different faces are therefore two different points: the ends of the arc.

use super::transformed::{Sign, Transformed};
use crate::interval::Interval;

/// Refinements of one face before its sign is given up. Each is a Newton step or a halving.
const MAX_REFINEMENTS: usize = 24;

/// Faces examined in one test, for each of the 2ⁿ that it needs when all goes as V intends.
const FACES_PER_LEAF: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Existence {
    One,
    None,
    Unknown,
}

/// Whether the system has a root in `domain`, where it must have been shown to be S-M.
pub(super) fn existence(system: &mut Transformed, domain: &[Interval]) -> Existence {
    let faces_left = FACES_PER_LEAF << domain.len();
    let free: Vec<_> = (0..domain.len()).collect();
    Test { system, faces_left }.on(domain, &free)
}

struct Test<'t, 'a> {
    system: &'t mut Transformed<'a>,
    faces_left: usize,
}

impl Test<'_, '_> {
    /// The test for the leading equations, as many as `part` has `free` variables.
    fn on(&mut self, part: &[Interval], free: &[usize]) -> Existence {
        let Some(last) = free.len().checked_sub(1) else {
            // No equation is left to fail at this point, which makes one variable an ordinary case.
            return Existence::One;
        };
        if (0..=last).any(|i| self.system.rough_sign(i, part).is_some()) {
            return Existence::None;
        }
        if self.faces_left == 0 || free.iter().any(|&j| part[j].width() == 0.0) {
            return Existence::Unknown;
        }
        self.faces_left -= 1;

        let mut first_sign = None;
        let mut is_every_face_clear = true;
        // V was built so that the arc crosses the faces of the last variable.
        for &fixed in free.iter().rev() {
            let rest: Vec<_> = free.iter().copied().filter(|&j| j != fixed).collect();
            for bound in [part[fixed].lo(), part[fixed].hi()] {
                let mut face = part.to_vec();
                face[fixed] = Interval::point(bound);
                let on_face = self.on(&face, &rest);
                is_every_face_clear &= on_face == Existence::None;
                if on_face != Existence::One {
                    continue;
                }
                match (first_sign, self.sign_at_crossing(last, &mut face, &rest)) {
                    (_, None) => return Existence::Unknown,
                    (None, sign) => first_sign = sign,
                    (first, second) if first == second => return Existence::None,
                    _ => return Existence::One,
                }
            }
        }
        // With exactly one crossing found, the other is on an edge or too near one to tell.
        if is_every_face_clear {
            Existence::None
        } else {
            Existence::Unknown
        }
    }

    /// The sign of equation `i` at the one root that the equations before it have in `face`.
    fn sign_at_crossing(
        &mut self,
        i: usize,
        face: &mut [Interval],
        free: &[usize],
    ) -> Option<Sign> {
        for _ in 0..MAX_REFINEMENTS {
            if let Some(sign) = self.system.sign(i, face) {
                return Some(sign);
            }
            if !self.system.refine(face, free) {
                self.halve(face, free)?;
            }
        }
        None
    }

    /// Keeps the half of the face that holds its root, if that can be told.
    fn halve(&mut self, face: &mut [Interval], free: &[usize]) -> Option<()> {
        let widest = free
            .iter()
            .copied()
            .max_by(|&a, &b| face[a].width().total_cmp(&face[b].width()))?;
        let whole = face[widest];
        face[widest] = Interval::between(whole.lo(), whole.mid());
        match self.on(face, free) {
            Existence::One => {}
            Existence::None => face[widest] = Interval::between(whole.mid(), whole.hi()),
            Existence::Unknown => return None,
        }
        Some(())
    }
}
