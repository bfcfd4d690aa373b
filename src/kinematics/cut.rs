//! An arm that is cut at its middle joint, which leaves six equations in the joints on either side.
//!
//! At a posture that reaches the goal, the moments of the last axis are the same whether they are
//! carried to the cut from the goal through the *near* joints, or from the tip through the *far*
//! ones. Six of them do not change with the middle joint, and none with a last one that turns.

use std::array::from_fn;
use std::f64::consts::{PI, TAU};

use super::chain::{Chain, Linkage};
use super::frame::{Frame, Motion, Vector};
use super::joint::Joint;
use super::moments::Moments;
use super::real::{Enclosures, Real};
use super::separation::Cell;
use super::zonotope::{CORNERS, Span, Surface};
use crate::answer::Miss;
use crate::interval::Interval;

/// No joint's value may be larger than this, for the bounds on rounding to hold.
const LARGEST: f64 = 1e6;

pub(super) struct Cut {
    domain: Vec<Interval>,
    /// The near joints from the base on, and the far ones from the tip on.
    sides: [[Option<Stage>; 2]; 2],
    middle: usize,
    middle_motion: Motion,
    /// The links that lead from the base to the first axis, and from the last axis to the tip, undone.
    ends: [Frame<Interval>; 2],
    /// The last joint if it turns, and the motion of each other joint with the next link, undone.
    last_turn: Option<usize>,
    undone: Vec<(Motion, Frame<Interval>)>,
    far: Half,
    /// The travel that counts as much as a radian, for each span of a cell.
    pub units: [f64; 4],
}

/// A joint, and the link that follows it on the way to the cut.
#[derive(Clone, Copy)]
struct Stage {
    joint: usize,
    motion: Motion,
    is_undone: bool,
    link: Frame<Interval>,
}

/// The last axis at the cut, as one side's joints move it.
#[derive(Clone, Copy)]
struct Half {
    invariants: Surface,
    /// Its point and its direction.
    line: Surface,
}

/// The two halves for one goal.
#[derive(Clone, Copy)]
pub(super) struct Halves {
    pub invariants: [Surface; 2],
    lines: [Surface; 2],
    /// As seen from before the first joint.
    last_x_axis: Vector<Interval>,
}

impl Cut {
    /// There is none where a free joint moves anything but its own axis, as with mimic joints, or
    /// where more than two joints would be left on a side.
    pub fn new(chain: &Chain, linkage: &Linkage<Interval>) -> Option<Self> {
        let Linkage { links, drives } = linkage;
        let domain = Vec::from_iter(chain.joints.iter().map(Joint::domain));
        let count = drives.len() - usize::from(drives.last()?.motion == Motion::Turn);
        let is_vast = domain.iter().any(|it| it.magnitude() > LARGEST);
        if linkage.has_gears() || is_vast || !(1..=5).contains(&count) {
            return None;
        }
        let middle = count / 2;
        let stage = |joint: usize| Stage {
            joint,
            motion: drives[joint].motion,
            is_undone: joint < middle,
            link: match joint < middle {
                true => links[joint + 1].inverse(),
                false => links[joint],
            },
        };
        let near = from_fn(|i| (i < middle).then(|| stage(i)));
        let far = from_fn(|i| (middle + 1 + i < count).then(|| stage(count - 1 - i)));
        let last_axis = match Moments::of_z_axis(&Enclosures) {
            axis if count < drives.len() => axis.carried(&links[count]),
            axis => axis,
        };
        let reach: f64 = links.iter().map(|it| it.origin.length().hi()).sum();
        let unit = |stage: Option<Stage>| match stage.filter(|it| it.motion == Motion::Slide) {
            Some(slide) => {
                let length = domain[slide.joint].width().max(1e-9);
                0.5 * length.min(reach).max(1e-3 * length)
            }
            None => 1.0,
        };
        let middle_motion = drives[middle].motion;
        Some(Self {
            far: Half::new(last_axis, &far, &domain, middle_motion),
            units: [near[0], near[1], far[0], far[1]].map(unit),
            ends: [links[0].inverse(), links[drives.len()].inverse()],
            last_turn: (count < drives.len()).then_some(count),
            undone: (0..count)
                .map(|j| (drives[j].motion, links[j + 1].inverse()))
                .collect(),
            sides: [near, far],
            middle,
            middle_motion,
            domain,
        })
    }

    pub fn whole(&self) -> Cell {
        self.sides.each_ref().map(|side| spans(side, &self.domain))
    }

    pub fn halves(&self, goal: &Frame<Interval>) -> Halves {
        let last_frame = self.ends[0].then(goal).then(&self.ends[1]);
        let last_axis = Moments::of_z_axis(&Enclosures).carried(&last_frame);
        let near = Half::new(last_axis, &self.sides[0], &self.domain, self.middle_motion);
        Halves {
            invariants: [near.invariants, self.far.invariants],
            lines: [near.line, self.far.line],
            last_x_axis: last_frame.axes[0],
        }
    }

