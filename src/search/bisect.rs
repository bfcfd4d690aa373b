//! Choosing a variable, and cutting a box in two.

use super::frontier::Task;
use super::space::Space;
use super::spread::within_spread;
use crate::compile::Evaluator;
use crate::interval::Interval;

/// Where a side is cut. Off centre, a cut seldom falls on the round numbers that roots favour.
const CUT: f64 = 0.4877;

/// By default no side is cut that is narrower than this share of its scale. Away from zero the
/// spacing of doubles comes first.
const SMALLEST_SHARE: f64 = 1e-36;

/// A side is not cut while another is this many times as wide, whatever the Jacobian says.
/// It keeps a variable with no slope, or one that only a side condition limits, from starving.
const MAX_ASPECT: f64 = 1e9;

/// What a slope's size counts for beside its spread. The relaxation takes a linear term exactly, so
/// cutting gains most where slopes vary; but propagation needs the others cut too.
const LINEAR_WEIGHT: f64 = 0.3;

pub(crate) struct Bisector<'p> {
    space: &'p Space,
    /// Each side's width relative to its scale, or 0 if it cannot be cut.
    sizes: Vec<f64>,
    scores: Vec<f64>,
}

impl<'p> Bisector<'p> {
    pub fn new(space: &'p Space) -> Self {
        Self {
            space,
            sizes: Vec::new(),
            scores: Vec::new(),
        }
    }

    /// The relatively widest side that can be cut.
    pub fn widest(&mut self, domain: &[Interval]) -> Option<usize> {
        let space = self.space;
        self.sizes.clear();
        self.sizes
            .extend(domain.iter().enumerate().map(|(j, &side)| {
                let scale = space.scale(j, side);
                let smallest = space.min_width.unwrap_or(SMALLEST_SHARE * scale);
                let has_room = side.width() > smallest.max(4.0 * f64::EPSILON * side.mignitude());
                let can_be_cut =
                    has_room && side.width() > f64::MIN_POSITIVE && side.mignitude() < f64::MAX;
                if can_be_cut {
                    side.width() / scale
                } else {
                    0.0
                }
            }));
        let widest = largest(&self.sizes)?;
        if domain[widest].is_bounded() {
            return Some(widest);
        }
        // Of the unbounded sides, the one that starts nearest zero, so that each has its turn.
        let unbounded = (0..domain.len()).filter(|&j| self.sizes[j] == f64::INFINITY);
        unbounded.min_by(|&a, &b| domain[a].mignitude().total_cmp(&domain[b].mignitude()))
    }

    /// The variable that has the largest share in the equations' variation and bending over the box (a
    /// sum of relative smears), or `None` if no side can be cut. Those that are `spared` come last,
    /// and if the box `has_spread`, by a parameter or by rounding, so do those that are within that.
    pub fn choose(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
        spared: &[usize],
        has_spread: bool,
    ) -> Option<usize> {
        self.scores.clear();
        self.scores.resize(domain.len(), 0.0);
        let widest = self.widest(domain)?;
        let over_box = evaluator.over_box(domain);
        if !over_box.has_slopes() || !domain[widest].is_bounded() {
            return Some(widest);
        }
        // Each equation shares out one vote, so no variable is starved. Square roots even the shares
        // out, which favours the variables that many equations have.
        for i in 0..over_box.jacobian.rows() {
            let rate = |slope: Interval| slope.width() + LINEAR_WEIGHT * slope.magnitude();
            let row = over_box.jacobian.row(i);
            let smears = row.map(|(j, slope)| (j, (rate(slope) * domain[j].width()).sqrt()));
            let total: f64 = smears.clone().map(|(_, smear)| smear).sum();
            if !total.is_finite() {
                return Some(widest);
            }
            if total.is_normal() {
                let weight = 1.0 / total;
                smears.for_each(|(j, smear)| self.scores[j] += smear * weight);
            }
        }
        for (score, &size) in self.scores.iter_mut().zip(&self.sizes) {
            if size * MAX_ASPECT < self.sizes[widest] || size == 0.0 {
                *score = 0.0;
            }
        }
        if has_spread {
            let scores = self.scores.iter_mut().zip(within_spread(evaluator, domain));
            scores.filter(|it| it.1).for_each(|(score, _)| *score = 0.0);
        }
        spared.iter().for_each(|&j| self.scores[j] = 0.0);
        largest(&self.scores).or(Some(widest))
    }

    /// Of gaps in the sides of the box that was last chosen for, that of the best variable.
    pub fn best_gap(&self, gaps: Vec<(usize, Interval)>) -> Option<(usize, Interval)> {
        let score = |j: usize| (self.scores[j], self.sizes[j]);
        let open = gaps.into_iter().filter(|&(j, _)| self.sizes[j] > 0.0);
        open.reduce(|best, next| {
            if score(next.0) > score(best.0) {
                next
            } else {
                best
            }
        })
    }
}

/// The index of the first largest value, if that is positive.
fn largest(values: &[f64]) -> Option<usize> {
    let better = |best: (f64, _), (index, &value): (usize, &f64)| {
        if value > best.0 {
            (value, Some(index))
        } else {
            best
        }
    };
    values.iter().enumerate().fold((0.0, None), better).1
}

impl<Note: Clone> Task<Note> {
    /// The two halves, the one nearer zero last, so that small roots are found first.
    pub fn halves(self, variable: usize) -> [Self; 2] {
        let cut = self.domain[variable].cut_at(CUT);
        self.split_at(variable, Interval::point(cut))
    }

    /// The same without the interior of a gap in the side.
    pub fn split_at(self, variable: usize, gap: Interval) -> [Self; 2] {
        let side = self.domain[variable];
        let mut pieces = [
            Interval::between(gap.hi(), side.hi()),
            Interval::between(side.lo(), gap.lo()),
        ];
        if gap.hi() < 0.0 {
            pieces.reverse();
        }
        self.split(variable, pieces)
    }

    /// The two boxes that have these pieces in place of a side.
    pub fn split(mut self, variable: usize, pieces: [Interval; 2]) -> [Self; 2] {
        self.depth += 1;
        let mut halves = [self.clone(), self];
        for (half, piece) in halves.iter_mut().zip(pieces) {
            half.domain[variable] = piece;
        }
        halves
    }
}
