//! Ruling out nearly all of the joint space before the search begins.
//!
//! The arm is cut in the middle. At a posture that reaches the goal, the moments of the last axis
//! are the same whether they are carried to the cut from the goal through the *near* joints, or
//! from the tip through the *far* ones. So a box has no posture if the two clouds are separate.

use std::rc::Rc;

use super::chain::{Chain, Linkage};
use super::cloud::{Cloud, Point, Span, tangent_share};
use super::frame::{Frame, Motion};
use super::joint::Joint;
use super::moments::{MOMENTS, Moments};
use super::real::Enclosures;
use super::separation::are_separate;
use crate::interval::{Boxed, Interval, touching_groups};
use crate::prune::Stop;

/// The widest span of a turning joint, in radians. Wider ones have very tall triangles.
const WIDEST_ARC: f64 = 2.2;

/// A joint's range is stretched by this share, so that no cut falls on a round angle.
const STRETCH: f64 = 0.0137;

/// Spans are halved down to the first of these sizes, in radians, that leaves few enough boxes.
const GRAINS: [f64; 3] = [0.03, 0.2, 0.6];

/// More boxes than this are left only around a curve or a surface of postures.
const MAX_KEPT: usize = 2000;

/// The most boxes examined for one grain, which bounds the time.
const MAX_EXAMINED: u64 = 100_000;

/// A span is halved at most this often, which bounds the rounding errors.
const MAX_LEVELS: usize = 20;

/// The error that a point may gain, as a share of the largest value of that coordinate. Each of at
/// most 60 halvings adds under 1e-14, a share's own error included, and a dot product 2e-15.
const ROUNDING: f64 = 1e-12;

/// A share that is known less well than this would break that bound.
const MAX_SHARE_ERROR: f64 = 4e-15;

/// Touching boxes are searched as one if that is no more than this many grains across.
const MAX_MERGED: f64 = 6.0;

fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name)
        .ok()
        .and_then(|x| x.parse().ok())
        .unwrap_or(default)
}

/// One joint, as the sieve cuts it up.
struct Ruler {
    motion: Motion,
    /// Spans that cover its domain, each with its corners.
    spans: Vec<(Span, [[Interval; 2]; 3])>,
    /// The travel that counts as much as a radian.
    unit: f64,
    /// The [`tangent_share`] at each level that can be halved.
    shares: Vec<f64>,
}

/// The control points over one box of some joints, as enclosures.
#[derive(Clone)]
struct Patch {
    spans: Vec<Span>,
    points: Vec<Moments<Interval>>,
}

pub(super) struct Sieve {
    links: Vec<Frame<Interval>>,
    domain: Vec<Interval>,
    /// For all joints but a last one that turns, which does not move its own axis.
    rulers: Vec<Ruler>,
    /// The far side, which is the same for every goal.
    far: Vec<Patch>,
}

/// Boxes that hold every posture.
pub(super) struct Sifted {
    pub boxes: Vec<Vec<Interval>>,
    pub examined: u64,
}

type Cell = [Rc<Cloud>; 2];