    /// The halves for any goal within a tolerance of theirs. No proof rests on how far that is.
    pub fn blurred(&self, mut halves: Halves, tolerance: Miss) -> Halves {
        let [x, y, z, ..] = self
            .far
            .line
            .enclose(&self.whole()[1])
            .map(Interval::magnitude);
        let slid = match self.middle_motion {
            Motion::Turn => 0.0,
            Motion::Slide => self.domain[self.middle].magnitude(),
        };
        let shift = tolerance.metres + tolerance.radians * self.ends[1].origin.length().hi();
        let change = Moments::greatest_change(x.hypot(y).hypot(z) + slid, shift, tolerance.radians);
        halves.invariants[0] = halves.invariants[0].blurred(change.invariants(self.middle_motion));
        halves.lines[0] = halves.lines[0].blurred(change.line());
        halves.last_x_axis =
            halves.last_x_axis + Vector([Interval::symmetric(tolerance.radians); 3]);
        halves
    }

    /// Boxes of the domain that hold every posture of the cell that reaches the goal.
    pub fn boxes(&self, halves: &Halves, cell: &Cell) -> Vec<Vec<Interval>> {
        let mut sides = self.domain.clone();
        for (stage, span) in self.sides.as_flattened().iter().zip(cell.as_flattened()) {
            stage.inspect(|it| sides[it.joint] = span.range);
        }
        let middles = self.middle_values(halves, cell);
        let mut boxes = with_each(sides, self.middle, middles);
        if let Some(last) = self.last_turn {
            let with_last = |sides: Vec<_>| {
                let angles = copies_over(self.last_angle(halves, &sides), sides[last]);
                with_each(sides, last, angles)
            };
            boxes = boxes.into_iter().flat_map(with_last).collect();
        }
        boxes
    }

    /// What takes the far half's line to the near half's.
    fn middle_values(&self, halves: &Halves, cell: &Cell) -> Vec<Interval> {
        let [near, far] = [0, 1].map(|side| halves.lines[side].enclose(&cell[side]));
        if self.middle_motion == Motion::Slide {
            return vec![near[2] - far[2]];
        }
        let turn = |k: usize| {
            let ([a, b], [c, d]) = ([far[k], far[k + 1]], [near[k], near[k + 1]]);
            angle_of(a * c + b * d, a * d - b * c)
        };
        let turns = turn(0).into_iter().chain(turn(3));
        let best = turns.min_by(|a, b| a.width().total_cmp(&b.width()));
        copies_over(best, self.domain[self.middle])
    }

    /// The angle of the last link's x axis, as seen from before the last joint.
    fn last_angle(&self, halves: &Halves, sides: &[Interval]) -> Option<Interval> {
        let joints = self.undone.iter().zip(sides);
        let back = joints.fold(halves.last_x_axis, |axis, ((motion, link), &value)| {
            link.rotate(match motion {
                Motion::Turn => axis.turned((-value).cos_sin()),
                Motion::Slide => axis,
            })
        });
        angle_of(back.0[0], back.0[1])
    }
}

impl Half {
    fn new(
        start: Moments<Interval>,
        side: &[Option<Stage>; 2],
        domain: &[Interval],
        middle: Motion,
    ) -> Self {
        let through = |stage: &Option<Stage>, line| match stage {
            Some(stage) => CORNERS.map(|terms| stage.carry(line, terms)),
            None => [line; 3],
        };
        let values = through(&side[0], start).map(|line| through(&side[1], line));
        let whole = spans(side, domain);
        Self {
            invariants: Surface::new(values.map(|it| it.map(|it| it.invariants(middle))), whole),
            line: Surface::new(values.map(|it| it.map(|it| it.line())), whole),
        }
    }
}

impl Stage {
    fn carry(&self, line: Moments<Interval>, [a, b]: [Interval; 2]) -> Moments<Interval> {
        let terms = match self.motion {
            _ if !self.is_undone => [a, b],
            Motion::Turn => [a, -b],
            Motion::Slide => [-a, b],
        };
        line.moved_by(self.motion, terms).carried(&self.link)
    }
}

/// A side that lacks a joint has in its place a slide that stays at zero.
fn spans(side: &[Option<Stage>; 2], domain: &[Interval]) -> [Span; 2] {
    side.each_ref().map(|stage| match stage {
        Some(stage) => Span::new(stage.motion, domain[stage.joint]),
        None => Span::new(Motion::Slide, Interval::ZERO),
    })
}

/// The angle of a vector in the plane, if that is known to within less than pi.
fn angle_of(x: Interval, y: Interval) -> Option<Interval> {
    let guess = Interval::point(y.mid().atan2(x.mid()));
    let [cos, sin] = guess.cos_sin();
    let (along, across) = (x * cos + y * sin, y * cos - x * sin);
    // An angle lies between zero and its tangent.
    let error = (across / along).hull(Interval::ZERO);
    (along.lo() > 0.0 && error.width() < PI).then_some(guess + error)
}

/// Every copy of such an angle that can meet `range`, or else all of that.
fn copies_over(angle: Option<Interval>, range: Interval) -> Vec<Interval> {
    let Some(angle) = angle.filter(|_| range.width() < 1.5 * TAU) else {
        return vec![range];
    };
    let nearest = ((range.mid() - angle.mid()) / TAU).round();
    let copy = |more: f64| angle + Interval::PI.scaled(2.0 * (nearest + more));
    [-1.0, 0.0, 1.0].map(copy).into()
}

/// The parts of a box in which one joint has each of these values.
fn with_each(sides: Vec<Interval>, joint: usize, values: Vec<Interval>) -> Vec<Vec<Interval>> {
    let part = |value: Interval| {
        let (side, mut part) = (value.intersection(sides[joint])?, sides.clone());
        part[joint] = side;
        Some(part)
    };
    values.into_iter().filter_map(part).collect()
}
