//! Control points whose convex hull holds the moments over a box of joint values.
//!
//! An arc of the circle `(cos q, sin q)`, or of the parabola `(q, q²)`, lies in the triangle of its
//! two ends and the point where their tangents meet. The moments are affine in each joint's pair,
//! so over a box of `k` joints they lie in the hull of their `3^k` values at these corners.

use std::array::from_fn;
use std::rc::Rc;

use super::frame::Motion;
use super::moments::MOMENTS;
use super::real::Real;
use crate::interval::Interval;

pub(super) type Point = [f64; MOMENTS];

/// The values of one joint from a member of `start` to `width` beyond it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub joint: usize,
    pub start: Interval,
    pub width: f64,
    /// How often it has been halved.
    pub level: usize,
}

impl Span {
    pub fn range(self) -> Interval {
        self.start + Interval::between(0.0, self.width)
    }

    /// The corners of its triangle. A turn must be by less than pi.
    pub fn corners(self, motion: Motion) -> [[Interval; 2]; 3] {
        let half = Interval::point(0.5 * self.width);
        let (start, middle, end) = (self.start, self.start + half, self.start + half + half);
        match motion {
            Motion::Turn => {
                let [cos, _] = half.cos_sin();
                [
                    start.cos_sin(),
                    middle.cos_sin().map(|x| x / cos),
                    end.cos_sin(),
                ]
            }
            Motion::Slide => [
                [start, start * start],
                [middle, start * end],
                [end, end * end],
            ],
        }
    }

    fn halves(self) -> [Self; 2] {
        let (width, level) = (0.5 * self.width, self.level + 1);
        [self.start, self.start + Interval::point(width)].map(|start| Self {
            start,
            width,
            level,
            ..self
        })
    }
}

/// How far along a triangle's sides the tangent at the middle of its arc cuts them.
pub(super) fn tangent_share(motion: Motion, width: f64) -> Interval {
    match motion {
        Motion::Turn => {
            let [cos, _] = Interval::point(0.5 * width).cos_sin();
            cos / (Interval::ONE + cos)
        }
        Motion::Slide => Interval::point(0.5),
    }
}

pub(super) struct Cloud {
    pub spans: Vec<Span>,
    /// Digit `i` of a point's index, in base 3, is its corner for `spans[i]`.
    pub points: Vec<Point>,
    pub mean: Point,
    /// The points' covariance matrix.
    pub covariance: [Point; MOMENTS],
}

impl Cloud {
    pub fn new(spans: Vec<Span>, points: Vec<Point>) -> Rc<Self> {
        let weight = 1.0 / points.len() as f64;
        let mean: Point = from_fn(|i| weight * points.iter().map(|point| point[i]).sum::<f64>());
        let mut covariance = [[0.0; MOMENTS]; MOMENTS];
        for point in &points {
            let offset: Point = from_fn(|i| point[i] - mean[i]);
            for (row, x) in covariance.iter_mut().zip(offset) {
                let x = weight * x;
                row.iter_mut()
                    .zip(offset)
                    .for_each(|(sum, y)| *sum += x * y);
            }
        }
        Rc::new(Self {
            spans,
            points,
            mean,
            covariance,
        })
    }

    /// The clouds of the two halves of a span, by de Casteljau's scheme with the span's
    /// [`tangent_share`]. Each new point is a convex combination of old ones, so it keeps their
    /// error and gains only that of a few roundings.
    pub fn halves(&self, span: usize, share: f64) -> [Rc<Self>; 2] {
        let between = |a: &Point, b: &Point, share| from_fn(|i| a[i] + share * (b[i] - a[i]));
        let stride = 3_usize.pow(span as u32);
        let (mut low, mut high) = (self.points.clone(), self.points.clone());
        for first in (0..self.points.len()).filter(|index| (index / stride).is_multiple_of(3)) {
            let (apex, last) = (first + stride, first + 2 * stride);
            low[apex] = between(&self.points[first], &self.points[apex], share);
            high[apex] = between(&self.points[last], &self.points[apex], share);
            low[last] = between(&low[apex], &high[apex], 0.5);
            high[first] = low[last];
        }
        let [lower, upper] = self.spans[span].halves();
        [(lower, low), (upper, high)].map(|(half, points)| {
            let mut spans = self.spans.clone();
            spans[span] = half;
            Self::new(spans, points)
        })
    }
}
