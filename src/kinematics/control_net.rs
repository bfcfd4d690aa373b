//! Cutting the joints' ranges into spans, and enclosing the control points over them.

use std::rc::Rc;

use super::frame::{Frame, Motion};
use super::hull::{ControlHull, Point, Span, tangent_share};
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
pub(super) struct JointPartition {
    motion: Motion,
    /// Spans that cover its domain, each with its corners.
    spans: Vec<(Span, [[Interval; 2]; 3])>,
    /// The travel that counts as much as a radian.
    pub unit: f64,
    /// The [`tangent_share`] at each level that can be halved.
    pub shares: Vec<f64>,
}

/// The control points over one box of some joints, as enclosures.
pub(super) struct ControlNet {
    spans: Vec<Span>,
    points: Vec<Moments<Interval>>,
}

impl JointPartition {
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

    /// The nets with this joint's motion added, or its inverse.
    pub fn spread(&self, nets: &[ControlNet], is_inverse: bool) -> Vec<ControlNet> {
        let directed = |[a, b]: [Interval; 2]| match self.motion {
            _ if !is_inverse => [a, b],
            Motion::Turn => [a, -b],
            Motion::Slide => [-a, b],
        };
        let over = |net: &ControlNet, (span, corners): &(Span, [_; 3])| ControlNet {
            spans: [&net.spans[..], &[*span]].concat(),
            points: (corners.map(directed).iter())
                .flat_map(|&corner| {
                    net.points
                        .iter()
                        .map(move |it| it.moved_by(self.motion, corner))
                })
                .collect(),
        };
        (nets.iter())
            .flat_map(|net| self.spans.iter().map(move |span| over(net, span)))
            .collect()
    }
}

impl ControlNet {
    pub fn of_z_axis() -> Vec<Self> {
        let (spans, points) = (Vec::new(), vec![Moments::of_z_axis(&Enclosures)]);
        vec![Self { spans, points }]
    }

    pub fn carry(nets: &mut [Self], frame: &Frame<Interval>) {
        for point in nets.iter_mut().flat_map(|net| &mut net.points) {
            *point = point.carried(frame);
        }
    }

    /// The hull of its midpoints. `slack` is raised to cover their errors, now and later.
    pub fn control_hull(&self, slack: &mut Point) -> Rc<ControlHull> {
        let mut rounded = |point: &Moments<Interval>| {
            let entries = point.entries();
            for (slack, x) in slack.iter_mut().zip(entries) {
                *slack = slack.max(x.width() + ROUNDING * x.magnitude());
            }
            entries.map(Interval::mid)
        };
        ControlHull::new(
            self.spans.clone(),
            self.points.iter().map(&mut rounded).collect(),
        )
    }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use super::*;
    use crate::kinematics::moments::MOMENTS;
    use crate::kinematics::separation::are_separate;

    /// A net of one span whose control points are doubles, so that it starts with no error.
    fn exact_patch(random: &mut fastrand::Rng, span: Span) -> ControlNet {
        let mut number = || Interval::point(20.0 * random.f64() - 10.0);
        let mut point = || Moments::from_fn(&mut number);
        let points = vec![point(), point(), point()];
        ControlNet {
            spans: vec![span],
            points,
        }
    }

    #[test]
    fn slack_covers_the_rounding_of_the_most_halvings() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50 {
            let width = WIDEST_ARC * (0.1 + 0.9 * random.f64());
            let span = Span {
                joint: 0,
                start: Interval::point(0.0),
                width,
                level: 0,
            };
            let net = exact_patch(&mut random, span);
            let mut slack = [0.0; _];
            let mut control_hull = net.control_hull(&mut slack);
            let mut exact: [_; 3] = from_fn(|corner| net.points[corner].entries());
            // A side of the arm has up to three joints, each with its own levels.
            for level in (0..3).flat_map(|_| 0..MAX_LEVELS) {
                let share = tangent_share(Motion::Turn, width / f64::from(1 << level));
                assert!(share.width() <= MAX_SHARE_ERROR);
                let between = |a: [Interval; MOMENTS], b: [Interval; MOMENTS], share: Interval| {
                    from_fn(|i| a[i] * (Interval::ONE - share) + b[i] * share)
                };
                let [first, apex, last] = exact;
                let (low, high) = (between(first, apex, share), between(last, apex, share));
                let middle = between(low, high, Interval::point(0.5));
                let side = random.usize(..2);
                exact = [[first, low, middle], [middle, high, last]][side];
                control_hull = Rc::clone(&control_hull.halves(0, share.mid())[side]);

                for (point, exact) in control_hull.points.iter().zip(exact) {
                    for ((&x, exact), slack) in point.iter().zip(exact).zip(slack) {
                        let error = (exact - Interval::point(x)).magnitude();
                        assert!(error <= slack, "{error:e} > {slack:e}");
                    }
                }
            }
        }
    }

    #[test]
    fn clouds_are_separate_only_beyond_both_slacks() {
        let at = |x: f64| ControlHull::new(Vec::new(), vec![[x; _]]);
        let slack = [1e-12; _];
        assert!(!are_separate(&at(1.0), &at(1.0 + 1.9e-12), &slack));
        assert!(are_separate(&at(1.0), &at(1.0 + 2.1e-12), &slack));
    }
}
