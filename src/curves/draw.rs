//! A run as points along it and boxes around it.

use super::clip::Run;
use super::leg::Leg;
use super::turns::{images_in, nearest_to};
use crate::answer::Curve;
use crate::compile::Evaluator;
use crate::interval::Interval;
use crate::roots::Problem;
use crate::survey::most_boxes;

/// A leg is halved while its direction may change by more than this, in radians, but no more often
/// than that. It trades the number of points for how smooth a line through them looks.
const MAX_BEND: f64 = 0.1;
const MAX_HALVINGS: u32 = 6;

pub(super) struct Drawer<'p> {
    problem: &'p Problem<'p>,
    evaluator: Evaluator,
    /// The widest side that a box may have.
    width: f64,
    boxes_left: usize,
    /// Whether a limit has left some box wider than that.
    pub is_coarse: bool,
}

impl<'p> Drawer<'p> {
    pub fn new(problem: &'p Problem<'p>, width: f64) -> Self {
        Self {
            problem,
            evaluator: problem.compiled.evaluator(&problem.parameters),
            width,
            boxes_left: most_boxes(problem),
            is_coarse: false,
        }
    }

    pub fn curve(&mut self, run: &Run) -> Curve {
        let (mut points, mut boxes) = (vec![self.point(&run.legs[0], 0)], Vec::new());
        let mut pending = Vec::from_iter(run.legs.iter().rev().map(|leg| (leg.clone(), 0)));
        while let Some((mut leg, halvings)) = pending.pop() {
            let slopes = leg.tighten(&mut self.evaluator);
            let is_wide = leg.sides.iter().any(|side| side.width() > self.width);
            let is_bent =
                halvings < MAX_HALVINGS && slopes.is_none_or(|it| self.bend(&leg, &it) > MAX_BEND);
            let may_cut = || self.boxes_left > 0 && !self.problem.stop.is_due();
            if let Some(halves) = ((is_wide || is_bent) && may_cut())
                .then(|| leg.halves())
                .flatten()
            {
                self.boxes_left -= 1;
                pending.extend(halves.map(|half| (half, halvings + 1)));
                continue;
            }
            self.is_coarse |= is_wide;
            points.push(self.point(&leg, 1));
            let domain = &self.problem.space.domain;
            for image in images_in(domain, &leg.sides, self.problem.bounds) {
                let inside = image
                    .iter()
                    .zip(domain)
                    .map(|(&x, &y)| x.intersection(y).unwrap_or(x));
                boxes.push(inside.collect());
            }
        }
        if run.ends.is_none() {
            let last = points.len() - 1;
            points[last] = points[0].clone();
        }
        Curve {
            points,
            boxes,
            ends: run.ends,
        }
    }

    fn bend(&self, leg: &Leg, slopes: &[Interval]) -> f64 {
        let scaled = slopes.iter().zip(self.problem.space.scales(&leg.sides));
        let largest = |size: fn(Interval) -> f64| {
            scaled
                .clone()
                .map(|(&it, scale)| size(it) / scale)
                .fold(0.0, f64::max)
        };
        largest(Interval::width) / largest(Interval::magnitude)
    }

    fn point(&mut self, leg: &Leg, which: usize) -> Vec<f64> {
        let domain = &self.problem.space.domain;
        let point = nearest_to(
            domain,
            &leg.end(&mut self.evaluator, which).sides,
            self.problem.bounds,
        );
        point
            .iter()
            .zip(domain)
            .map(|(x, side)| x.mid().clamp(side.lo(), side.hi()))
            .collect()
    }
}
