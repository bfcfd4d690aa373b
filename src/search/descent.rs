//! Looking for a zero in plain doubles, by damped Gauss-Newton steps. It proves nothing.

use crate::compile::Evaluator;
use crate::interval::{Boxed, Elimination, Interval, SparseMatrix};

/// At a multiple root the residual falls by a constant factor a step, so this many may be needed.
const MAX_STEPS: usize = 64;

/// A step that leaves more than this share of the residual is a stall, and a few end the descent.
const STALL_SHARE: f64 = 0.8;
const MAX_STALLS: usize = 4;

/// A residual is as good as zero once it is this small beside the equation's change over the box.
const NEGLIGIBLE: f64 = 1e-14;

/// Directions in which the scaled Jacobian is smaller than this are not followed.
const DAMPING: f64 = 1e-12;

#[derive(Default)]
pub(super) struct Descent {
    elimination: Elimination<f64>,
    system: SparseMatrix<Interval>,
}

impl Descent {
    /// A point of `domain` at which the equations vanish as far as doubles can tell, if the steps
    /// from `start` reach one. The Jacobian may be singular or have more rows than columns.
    pub fn find_zero(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
        start: &[f64],
    ) -> Option<Vec<f64>> {
        let reach = |(side, x): (&Interval, &f64)| match side.is_bounded() {
            true => side.width().min(f64::MAX),
            false => x.abs() + 1.0,
        };
        let reaches: Vec<f64> = domain.iter().zip(start).map(reach).collect();
        let mut point: Vec<_> = start.iter().copied().map(Interval::point).collect();
        let mut weights = Vec::new();
        let (mut least, mut stalls) = (f64::INFINITY, 0);
        for _ in 0..MAX_STEPS {
            let at_point = evaluator.over_box(&point);
            let (values, jacobian) = (&at_point.values, &at_point.jacobian);
            if !at_point.has_slopes() || !values.is_bounded() {
                return None;
            }
            let change = |i: usize, by: &dyn Fn(usize) -> f64| -> f64 {
                jacobian
                    .row(i)
                    .map(|(j, slope)| slope.magnitude() * by(j))
                    .sum()
            };
            if weights.is_empty() {
                let size = |i: usize| change(i, &|j| reaches[j]) + values[i].magnitude();
                weights.extend((0..values.len()).map(|i| 1.0 / size(i).max(f64::MIN_POSITIVE)));
            }
            let excess = |i: usize| {
                let rounding =
                    values[i].width() + change(i, &|j| f64::EPSILON * point[j].magnitude());
                (values[i].mignitude() - rounding) * weights[i]
            };
            let residual = (0..values.len()).map(excess).fold(0.0, f64::max);
            if residual <= NEGLIGIBLE {
                return Some(point.centre());
            }
            stalls += usize::from(residual > STALL_SHARE * least);
            least = least.min(residual);
            if stalls == MAX_STALLS {
                return None;
            }
            let steps = self.step(values, jacobian, &weights, &reaches)?;
            for (((x, side), step), reach) in point.iter_mut().zip(domain).zip(steps).zip(&reaches)
            {
                let moved = (x.lo() + step * reach).max(side.lo()).min(side.hi());
                *x = Interval::point(moved);
            }
        }
        None
    }

    /// The least-squares step `d` of the scaled system, from `λ·d + Aᵀ·y = 0` and
    /// `A·d - λ·y = -f`. Unlike the normal equations, that does not square the condition number.
    fn step(
        &mut self,
        values: &[Interval],
        jacobian: &SparseMatrix<Interval>,
        weights: &[f64],
        reaches: &[f64],
    ) -> Option<Vec<f64>> {
        let (m, n) = (values.len(), reaches.len());
        let mut transposed = vec![Vec::new(); n];
        self.system.clear(n + m);
        for (i, weight) in weights.iter().enumerate() {
            for (j, slope) in jacobian.row(i) {
                let entry = Interval::point(slope.mid() * reaches[j] * weight);
                self.system.push(j, entry);
                transposed[j].push((n + i, entry));
            }
            self.system.push(n + i, Interval::point(-DAMPING));
            self.system.end_row();
        }
        for (j, column) in transposed.into_iter().enumerate() {
            self.system.push(j, Interval::point(DAMPING));
            column
                .into_iter()
                .for_each(|(index, entry)| self.system.push(index, entry));
            self.system.end_row();
        }
        let scaled = values
            .iter()
            .zip(weights)
            .map(|(value, weight)| Interval::point(-value.mid() * weight));
        let right: Vec<_> = scaled
            .chain(std::iter::repeat_n(Interval::ZERO, n))
            .collect();
        let mut solution = Vec::new();
        self.elimination.factor(&self.system).then(|| {
            self.elimination.solve(&right, &mut solution);
            solution
        })
    }
}
