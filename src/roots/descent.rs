//! Looking for a zero in plain doubles, by damped Gauss-Newton steps. It proves nothing.

use crate::base::Stop;
use crate::compile::{Evaluation, Evaluator};
use crate::interval::{Boxed, Interval};
use crate::linear::{Elimination, SparseMatrix};

/// At a multiple root the residual falls by a constant factor a step, so this many may be needed.
const MAX_STEPS: usize = 64;

/// A step that leaves more than this share of the residual is a stall, and a few end the descent.
const STALL_SHARE: f64 = 0.8;
const MAX_STALLS: usize = 4;

/// A residual is as good as zero once it is this small beside the equation's change over the box.
const NEGLIGIBLE: f64 = 1e-14;

/// A residual counts as rounding if it is at most this many times the width that rounding gives it.
/// Just outside that width, boxes could only be ruled out at the spacing of doubles.
const ROUNDING_WIDTHS: f64 = 8.0;

/// Levenberg's damping, as a share of the residual. It holds back the directions in which the
/// zero is many boxes away, so that the others still converge.
const DAMPING: f64 = 0.1;

pub(crate) struct Descent {
    elimination: Elimination<f64>,
    system: SparseMatrix<Interval>,
}

impl Descent {
    /// One that gives up on a large system once `stop` is due.
    pub fn until(stop: &Stop) -> Self {
        Self {
            elimination: Elimination::until(stop),
            system: SparseMatrix::default(),
        }
    }

    /// A point of `domain` at which the equations vanish as far as doubles can tell, if the steps
    /// from `start` reach one. The Jacobian may be singular or have more rows than columns.
    pub fn find_zero(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
        start: &[f64],
    ) -> Option<Vec<f64>> {
        self.descend(evaluator, domain, start, 1.0)
    }

    /// The same, but it goes on while the residual falls.
    pub fn find_best_zero(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
        start: &[f64],
    ) -> Option<Vec<f64>> {
        self.descend(evaluator, domain, start, 0.0)
    }

    /// Each residual is measured in its own tolerance, and the steps end once all are `enough`.
    fn descend(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
        start: &[f64],
        enough: f64,
    ) -> Option<Vec<f64>> {
        let reach = |(side, x): (&Interval, &f64)| match side.is_bounded() {
            true => side.width().min(f64::MAX),
            false => x.abs() + 1.0,
        };
        let reaches: Vec<f64> = domain.iter().zip(start).map(reach).collect();
        let mut point: Vec<_> = start.iter().copied().map(Interval::point).collect();
        let (mut weights, mut best) = (Vec::new(), None);
        let (mut least, mut stalls) = (f64::INFINITY, 0);
        for _ in 0..MAX_STEPS {
            let at_point = evaluator.over_box(&point);
            if !at_point.has_slopes() || !at_point.values.is_bounded() {
                break;
            }
            if weights.is_empty() {
                weights = inverse_tolerances(at_point, &point, &reaches);
            }
            let scaled = at_point
                .values
                .iter()
                .zip(&weights)
                .map(|(&x, weight)| value(x) * weight);
            let residuals: Vec<_> = scaled.collect();
            let residual = residuals.iter().fold(0.0, |most, x| x.abs().max(most));
            if residual <= least.min(1.0) {
                best = Some(point.centre());
            }
            stalls += usize::from(residual > STALL_SHARE * least);
            least = least.min(residual);
            if residual <= enough || stalls == MAX_STALLS {
                break;
            }
            let Some(steps) = self.step(
                &residuals,
                DAMPING * residual,
                &at_point.jacobian,
                &weights,
                &reaches,
            ) else {
                break;
            };
            for (((x, side), step), reach) in point.iter_mut().zip(domain).zip(steps).zip(&reaches)
            {
                *x = Interval::point((x.lo() + step * reach).max(side.lo()).min(side.hi()));
            }
        }
        best
    }

    /// The least-squares step `d` of the scaled system, from `λ·d + Aᵀ·y = 0` and
    /// `A·d - λ·y = -f`. Unlike the normal equations, that does not square the condition number.
    fn step(
        &mut self,
        residuals: &[f64],
        damping: f64,
        jacobian: &SparseMatrix<Interval>,
        weights: &[f64],
        reaches: &[f64],
    ) -> Option<Vec<f64>> {
        let (m, n) = (residuals.len(), reaches.len());
        let mut transposed = vec![Vec::new(); n];
        self.system.clear(n + m);
        for (i, weight) in weights.iter().enumerate() {
            for (j, slope) in jacobian.row(i) {
                let entry = Interval::point(value(slope) * reaches[j] * weight);
                self.system.push(j, entry);
                transposed[j].push((n + i, entry));
            }
            self.system.push(n + i, Interval::point(-damping));
            self.system.end_row();
        }
        for (j, column) in transposed.into_iter().enumerate() {
            self.system.push(j, Interval::point(damping));
            column
                .into_iter()
                .for_each(|(index, entry)| self.system.push(index, entry));
            self.system.end_row();
        }
        let right: Vec<_> = residuals
            .iter()
            .map(|x| Interval::point(-x))
            .chain(std::iter::repeat_n(Interval::ZERO, n))
            .collect();
        let mut solution = Vec::new();
        self.elimination.factor(&self.system).then(|| {
            self.elimination.solve(&right, &mut solution);
            solution
        })
    }
}

/// What rounding cannot tell from zero is taken as zero, lest scaling magnify it.
fn value(x: Interval) -> f64 {
    if x.contains(0.0) { 0.0 } else { x.mid() }
}

/// For each equation, one over the largest residual that is as good as zero.
fn inverse_tolerances(at_point: &Evaluation, point: &[Interval], reaches: &[f64]) -> Vec<f64> {
    let inverse = |(i, value): (usize, &Interval)| {
        let blur = |j: usize| {
            ROUNDING_WIDTHS * f64::EPSILON * point[j].magnitude() + NEGLIGIBLE * reaches[j]
        };
        let by_variables: f64 = at_point
            .jacobian
            .row(i)
            .map(|(j, slope)| slope.magnitude() * blur(j))
            .sum();
        let own = ROUNDING_WIDTHS * value.width() + NEGLIGIBLE * value.magnitude();
        1.0 / (by_variables + own).max(f64::MIN_POSITIVE)
    };
    at_point.values.iter().enumerate().map(inverse).collect()
}
