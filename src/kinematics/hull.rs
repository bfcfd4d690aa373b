//! Control points whose convex hull holds the moments over a box of joint values.
//!
//! An arc of the circle `(cos q, sin q)`, or of the parabola `(q, q²)`, lies in the triangle of its
//! two ends and the point where their tangents meet. The moments are affine in each joint's pair,
//! so over a box of `k` joints they lie in the hull of their `3^k` values at these corners.

use std::array::from_fn;
use std::cell::OnceCell;
use std::rc::Rc;

use super::frame::Motion;
use super::moments::MOMENTS;
use super::real::Real;
use crate::interval::Interval;

pub(super) type Point = [f64; MOMENTS];

/// The upper triangle of a symmetric matrix. Its rows are worked on in bands of [`BAND`], each from
/// the column at which the band starts, so that the compiler knows their lengths and uses vectors.
pub(super) type Symmetric = [Point; MOMENTS];

/// The doubles in one vector register.
pub(super) const BAND: usize = 4;

/// A hull keeps the halves of a span that has been halved fewer times than this. It trades memory
/// for the time to halve it again.
const SHARED_LEVELS: usize = 4;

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

pub(super) struct ControlHull {
    pub spans: Vec<Span>,
    /// Digit `i` of a point's index, in base 3, is its corner for `spans[i]`.
    pub points: Vec<Point>,
    pub mean: Point,
    /// The points' covariance matrix.
    pub covariance: Symmetric,
    /// The index of a span, and its halves.
    shared: OnceCell<(usize, [Rc<Self>; 2])>,
}

impl ControlHull {
    pub fn new(spans: Vec<Span>, points: Vec<Point>) -> Rc<Self> {
        let weight = 1.0 / points.len() as f64;
        let add = |sum: Point, point: &Point| from_fn(|i| sum[i] + point[i]);
        let mean = points.iter().fold([0.0; MOMENTS], add).map(|x| weight * x);
        let offsets = Vec::from_iter(points.iter().map(|it| from_fn(|i| it[i] - mean[i])));
        let mut covariance = [[0.0; MOMENTS]; MOMENTS];
        fill_band::<0>(&mut covariance, &offsets, weight);
        fill_band::<4>(&mut covariance, &offsets, weight);
        fill_band::<8>(&mut covariance, &offsets, weight);
        fill_band::<12>(&mut covariance, &offsets, weight);
        Rc::new(Self {
            spans,
            points,
            mean,
            covariance,
            shared: OnceCell::new(),
        })
    }

    /// [`ControlHull::halves`], for a hull that is in many cells.
    pub fn shared_halves(&self, span: usize, share: f64) -> [Rc<Self>; 2] {
        if self.spans[span].level < SHARED_LEVELS {
            let (kept, halves) = self.shared.get_or_init(|| (span, self.halves(span, share)));
            if *kept == span {
                return halves.clone();
            }
        }
        self.halves(span, share)
    }

    /// The hulls of the two halves of a span, by de Casteljau's scheme with the span's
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

/// Two rows at a time, whose sums stay in registers.
fn fill_band<const FROM: usize>(covariance: &mut Symmetric, offsets: &[Point], weight: f64) {
    for i in (FROM..MOMENTS.min(FROM + BAND)).step_by(2) {
        let [mut upper, mut lower] = [[0.0; MOMENTS]; 2];
        for offset in offsets {
            for j in FROM..MOMENTS {
                upper[j] += offset[i] * offset[j];
                lower[j] += offset[i + 1] * offset[j];
            }
        }
        for j in FROM..MOMENTS {
            covariance[i][j] = weight * upper[j];
            covariance[i + 1][j] = weight * lower[j];
        }
    }
}
