//! Telling roots apart. Angles that differ by whole turns are the same.

use std::cell::OnceCell;

use super::proof::{FIRST_BITS, Proof};
use super::root::Checker;
use crate::functions::Unary;
use crate::precise::{Enclosure, Precise};

/// The first root that cannot be told from an earlier one, after that earlier one.
pub(super) fn first_repeat(
    checker: &Checker,
    boxes: &[Vec<Precise>],
    enclosures: &[Vec<Precise>],
) -> Option<(usize, usize)> {
    let angles = &checker.limits.angles;
    let tightest: Vec<_> = enclosures.iter().map(|_| OnceCell::new()).collect();
    let tight = |k: usize| {
        let refined = || checker.tightest(&boxes[k]).unwrap_or(enclosures[k].clone());
        tightest[k].get_or_init(refined)
    };
    let mut first: Option<(usize, usize)> = None;
    for (a, b) in Shadows::new(enclosures, angles).overlaps() {
        if first.is_none_or(|(_, known)| b < known)
            && !are_apart(&enclosures[a], &enclosures[b], angles)
            && (are_one(checker, &enclosures[a], &enclosures[b])
                || !are_apart(tight(a), tight(b), angles))
        {
            first = Some((a, b));
        }
    }
    first
}

/// Whether a box that covers both, with their angles on one turn, holds only one solution.
fn are_one(checker: &Checker, a: &[Precise], b: &[Precise]) -> bool {
    let turn = Precise::pi(FIRST_BITS).shifted(1);
    let cover = |((a, b), &is_angle): ((&Precise, &Precise), &bool)| {
        let turned = [b.plus(&turn), b.minus(&turn)].into_iter();
        let mut places = turned.filter(|_| is_angle && !a.meets(b));
        a.hull(&places.find(|place| place.meets(a)).unwrap_or(b.clone()))
    };
    let both: Vec<_> = a
        .iter()
        .zip(b)
        .zip(&checker.limits.angles)
        .map(cover)
        .collect();
    let parameters = checker.parameters(FIRST_BITS);
    parameters.is_ok_and(|it| Proof::around(checker.equations(&it), &both).is_some())
}

/// Whether no point of one box is a point of the other.
fn are_apart(a: &[Precise], b: &[Precise], angles: &[bool]) -> bool {
    a.iter().zip(b).zip(angles).any(|((a, b), &is_angle)| {
        let half_sine = || Unary::Sin.over(&a.minus(b).shifted(-1));
        !a.meets(b) && (!is_angle || half_sine().is_some_and(|sine| !sine.holds_zero()))
    })
}

/// Boxes' shadows on a line, by which few pairs of them need to be compared.
struct Shadows {
    shadows: Vec<Precise>,
    /// Indices, by the lower bound of their shadows.
    order: Vec<usize>,
}

impl Shadows {
    fn new(boxes: &[Vec<Precise>], angles: &[bool]) -> Self {
        let shadows: Vec<_> = boxes.iter().map(|sides| shadow(sides, angles)).collect();
        let mut order: Vec<_> = (0..boxes.len()).collect();
        order.sort_by(|&a, &b| shadows[a].cmp_lower(&shadows[b]));
        Self { shadows, order }
    }

    /// Each pair whose shadows meet, with the smaller index first. All other pairs are apart.
    fn overlaps(&self) -> impl Iterator<Item = (usize, usize)> {
        self.order.iter().enumerate().flat_map(move |(place, &a)| {
            let later = self.order[place + 1..].iter();
            let met = later.take_while(move |&&b| self.shadows[a].meets(&self.shadows[b]));
            met.map(move |&b| (a.min(b), a.max(b)))
        })
    }
}

/// A sum of the coordinates, or of the angles' sines, with weights in no simple ratio.
fn shadow(sides: &[Precise], angles: &[bool]) -> Precise {
    let unit = Precise::integer(1).symmetric();
    let (mut sum, mut weight) = (Precise::ZERO, 1);
    for (side, &is_angle) in sides.iter().zip(angles) {
        let term = match is_angle {
            true => Unary::Sin.over(side).unwrap_or(unit.clone()),
            false => side.clone(),
        };
        weight = weight * 950_706_376 % 2_147_483_647;
        sum = sum.plus(&term.times(&Precise::integer(weight)));
    }
    sum
}
