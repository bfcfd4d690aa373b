//! Choosing a variable, and cutting a box in two.

use super::problem::Problem;
use super::task::Task;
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

pub(super) struct Bisector<'p> {
    problem: &'p Problem<'p>,
    /// Each side's width relative to its scale, or 0 if it cannot be cut.
    sizes: Vec<f64>,
    scores: Vec<f64>,
}

impl<'p> Bisector<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            sizes: Vec::new(),
            scores: Vec::new(),
        }
    }

    /// The relatively widest side that can be cut.
    pub fn widest(&mut self, domain: &[Interval]) -> Option<usize> {
        let problem = self.problem;
        self.sizes.clear();
        self.sizes
            .extend(domain.iter().enumerate().map(|(j, &side)| {
                let scale = problem.scale(j, side);
                let smallest = problem.options.min_width.unwrap_or(SMALLEST_SHARE * scale);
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

    /// The variable that has the largest share in the equations' variation over the box (the sum
    /// of relative smears), or `None` if no side can be cut.
    pub fn choose(&mut self, evaluator: &mut Evaluator, domain: &[Interval]) -> Option<usize> {
        let widest = self.widest(domain)?;
        let over_box = evaluator.over_box(domain);
        if !over_box.has_slopes() || !domain[widest].is_bounded() {
            return Some(widest);
        }
        self.scores.clear();
        self.scores.resize(domain.len(), 0.0);
        for i in 0..over_box.jacobian.rows() {
            let smears = over_box
                .jacobian
                .row(i)
                .map(|(j, slope)| (j, slope.magnitude() * domain[j].width()));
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
        largest(&self.scores).or(Some(widest))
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

impl Task {
    /// The two halves, the one nearer zero last, so that small roots are found first.
    pub fn halves(self, variable: usize) -> [Self; 2] {
        let side = self.domain[variable];
        let cut = side.cut_at(CUT);
        let mut pieces = [
            Interval::between(cut, side.hi()),
            Interval::between(side.lo(), cut),
        ];
        if cut < 0.0 {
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
