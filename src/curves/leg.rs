//! A part of one piece's arc, with a direction.

use crate::certify::{Piece, Stretch};
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};

#[derive(Clone, Debug)]
pub(super) struct Leg<'a> {
    pub piece: &'a Piece,
    /// The values of the piece's axis at which it starts and ends.
    pub ends: [f64; 2],
    /// A box in the piece's region that holds it.
    pub sides: Vec<Interval>,
}

impl<'a> Leg<'a> {
    pub fn new(piece: &'a Piece, ends: [f64; 2]) -> Self {
        let sides = piece.region().to_vec();
        Self { piece, ends, sides }
    }

    pub fn span(&self) -> Interval {
        let [from, to] = self.ends;
        Interval::between(from.min(to), from.max(to))
    }

    pub fn reversed(mut self) -> Self {
        self.ends.reverse();
        self
    }

    /// Takes in the next leg, and says so, if that goes on in the same piece.
    pub fn absorb(&mut self, next: &Self) -> bool {
        let goes_on = std::ptr::eq(self.piece, next.piece) && self.ends[1] == next.ends[0];
        if goes_on {
            self.ends[1] = next.ends[1];
            self.sides.cover(&next.sides);
        }
        goes_on
    }

    /// Narrows its box, and returns the variables' slopes along the axis, if they can be bounded.
    pub fn tighten(&mut self, evaluator: &mut Evaluator) -> Option<Vec<Interval>> {
        let Stretch { sides, slopes } = self.piece.stretch(evaluator, self.span(), &self.sides);
        self.sides = sides;
        slopes
    }

    /// Its start, for 0, or its end, for 1.
    pub fn end(&self, evaluator: &mut Evaluator, which: usize) -> Stretch {
        self.piece
            .stretch(evaluator, Interval::point(self.ends[which]), &self.sides)
    }

    /// Its parts in order, each with what `examine` found of it, which also says whether to halve
    /// that. Longer parts come first in the count of `most`, so one hard point leaves the rest be.
    pub fn subdivided<T>(
        mut self,
        most: usize,
        mut examine: impl FnMut(&mut Self) -> (T, bool),
    ) -> Vec<(Self, T)> {
        let found = examine(&mut self);
        let (mut parts, mut count, mut before) = (vec![(self, found)], 1, 0);
        while count > before {
            before = count;
            for (leg, (found, is_open)) in std::mem::take(&mut parts) {
                let Some(halves) = (is_open && count < most).then(|| leg.halves()).flatten() else {
                    parts.push((leg, (found, false)));
                    continue;
                };
                for mut half in halves.into_iter().rev() {
                    let found = examine(&mut half);
                    parts.push((half, found));
                    count += 1;
                }
            }
        }
        parts.into_iter().map(|(leg, it)| (leg, it.0)).collect()
    }

    /// Its second half and then its first, as a stack wants them, unless no double parts its ends.
    pub fn halves(&self) -> Option<[Self; 2]> {
        let ([from, to], middle) = (self.ends, self.span().mid());
        let half = |ends| Self {
            ends,
            ..self.clone()
        };
        (middle != from && middle != to).then(|| [[middle, to], [from, middle]].map(half))
    }
}
