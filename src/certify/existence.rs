//! The paper's existence test, for a system that is strong or opposite monotone in a box.
//!
//! The first k - 1 equations meet in at most one arc, which is monotone in every variable. It
//! enters and leaves through faces, on each of which those equations are an S-M system of one
//! size less. The k-th equation has a root on the arc if and only if it changes sign between them.
//!
//! The faces of an O-M system need not be O-M, so each is preconditioned and tested again.
//!
//! Signs are strict, so a root that the test finds is in the interior of its box or face. Roots
//! on two different faces are therefore two different points: the ends of the arc.

use super::opposite_monotone::is_opposite_monotone;
use super::transformed::{Sign, Transformed};
use crate::base::Stop;
use crate::interval::Interval;

/// Refinements of one face before its sign is given up. Each is a Newton step or a halving.
const MAX_REFINEMENTS: usize = 24;

/// Faces examined in one test, for each of the 2ⁿ that it needs when all goes as V intends.
const FACES_PER_LEAF: usize = 64;

/// The clock is read once in this many faces, which trades its cost for a prompt stop.
const FACES_BETWEEN_LOOKS: usize = 256;

/// Which of the paper's uniqueness tests a system has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Monotone {
    Strong,
    Opposite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Existence {
    One,
    None,
    Unknown,
}

/// Whether the system has a root in `domain`, where it must have been shown to be of that
/// `kind`. The `units` are those in which it was preconditioned.
pub(super) fn existence(
    system: &mut Transformed,
    domain: &[Interval],
    kind: Monotone,
    units: &[f64],
    stop: &Stop,
) -> Existence {
    let faces_left = (FACES_PER_LEAF << domain.len()) - 1;
    let free: Vec<_> = (0..domain.len()).collect();
    Test {
        kind,
        units,
        stop,
        faces_left,
    }
    .on(system, domain, &free)
}

struct Test<'t> {
    kind: Monotone,
    units: &'t [f64],
    stop: &'t Stop,
    faces_left: usize,
}

impl Test<'_> {
    /// The test for the leading equations, as many as `part` has `free` variables.
    fn on(&mut self, system: &mut Transformed, part: &[Interval], free: &[usize]) -> Existence {
        let Some(last) = free.len().checked_sub(1) else {
            // No equation is left to fail at this point, which makes one variable an ordinary case.
            return Existence::One;
        };
        if (0..=last).any(|i| system.rough_sign(i, part).is_some()) {
            return Existence::None;
        }
        if self.faces_left.is_multiple_of(FACES_BETWEEN_LOOKS) && self.stop.is_due() {
            self.faces_left = 0;
        }
        if self.faces_left == 0 || free.iter().any(|&j| part[j].width() == 0.0) {
            return Existence::Unknown;
        }
        self.faces_left -= 1;

        let mut first_sign = None;
        let mut is_every_face_clear = true;
        let (mut face, mut rest) = (part.to_vec(), free[..last].to_vec());
        // V was built so that the arc crosses the faces of the last variable.
        for (place, &fixed) in free.iter().enumerate().rev() {
            rest[place..].copy_from_slice(&free[place + 1..]);
            for bound in [part[fixed].lo(), part[fixed].hi()] {
                face.copy_from_slice(part);
                face[fixed] = Interval::point(bound);
                let on_face = self.on_face(system, &face, &rest);
                is_every_face_clear &= on_face == Existence::None;
                if on_face != Existence::One {
                    continue;
                }
                match (
                    first_sign,
                    self.sign_at_crossing(system, last, &mut face, &rest),
                ) {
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

    /// The test on a face of a box on which the system is monotone.
    fn on_face(
        &mut self,
        system: &mut Transformed,
        face: &[Interval],
        free: &[usize],
    ) -> Existence {
        // One equation with a slope of one sign is O-M as it is.
        if self.kind == Monotone::Strong || free.len() <= 1 {
            return self.on(system, face, free);
        }
        if (0..free.len()).any(|i| system.rough_sign(i, face).is_some()) {
            return Existence::None;
        }
        // An O-M Jacobian is regular, so the turned equations have the same roots on the face.
        let turned = system.turned_on(face, free, self.units);
        match turned.filter(|turned| is_opposite_monotone(&turned.jacobian_in(free))) {
            Some(mut turned) => self.on(&mut turned, face, free),
            None => Existence::Unknown,
        }
    }

    /// The sign of equation `i` at the one root that the equations before it have in `face`.
    fn sign_at_crossing(
        &mut self,
        system: &mut Transformed,
        i: usize,
        face: &mut [Interval],
        free: &[usize],
    ) -> Option<Sign> {
        for _ in 0..MAX_REFINEMENTS {
            if let Some(sign) = system.sign(i, face) {
                return Some(sign);
            }
            if !system.refine(face, free) {
                self.halve(system, face, free)?;
            }
        }
        None
    }

    /// Keeps the half of the face that holds its root, if that can be told.
    fn halve(
        &mut self,
        system: &mut Transformed,
        face: &mut [Interval],
        free: &[usize],
    ) -> Option<()> {
        let widest = free
            .iter()
            .copied()
            .max_by(|&a, &b| face[a].width().total_cmp(&face[b].width()))?;
        let whole = face[widest];
        face[widest] = Interval::between(whole.lo(), whole.mid());
        match self.on_face(system, face, free) {
            Existence::One => {}
            Existence::None => face[widest] = Interval::between(whole.mid(), whole.hi()),
            Existence::Unknown => return None,
        }
        Some(())
    }
}
