//! Krawczyk's operator for fewer equations than unknowns, in a frame that follows the solutions.
//!
//! There is a *dependent* variable for each equation. One other may be the *axis*, and the rest are
//! held. A point is `c + (v·t + w, t)`: `t` along the axis from the centre `c`, and `w` off the
//! tangent `v`. Where F is Lipschitz on a box around all these, the mean-value theorem gives
//!
//! ```text
//! w - C·F  ∈  -C·F(c) + drift·t + (I - C·J)·w,    drift = -C·J·(v, 1)
//! ```
//!
//! for any matrix `C`. If that takes a box of `w` into its interior for every `t`, each `t` has a
//! solution, by Brouwer's theorem, and every Jacobian of the dependent variables is regular.

use std::iter::zip;

use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::linear::Reduction;

/// Steps that bring the centre nearer to a solution.
const CENTRING_STEPS: usize = 2;

/// A box of `w` is enlarged by this factor, so often at most, until it is taken into itself.
const GROWTH: f64 = 1.2;
const MAX_GROWTHS: usize = 10;

/// How often the Jacobian is enclosed again, as the box grows.
const MAX_ATTEMPTS: usize = 4;

/// Gives a solution at exactly zero some room, and is far enough from underflow to be multiplied.
const SMALLEST_RADIUS: f64 = 1e-290;

pub(super) struct Frame {
    pub dependent: Vec<usize>,
    pub axis: Option<usize>,
    pub centre: Vec<f64>,
    pub tangent: Vec<f64>,
    /// The rows of `C`.
    inverse: Vec<Vec<f64>>,
}

/// The terms of the operator over one box.
pub(super) struct Operator {
    offset: Vec<Interval>,
    pub drift: Vec<Interval>,
    deviation: Vec<Vec<Interval>>,
}

impl Frame {
    /// One whose centre is in `domain`. The dependent variables are those that the equations change
    /// most with, in units of `weights`. It has an axis if one variable is left.
    pub fn new(evaluator: &mut Evaluator, domain: &[Interval], weights: &[f64]) -> Option<Self> {
        let mut centre = domain.centre();
        let at_centre =
            evaluator.over_box(&Vec::from_iter(centre.iter().copied().map(Interval::point)));
        let reduction =
            Reduction::new(&at_centre.jacobian, weights).filter(|_| at_centre.has_slopes())?;
        let Reduction {
            pivots,
            reduced,
            inverse,
        } = reduction;
        let mut free = (0..domain.len()).filter(|it| !pivots.contains(it));
        let axis = free.next().filter(|_| free.next().is_none());
        for _ in 0..CENTRING_STEPS {
            let values = evaluator.at_point(&centre)?;
            for (&j, row) in zip(&pivots, &inverse) {
                let step: f64 = zip(row, values)
                    .map(|(weight, value)| weight * value.mid())
                    .sum();
                centre[j] = (centre[j] - step).max(domain[j].lo()).min(domain[j].hi());
            }
        }
        Some(Self {
            tangent: reduced
                .iter()
                .map(|row| axis.map_or(0.0, |axis| -row[axis]))
                .collect(),
            dependent: pivots,
            axis,
            centre,
            inverse,
        })
    }

    /// The range of `t` in a box.
    pub fn travel(&self, domain: &[Interval]) -> Interval {
        self.axis.map_or(Interval::ZERO, |axis| {
            domain[axis] - Interval::point(self.centre[axis])
        })
    }

    /// Each dependent variable, with its range along the tangent.
    pub fn spine(&self, travel: Interval) -> impl Iterator<Item = (usize, Interval)> {
        zip(&self.dependent, &self.tangent)
            .map(move |(&j, &slope)| (j, Interval::point(self.centre[j]) + travel.scaled(slope)))
    }

    /// `domain` must hold the centre.
    pub fn operator(&self, evaluator: &mut Evaluator, domain: &[Interval]) -> Option<Operator> {
        let (values, over_box) = evaluator.mean_value_form(domain, &self.centre)?;
        let (mut offset, mut drift, mut deviation) = (Vec::new(), Vec::new(), Vec::new());
        for (i, weights) in self.inverse.iter().enumerate() {
            let (mut row, mut value) = (vec![Interval::ZERO; domain.len()], Interval::ZERO);
            for (k, &weight) in weights.iter().enumerate() {
                value += values[k].scaled(weight);
                over_box
                    .jacobian
                    .row(k)
                    .for_each(|(j, slope)| row[j] += slope.scaled(weight));
            }
            let along =
                zip(&self.dependent, &self.tangent).map(|(&j, &slope)| row[j].scaled(slope));
            drift.push(-along.fold(
                self.axis.map_or(Interval::ZERO, |axis| row[axis]),
                |a, b| a + b,
            ));
            offset.push(-value);
            row[self.dependent[i]] += -Interval::ONE;
            deviation.push(self.dependent.iter().map(|&j| -row[j]).collect());
        }
        Some(Operator {
            offset,
            drift,
            deviation,
        })
    }

    /// A box around `domain` that has exactly one solution for each value of the axis in `domain`.
    /// Variables that are held must be points in it.
    pub fn include(&self, evaluator: &mut Evaluator, domain: &[Interval]) -> Option<Vec<Interval>> {
        let travel = self.travel(domain);
        let mut operator = self.operator(evaluator, domain)?;
        for _ in 0..MAX_ATTEMPTS {
            let room = grown(&operator.fixed_points(&operator.constant(travel))?);
            let mut region = domain.to_vec();
            for ((j, spine), &room) in zip(self.spine(travel), &room) {
                region[j] = region[j].hull(spine + room);
            }
            operator = self.operator(evaluator, &region)?;
            if is_interior(&operator.apply(&operator.constant(travel), &room), &room) {
                return Some(region);
            }
        }
        None
    }
}

impl Operator {
    pub fn constant(&self, travel: Interval) -> Vec<Interval> {
        zip(&self.offset, &self.drift)
            .map(|(&offset, &drift)| offset + drift * travel)
            .collect()
    }

    /// `constant + (I - C·J)·w`
    pub fn apply(&self, constant: &[Interval], w: &[Interval]) -> Vec<Interval> {
        let side = |(row, &start): (&Vec<Interval>, &Interval)| {
            zip(row, w).fold(start, |sum, (&entry, &w)| sum + entry * w)
        };
        zip(&self.deviation, constant).map(side).collect()
    }

    /// A box that holds every `w` with `w ∈ constant + (I - C·J)·w`.
    pub fn fixed_points(&self, constant: &[Interval]) -> Option<Vec<Interval>> {
        if self
            .deviation
            .iter()
            .enumerate()
            .any(|(i, row)| row[i].magnitude() >= 1.0)
        {
            return None;
        }
        let mut image = constant.to_vec();
        (0..MAX_GROWTHS).find_map(|_| {
            let room = grown(&image);
            image = self.apply(constant, &room);
            is_interior(&image, &room).then(|| image.clone())
        })
    }
}

fn grown(w: &[Interval]) -> Vec<Interval> {
    w.iter()
        .map(|it| Interval::symmetric(GROWTH * it.magnitude() + SMALLEST_RADIUS))
        .collect()
}

fn is_interior(inner: &[Interval], outer: &[Interval]) -> bool {
    outer.is_bounded() && zip(inner, outer).all(|(x, &y)| x.is_interior_to(y))
}
