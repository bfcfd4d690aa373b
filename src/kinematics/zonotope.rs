//! Enclosing six quantities that are affine in the terms of each of two joints.
//!
//! A joint's *terms* are its cosine and sine, or its travel and the square of that. Over a range they
//! lie in a parallelogram: a centre, plus at most once a tangent and a bulge, in either sense. So the
//! quantities lie in a *zonotope*: a centre, plus at most once each of eight generators.

use std::array::from_fn;

use super::frame::Motion;
use super::least_squares::combined;
use super::real::Real;
use crate::interval::Interval;

pub(super) type Point = [f64; 6];

/// The error that is allowed for in each coordinate, as a share of the sizes of all that is summed in
/// it. The terms err by under 5e-15, and two sums of products and a test's two more by 1e-14.
const ROUNDING: f64 = 1e-12;

/// A coordinate that is always zero still needs a slack whose square is not.
const LEAST_SLACK: f64 = 1e-100;

/// Up to this radius the sine of an offset rises, so that a bound on it bounds the offset.
const RISING: f64 = 1.57;

/// The terms at which a surface is sampled.
pub(super) const CORNERS: [[Interval; 2]; 3] = [
    [Interval::ZERO, Interval::ZERO],
    [Interval::ONE, Interval::ZERO],
    [Interval::ZERO, Interval::ONE],
];

/// Where each joint's tangent is in a zonotope.
pub(super) const TANGENTS: [usize; 2] = [3, 1];

/// A range of one joint's values. An angle must be below a million in size.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub range: Interval,
    motion: Motion,
    middle: f64,
    /// The offset from the middle, or its sine, at which the tangent counts once.
    reach: f64,
    centre: [f64; 2],
    tangent: [f64; 2],
    bulge: [f64; 2],
}

impl Span {
    pub fn new(motion: Motion, range: Interval) -> Self {
        let middle = range.mid();
        let radius = (range - Interval::point(middle)).magnitude();
        let square = radius * radius;
        let (reach, centre, tangent, bulge) = match motion {
            Motion::Turn => {
                // Taylor's polynomials of these degrees lie above sin r and (1 - cos r)/2.
                let sine = radius * (1.0 - square / 6.0 * (1.0 - square / 20.0));
                let sag = 0.25 * square * (1.0 - square / 12.0 * (1.0 - square / 30.0));
                let (reach, sag) = (if radius < RISING { sine } else { 1.0 }, sag.min(1.0));
                let [cos, sin] = Interval::point(middle).cos_sin().map(Interval::mid);
                let along = |share: f64| [share * cos, share * sin];
                (
                    reach,
                    along(1.0 - sag),
                    [-reach * sin, reach * cos],
                    along(sag),
                )
            }
            Motion::Slide => (
                radius,
                [middle, middle * middle + 0.5 * square],
                [radius, 2.0 * middle * radius],
                [0.0, 0.5 * square],
            ),
        };
        Self {
            range,
            motion,
            middle,
            reach,
            centre,
            tangent,
            bulge,
        }
    }

    pub fn with(&self, range: Interval) -> Self {
        Self::new(self.motion, range)
    }

    /// The part of its range in which the tangent counts from `least` to `most` times, if there is
    /// one. Both must have room for rounding, of a thousand units in the last place of 1.
    pub fn where_tangent_is(&self, least: f64, most: f64) -> Option<Interval> {
        let [below, above] = [-least, most].map(|share| {
            let x = self.reach * share.clamp(-1.0, 1.0);
            match self.motion {
                _ if share >= 1.0 => f64::INFINITY,
                Motion::Slide => x,
                Motion::Turn if self.range.width() >= 2.0 * RISING => f64::INFINITY,
                // The series of asin x has positive coefficients: 1, 1/6, and in all pi/2.
                Motion::Turn if x > 0.0 => x + 0.571 * x.powi(3),
                Motion::Turn => x + x.powi(3) / 6.0,
            }
        });
        let offsets = Interval::new(-below, above)?;
        (self.range).intersection(offsets + Interval::point(self.middle))
    }

    /// For 1 and each term, a bound on the sum of its sizes in the centre, the tangent and the bulge
    /// of any span within this one.
    fn sizes(&self) -> [f64; 3] {
        match (self.motion, self.range.magnitude()) {
            (Motion::Turn, _) => [1.0, 3.0, 3.0],
            (Motion::Slide, size) => [1.0, size, size * size],
        }
    }

    /// The centre, the tangent and the bulge, for these coefficients of 1 and of the two terms.
    #[inline(always)]
    fn spread(&self, [fixed, first, second]: [Point; 3]) -> [Point; 3] {
        let of = |start, terms: [f64; 2]| combined(start, &[first, second], &terms);
        [
            of(fixed, self.centre),
            of([0.0; 6], self.tangent),
            of([0.0; 6], self.bulge),
        ]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Surface {
    /// By the second joint's term and then the first one's, where 1 counts as a term.
    coefficients: [[Point; 3]; 3],
    /// How far a zonotope, and a sum over it, may be off in each coordinate.
    pub slack: Point,
}

impl Surface {
    /// From its values at the first and the second joint's [`CORNERS`], for spans within `whole`.
    pub fn new(values: [[[Interval; 6]; 3]; 3], whole: [Span; 2]) -> Self {
        let rises =
            |[a, b, c]: [[Interval; 6]; 3]| [a, from_fn(|k| b[k] - a[k]), from_fn(|k| c[k] - a[k])];
        let values = values.map(rises);
        let exact: [_; 3] = from_fn(|j| rises(values.map(|row| row[j])));
        let mut slack = [LEAST_SLACK; 6];
        for (row, second) in exact.iter().zip(whole[1].sizes()) {
            for (coefficient, first) in row.iter().zip(whole[0].sizes()) {
                for (slack, x) in slack.iter_mut().zip(coefficient) {
                    *slack += first * second * (x.width() + ROUNDING * x.magnitude());
                }
            }
        }
        Self {
            coefficients: exact.map(|row| row.map(|it| it.map(Interval::mid))),
            slack,
        }
    }

    /// The centre, and then the generators.
    #[inline(always)]
    pub fn zonotope(&self, [first, second]: &[Span; 2]) -> [Point; 9] {
        let [fixed, one, other] = &self.coefficients;
        let [fixed, one, other] = [
            first.spread(*fixed),
            first.spread(*one),
            first.spread(*other),
        ];
        let parts: [_; 3] = from_fn(|i| second.spread([fixed[i], one[i], other[i]]));
        from_fn(|index| parts[index / 3][index % 3])
    }

    pub fn enclose(&self, spans: &[Span; 2]) -> [Interval; 6] {
        let [centre, generators @ ..] = self.zonotope(spans);
        from_fn(|k| {
            let radius: f64 = generators.iter().map(|it| it[k].abs()).sum();
            Interval::point(centre[k]) + Interval::symmetric(radius + self.slack[k])
        })
    }

    /// The same, if each quantity may be off by so much more.
    pub fn blurred(self, by: Point) -> Self {
        Self {
            slack: from_fn(|k| self.slack[k] + by[k]),
            ..self
        }
    }
}