impl Ruler {
    fn new(index: usize, joint: &Joint, reach: f64) -> Self {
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
        let shares = (widths.take_while(|width| width / unit > knob("K_G", GRAINS[0])))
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
    fn spread(&self, patches: &[Patch], is_inverse: bool) -> Vec<Patch> {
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
    fn of_z_axis() -> Vec<Self> {
        let (spans, points) = (Vec::new(), vec![Moments::of_z_axis(&Enclosures)]);
        vec![Self { spans, points }]
    }

    fn carry(patches: &mut [Self], frame: &Frame<Interval>) {
        for point in patches.iter_mut().flat_map(|patch| &mut patch.points) {
            *point = point.carried(frame);
        }
    }

    /// The cloud of its midpoints. `slack` is raised to cover their errors, now and later.
    fn cloud(&self, slack: &mut Point) -> Rc<Cloud> {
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

impl Sieve {
    /// There is none where a free joint moves anything but its own axis, as with mimic joints.
    pub fn new(chain: &Chain, linkage: &Linkage<Interval>) -> Option<Self> {
        let Linkage { links, drives } = linkage;
        if drives.iter().any(|drive| !drive.gears.is_empty()) {
            return None;
        }
        let count = drives.len() - usize::from(drives.last()?.motion == Motion::Turn);
        let reach = links
            .iter()
            .flat_map(|link| link.origin.0)
            .map(Interval::magnitude)
            .sum();
        let joints = chain.joints[..count].iter().enumerate();
        let rulers: Vec<_> = joints
            .map(|(i, joint)| Ruler::new(i, joint, reach))
            .collect();

        let mut far = Patch::of_z_axis();
        for joint in (count / 2..count).rev() {
            if joint + 1 < drives.len() {
                Patch::carry(&mut far, &links[joint + 1]);
            }
            far = rulers[joint].spread(&far, false);
        }
        Some(Self {
            links: links.clone(),
            domain: chain.joints.iter().map(Joint::domain).collect(),
            rulers,
            far,
        })
    }

    fn near(&self, goal: &Frame<Interval>) -> Vec<Patch> {
        let last_axis = goal.then(&self.links[self.domain.len()].inverse());
        let mut near = Patch::of_z_axis();
        Patch::carry(&mut near, &self.links[0].inverse().then(&last_axis));
        for joint in 0..self.rulers.len() / 2 {
            near = self.rulers[joint].spread(&near, true);
            Patch::carry(&mut near, &self.links[joint + 1].inverse());
        }
        near
    }

    pub fn sift(&self, goal: &Frame<Interval>, stop: &Stop) -> Sifted {
        let mut slack = [1e-100; MOMENTS];
        let [near, far] = [&self.near(goal), &self.far]
            .map(|patches| Vec::from_iter(patches.iter().map(|patch| patch.cloud(&mut slack))));
        let pairs =
            |near: &Rc<Cloud>| Vec::from_iter(far.iter().map(|far| [near, far].map(Rc::clone)));
        let cells: Vec<Cell> = near.iter().flat_map(pairs).collect();

        let mut examined = 0;
        let boxes = GRAINS.into_iter().find_map(|grain| {
            let grain = if grain == GRAINS[0] {
                knob("K_G", grain)
            } else {
                grain
            };
            let kept = self.survivors(cells.clone(), &slack, grain, stop, &mut examined)?;
            if knob("K_V", 0.0) > 0.0 {
                eprintln!("grain {grain} examined {examined} kept {}", kept.len());
            }
            Some(self.merged(kept, grain))
        });
        Sifted {
            boxes: boxes.unwrap_or_else(|| vec![self.domain.clone()]),
            examined,
        }
    }

    /// The boxes of this grain that cannot be ruled out, unless they are too many.
    fn survivors(
        &self,
        mut cells: Vec<Cell>,
        slack: &Point,
        grain: f64,
        stop: &Stop,
        examined: &mut u64,
    ) -> Option<Vec<Vec<Interval>>> {
        let (mut kept, most) = (Vec::new(), *examined + MAX_EXAMINED);
        let lag = knob("K_L", 4.0);
        while let Some(cell) = cells.pop() {
            if kept.len() > MAX_KEPT
                || *examined > most
                || examined.is_multiple_of(256) && stop.is_due()
            {
                return None;
            }
            *examined += 1;
            if are_separate(&cell[0], &cell[1], slack) {
                continue;
            }
            let Some((side, span, share)) = self.next_cut(&cell, grain, lag) else {
                kept.extend(self.box_of(&cell));
                continue;
            };
            cells.extend(cell[side].halves(span, share).map(|half| {
                let mut cell = cell.clone();
                cell[side] = half;
                cell
            }));
        }
        Some(kept)
    }

    /// The side and the span to halve, and its share. Far joints go first.
    fn next_cut(&self, cell: &Cell, grain: f64, lag: f64) -> Option<(usize, usize, f64)> {
        let mut best = (0.0, None);
        for (side, weight) in [(0, 1.0), (1, lag)] {
            for (index, span) in cell[side].spans.iter().enumerate() {
                let ruler = &self.rulers[span.joint];
                let size = span.width / ruler.unit;
                if let Some(&share) = ruler.shares.get(span.level)
                    && size > grain
                    && size * weight > best.0
                {
                    best = (size * weight, Some((side, index, share)));
                }
            }
        }
        best.1
    }

    /// The cell's part of the domain, if it has one.
    fn box_of(&self, cell: &Cell) -> Option<Vec<Interval>> {
        let mut sides = self.domain.clone();
        for span in cell.iter().flat_map(|cloud| &cloud.spans) {
            sides[span.joint] = sides[span.joint].intersection(span.range())?;
        }
        Some(sides)
    }

    fn merged(&self, boxes: Vec<Vec<Interval>>, grain: f64) -> Vec<Vec<Interval>> {
        let mut merged = Vec::new();
        for group in touching_groups(&Vec::from_iter(boxes.iter().map(Vec::as_slice))) {
            let mut hull = boxes[group[0]].clone();
            group.iter().for_each(|&index| hull.cover(&boxes[index]));
            let is_small = |(side, ruler): (&Interval, &Ruler)| {
                side.width() <= knob("K_M", MAX_MERGED) * grain * ruler.unit
            };
            if hull.iter().zip(&self.rulers).all(is_small) {
                merged.push(hull);
            } else {
                merged.extend(group.iter().map(|&index| boxes[index].clone()));
            }
        }
        merged
    }
}
