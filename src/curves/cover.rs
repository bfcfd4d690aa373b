//! Prune a box, try to prove that its solutions are one arc, else bisect it.

use std::f64::consts::PI;

use allroots_codegen::Decoration;

use crate::certify::Piece;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::prune::Pruner;
use crate::roots::{Descent, Problem};
use crate::search::Bisector;
use crate::survey::{Fate, Sorter};

/// A box of this extent is left undecided, unless a smallest width is given.
const FINEST: f64 = 1e-9;

/// Where the equations are singular along a whole curve, that extent doubles after each so many
/// boxes that are left in a row, until the sides are this share of the domain's.
const LEFT_PER_DOUBLING: u32 = 16;
const COARSEST_SHARE: f64 = 1.0 / 64.0;

/// Two singular points are not the same one if they are this share of a box apart.
const APART: f64 = 0.05;

/// No side is cut while another is this many times as wide.
const MAX_ASPECT: f64 = 64.0;

/// A piece reaches beyond its box, so that it overlaps its neighbours: by about this share of each
/// side, this share of the box's extent, and this share of each side's scale.
const OVERLAP: f64 = 0.04;
const FLAT_OVERLAP: f64 = 0.002;
const LEAST_OVERLAP: f64 = 1e-11;

pub(crate) struct Cover<'p> {
    problem: &'p Problem<'p>,
    pruner: Pruner<'p>,
    evaluator: Evaluator,
    bisector: Bisector<'p>,
    descent: Descent,
    left_in_a_row: u32,
}

impl<'p> Cover<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            pruner: problem.pruner(),
            evaluator: problem.compiled.evaluator(&problem.parameters),
            bisector: Bisector::new(&problem.space),
            descent: Descent::until(&problem.overdue),
            left_in_a_row: 0,
        }
    }

    fn variable_to_cut(&mut self, domain: &[Interval]) -> Option<usize> {
        let space = &self.problem.space;
        let size = |j: usize| domain[j].width() / space.scale(j, domain[j]);
        let (widest, best) = (
            self.bisector.widest(domain)?,
            self.bisector
                .choose(&mut self.evaluator, domain, &[], false)?,
        );
        let is_too_small = (space.min_width.is_none() && size(widest) <= FINEST)
            || self.is_degenerate(domain, size(widest));
        let variable = if size(best) * MAX_ASPECT < size(widest) {
            widest
        } else {
            best
        };
        (!is_too_small).then_some(variable)
    }

    /// Whether the box is a small part of what has kept its neighbours undecided.
    fn is_degenerate(&mut self, domain: &[Interval], extent: f64) -> bool {
        let doublings = f64::from(self.left_in_a_row / LEFT_PER_DOUBLING);
        let is_small =
            |(side, whole): (&Interval, &Interval)| side.width() <= COARSEST_SHARE * whole.width();
        if extent > FINEST * doublings.exp2()
            || !domain.iter().zip(&self.problem.space.domain).all(is_small)
        {
            return false;
        }
        let around = self.problem.space.padded(domain, extent);
        // The starts are on no line, so that they do not all lead to one point of a curve.
        let zeros = [[0.25, 0.25], [0.7, 0.7], [0.15, 0.8]].map(|shares| {
            let sides = domain.iter().zip(shares.into_iter().cycle());
            let start = Vec::from_iter(sides.map(|(side, share)| side.cut_at(share)));
            let zero = self
                .descent
                .find_zero(&mut self.evaluator, &around, &start)?;
            Some(Vec::from_iter(zero.into_iter().map(Interval::point)))
        });
        let [Some(mut first), Some(second), Some(third)] = zeros else {
            return self.evaluator.over_box(domain).decoration < Decoration::Smooth;
        };
        if [&first, &second, &third]
            .iter()
            .any(|it| piece_around(self.problem, &mut self.evaluator, it).is_some())
        {
            self.left_in_a_row = 0;
            return false;
        }
        first.cover(&second);
        first.cover(&third);
        self.problem.space.extent(&first) > APART * extent
    }
}

impl Sorter for Cover<'_> {
    const CUTS_PER_ROUND: u32 = 1 << 30;

    fn sort(&mut self, domain: &mut [Interval]) -> Fate {
        if self.pruner.prune(&mut self.evaluator, domain).is_err() {
            return Fate::Dropped;
        }
        if piece_around(self.problem, &mut self.evaluator, domain).is_some() {
            return Fate::Proved;
        }
        let variable = self.variable_to_cut(domain);
        self.left_in_a_row += u32::from(variable.is_none());
        variable.map_or(Fate::Left, Fate::Cut)
    }
}

/// A piece that has the box in its interior, and less than half a turn of any angle.
pub(super) fn piece_around(
    problem: &Problem,
    evaluator: &mut Evaluator,
    domain: &[Interval],
) -> Option<Piece> {
    // The overlap differs from box to box, so that no two pieces end at one point.
    let bits = domain.iter().fold(0, |bits: u64, it| {
        (bits ^ it.mid().to_bits())
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(29)
    });
    let stretch = 1.0 + f64::from(bits as u16) / f64::from(u16::MAX);
    let (scales, extent) = (problem.space.scales(domain), problem.space.extent(domain));
    let padded = |(&side, scale): (&Interval, &f64)| {
        let overlap = OVERLAP * side.width() + (FLAT_OVERLAP * extent + LEAST_OVERLAP) * scale;
        side + Interval::symmetric(stretch * overlap)
    };
    let padded = Vec::from_iter(domain.iter().zip(&scales).map(padded));
    let is_short = |piece: &Piece| {
        piece
            .region()
            .iter()
            .zip(problem.bounds)
            .all(|(side, it)| !it.is_angle || side.width() < PI)
    };
    Piece::around(evaluator, &padded, &scales).filter(is_short)
}
