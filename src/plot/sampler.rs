//! The equations' values at points, and whether they change smoothly between two.

use std::collections::BTreeMap;

use super::canvas::CURVES;
use crate::base::Error;
use crate::compile::Evaluator;
use crate::interval::Interval;
use crate::solver::{Options, Solver};

/// A picture's samples take about this many operations at most, so a huge system gets fewer.
const MAX_WORK: usize = 50_000_000;

/// Halvings of a segment. If the change across what is left is still most of the whole, it is
/// taken for a pole or a jump.
const HALVINGS: usize = 10;
const JUMP_SHARE: f64 = 0.5;

/// The value of `lhs - rhs` for the equations that are drawn. It is NaN if any is undefined.
pub(super) type Values = [f64; CURVES.len()];

/// A point of one or two variables, and one equation's value there.
pub(super) type Sample<const N: usize> = ([f64; N], f64);

pub(super) struct Sampler {
    evaluator: Evaluator,
    steps: usize,
}

impl Sampler {
    pub fn new(solver: &Solver, values: &BTreeMap<String, Interval>) -> Result<Self, Error> {
        let parameters = solver.system().parts().parameters.iter();
        let options = (parameters.filter(|parameter| parameter.is_settable))
            .fold(Options::new(), |options, parameter| {
                options.param_in(&parameter.name, values[&parameter.name])
            });
        Ok(Self {
            evaluator: solver.evaluator(&options)?,
            steps: solver.jacobian_tape().steps().len(),
        })
    }

    /// How many equations are drawn.
    pub fn equations(&self) -> usize {
        self.evaluator.equations().min(CURVES.len())
    }

    /// The number of samples to take, of which `wanted` would be best.
    pub fn affordable(&self, wanted: usize) -> usize {
        (MAX_WORK / self.steps.max(1)).clamp(HALVINGS, wanted)
    }

    pub fn at(&mut self, point: &[f64]) -> Values {
        let found = self.evaluator.at_point(point).unwrap_or_default();
        let value = |range: &Interval| range.lo().midpoint(range.hi());
        std::array::from_fn(|equation| found.get(equation).map_or(f64::NAN, value))
    }

    /// Where an equation is zero on a segment at whose ends it has opposite signs, unless it
    /// changes sign by a pole, a jump or a gap.
    pub fn zero<const N: usize>(
        &mut self,
        equation: usize,
        ends: [Sample<N>; 2],
    ) -> Option<[f64; N]> {
        self.close_in(equation, ends, |[a, middle, _]| (a < 0.0) != (middle < 0.0))
    }

    /// Whether an equation seems to be continuous along a segment.
    pub fn is_unbroken(&mut self, equation: usize, ends: [Sample<1>; 2]) -> bool {
        let changes_more = |[a, middle, b]: [f64; 3]| (middle - a).abs() > (b - middle).abs();
        self.close_in(equation, ends, changes_more).is_some()
    }

    /// The point that bisection reaches, unless the equation is broken there. Given the values at
    /// the ends and the middle, `keeps_first` says which half to go on with.
    fn close_in<const N: usize>(
        &mut self,
        equation: usize,
        [mut a, mut b]: [Sample<N>; 2],
        keeps_first: impl Fn([f64; 3]) -> bool,
    ) -> Option<[f64; N]> {
        let whole_change = (b.1 - a.1).abs();
        for _ in 0..HALVINGS {
            let point = std::array::from_fn(|i| a.0[i].midpoint(b.0[i]));
            let middle = (point, self.at(&point)[equation]);
            if middle.1.is_nan() {
                return None;
            } else if keeps_first([a.1, middle.1, b.1]) {
                b = middle;
            } else {
                a = middle;
            }
        }
        ((b.1 - a.1).abs() <= JUMP_SHARE * whole_change).then_some(a.0)
    }
}
