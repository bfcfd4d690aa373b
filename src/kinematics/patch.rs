//! Cutting the joints' ranges into spans, and enclosing the control points over them.

use std::rc::Rc;

use super::cloud::{Cloud, Point, Span, tangent_share};
use super::frame::{Frame, Motion};
use super::joint::Joint;
use super::moments::Moments;
use super::real::Enclosures;
use crate::interval::Interval;

/// The widest span of a turning joint, in radians. Wider ones have very tall triangles.
const WIDEST_ARC: f64 = 2.2;

/// A joint's range is stretched by this share, so that no cut falls on a round angle.
const STRETCH: f64 = 0.0137;

/// No span is halved below this size, in radians, where rounding would hide its curvature.
pub(super) const FINEST: f64 = 1e-4;

/// A span is halved at most this often, which bounds the rounding errors.
const MAX_LEVELS: usize = 24;

/// The error that a point may gain, as a share of the largest value of that coordinate. Each of at
/// most 72 halvings adds under 1e-14, its share's own error included, and a dot product 2e-15.
const ROUNDING: f64 = 1e-12;

/// A share that is known less well than this would break that bound.
const MAX_SHARE_ERROR: f64 = 4e-15;

/// One joint, as the sieve cuts it up.
pub(super) struct Ruler {
    motion: Motion,
    /// Spans that cover its domain, each with its corners.
    spans: Vec<(Span, [[Interval; 2]; 3])>,
    /// The travel that counts as much as a radian.
    pub unit: f64,
    /// The [`tangent_share`] at each level that can be halved.
    pub shares: Vec<f64>,
}

/// The control points over one box of some joints, as enclosures.
pub(super) struct Patch {
    spans: Vec<Span>,
    points: Vec<Moments<Interval>>,
}

impl Ruler {
    pub fn new(index: usize, joint: &Joint, reach: f64) -> Self {
        let (domain, motion) = (joint.domain(), joint.motion);
        let length = (domain.width() * (1.0 + STRETCH)).max(1e-9);
        let (count, unit) = match motion {
            Motion::Turn => ((length / WIDEST_ARC).ceil(), 1.0),
            Motion::Slide => (1.0, 0.5 * length.min(reach).max(1e-3 * length)),
        };
        let width = length / count;
        let spans = (0..count as u32).map(|k| Span {
            joint: index,
            start: Interval::point(domain.lo()) + Interval::point(width).scaled(k.into()),
            width,
            level: 0,
        });
        let widths = (0..MAX_LEVELS).map(|level| width / f64::from(1 << level));
        let shares = (widths.take_while(|width| width / unit > FINEST))
            .map(|width| tangent_share(motion, width))
            .take_while(|share| share.width() <= MAX_SHARE_ERROR);
        Self {
            motion,
            spans: spans.map(|span| (span, span.corners(motion))).collect(),
            unit,
            shares: shares.map(Interval::mid).collect(),
        }
    }

    /// The patches with this joint's motion added, or its inverse.
    pub fn spread(&self, patches: &[Patch], is_inverse: bool) -> Vec<Patch> {
        let directed = |[a, b]: [Interval; 2]| match self.motion {
            _ if !is_inverse => [a, b],
            Motion::Turn => [a, -b],
            Motion::Slide => [-a, b],
        };
        let over = |patch: &Patch, (span, corners): &(Span, [_; 3])| Patch {
            spans: [&patch.spans[..], &[*span]].concat(),
            points: (corners.map(directed).iter())
                .flat_map(|&corner| {
                    patch
                        .points
                        .iter()
                        .map(move |it| it.moved_by(self.motion, corner))
                })
                .collect(),
        };
        (patches.iter())
            .flat_map(|patch| self.spans.iter().map(move |span| over(patch, span)))
            .collect()
    }
}

impl Patch {
    pub fn of_z_axis() -> Vec<Self> {
        let (spans, points) = (Vec::new(), vec![Moments::of_z_axis(&Enclosures)]);
        vec![Self { spans, points }]
    }

    pub fn carry(patches: &mut [Self], frame: &Frame<Interval>) {
        for point in patches.iter_mut().flat_map(|patch| &mut patch.points) {
            *point = point.carried(frame);
        }
    }

    /// The cloud of its midpoints. `slack` is raised to cover their errors, now and later.
    pub fn cloud(&self, slack: &mut Point) -> Rc<Cloud> {
        let mut rounded = |point: &Moments<Interval>| {
            let entries = point.entries();
            for (slack, x) in slack.iter_mut().zip(entries) {
                *slack = slack.max(x.width() + ROUNDING * x.magnitude());
            }
            entries.map(Interval::mid)
        };
        Cloud::new(
            self.spans.clone(),
            self.points.iter().map(&mut rounded).collect(),
        )
    }
}
