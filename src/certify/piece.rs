//! A proved arc of a curve, and a proved point of any set of solutions.

use std::iter::zip;

use super::frame::Frame;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};

/// An enclosure is narrowed again while some side keeps less than this share of its width.
const REPEATING_SHARE: f64 = 0.7;
const MAX_NARROWINGS: usize = 16;

/// Applications of one operator, which cost much less than making it.
const SWEEPS: usize = 6;

/// For each value of the variable `axis` in `region`, the equations have exactly one solution in
/// `region`. These form an arc, which is as smooth as the equations are.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    axis: usize,
    region: Vec<Interval>,
    weights: Vec<f64>,
}

/// A part of an arc.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub sides: Vec<Interval>,
    /// How fast each variable changes with the axis, if that can be bounded.
    pub slopes: Option<Vec<Interval>>,
}

impl Piece {
    /// One whose region holds `domain`. Variables are compared in units of `scales`.
    pub fn around(evaluator: &mut Evaluator, domain: &[Interval], scales: &[f64]) -> Option<Self> {
        let frame = Frame::new(evaluator, domain, scales)?;
        let (axis, mut weights) = (frame.axis?, scales.to_vec());
        weights[axis] = 0.0;
        let region = frame.include(evaluator, domain)?;
        Some(Self {
            axis,
            region,
            weights,
        })
    }

    pub fn axis(&self) -> usize {
        self.axis
    }

    pub fn region(&self) -> &[Interval] {
        &self.region
    }

    /// The arc while its axis is in `span`. The box `known` holds that, and lies in the region.
    pub fn stretch(
        &self,
        evaluator: &mut Evaluator,
        span: Interval,
        known: &[Interval],
    ) -> Stretch {
        let mut stretch = Stretch {
            sides: known.to_vec(),
            slopes: None,
        };
        stretch.sides[self.axis] = span;
        for _ in 0..MAX_NARROWINGS {
            let before = stretch.sides.clone();
            if self.narrow(evaluator, &mut stretch).is_none()
                || stretch.sides.least_share_of(&before) > REPEATING_SHARE
            {
                break;
            }
        }
        stretch
    }

    /// Each solution's `w` is a fixed point of the operator, so it lies in every image.
    fn narrow(&self, evaluator: &mut Evaluator, stretch: &mut Stretch) -> Option<()> {
        let sides = &mut stretch.sides;
        let frame = Frame::new(evaluator, sides, &self.weights)?;
        let (operator, travel) = (frame.operator(evaluator, sides)?, frame.travel(sides));
        let constant = operator.constant(travel);
        let mut w = Vec::from_iter(frame.spine(travel).map(|(j, spine)| sides[j] - spine));
        for _ in 0..SWEEPS {
            let image = operator.apply(&constant, &w);
            w = zip(image, w)
                .map(|(x, y)| x.intersection(y))
                .collect::<Option<_>>()?;
        }
        for ((j, spine), w) in zip(frame.spine(travel), w) {
            sides[j] = sides[j].intersection(spine + w)?;
        }
        // The slopes are `v + e`, where `e = drift + (I - C·J)·e`.
        if let Some(errors) = operator.fixed_points(&operator.drift) {
            let mut slopes = vec![Interval::ONE; sides.len()];
            for ((&j, &slope), error) in zip(zip(&frame.dependent, &frame.tangent), errors) {
                slopes[j] = Interval::point(slope) + error;
            }
            stretch.slopes = Some(slopes);
        }
        Some(())
    }
}

/// A small box near the middle of `domain` that is proved to hold a solution of the equations.
pub(crate) fn solution_near(
    evaluator: &mut Evaluator,
    domain: &[Interval],
    scales: &[f64],
) -> Option<Vec<Interval>> {
    const TIGHT_SHARE: f64 = 1e-10;
    let mut sides = domain.to_vec();
    // Each frame starts nearer to the solution, so its box is far smaller.
    for _ in 0..MAX_NARROWINGS {
        let mut frame = Frame::new(evaluator, &sides, scales)?;
        frame.axis = None;
        let centre = Vec::from_iter(frame.centre.iter().copied().map(Interval::point));
        sides = frame.include(evaluator, &centre)?;
        if zip(&sides, scales).all(|(side, scale)| side.width() <= TIGHT_SHARE * scale) {
            return Some(sides);
        }
    }
    None
}
