//! Ruling out nearly all of the joint space before the search begins.
//!
//! The arm is cut in the middle. At a posture that reaches the goal, the moments of the last axis
//! are the same whether they are carried to the cut from the goal through the *near* joints, or
//! from the tip through the *far* ones. So a box has no posture if the two clouds are separate.

use std::collections::VecDeque;
use std::rc::Rc;

use super::chain::{Chain, Linkage};
use super::cloud::{Cloud, Point};
use super::frame::{Frame, Motion};
use super::joint::Joint;
use super::moments::MOMENTS;
use super::patch::{FINEST, Patch, Ruler};
use super::separation::are_separate;
use crate::interval::{Boxed, Interval, touching_groups};
use crate::prune::Stop;

/// The size of the cells after the first round, in radians. Each further round halves it.
const FIRST_GRAIN: f64 = 0.3;

/// Touching cells that fit in a box of this size are left to the search, as one box. It trades
/// the sieve's cheap steps for the search's dear ones, which converge faster on a simple root.
const SPOT: f64 = 0.1;

/// A group is not refined to more cells than this, as it then lies along a curve of postures. It
/// trades time and memory at a singularity for how near to one the postures are still proved.
const MAX_CELLS: usize = 3000;

/// If the first round leaves more cells than this, the sieve is of no use. It bounds the memory.
const MAX_FIRST_CELLS: usize = 12_000;

/// The most cells examined for one goal, which bounds the time.
const MAX_EXAMINED: u64 = 120_000;

/// The clock is read once for this many cells.
const CELLS_PER_LOOK: u64 = 256;

pub(super) struct Sieve {
    links: Vec<Frame<Interval>>,
    domain: Vec<Interval>,
    /// For all joints but a last one that turns, which does not move its own axis.
    rulers: Vec<Ruler>,
    /// The far side, which is the same for every goal.
    far: Vec<Patch>,
}

#[derive(Default)]
pub(super) struct Sifted {
    /// Small boxes that hold every posture, unless the sieve could do nothing.
    pub cover: Option<Vec<Vec<Interval>>>,
    pub examined: u64,
}

/// A box of joint values, as its near cloud and its far one.
type Cell = [Rc<Cloud>; 2];

/// The sieve at work on one goal.
struct Sifting<'a> {
    sieve: &'a Sieve,
    slack: Point,
    stop: &'a Stop,
    examined: u64,
}

impl Sieve {
    /// There is none where a free joint moves anything but its own axis, as with mimic joints.
    pub fn new(chain: &Chain, linkage: &Linkage<Interval>) -> Option<Self> {
        let Linkage { links, drives } = linkage;
        if linkage.has_gears() {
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
        // A coordinate that is always zero still needs a slack whose square is not.
        let mut slack = [1e-100; MOMENTS];
        let [near, far] = [&self.near(goal), &self.far]
            .map(|patches| Vec::from_iter(patches.iter().map(|patch| patch.cloud(&mut slack))));
        let pairs = near
            .iter()
            .flat_map(|near| far.iter().map(move |far| [near, far].map(Rc::clone)));
        let mut sifting = Sifting {
            sieve: self,
            slack,
            stop,
            examined: 0,
        };
        Sifted {
            cover: sifting.cover(pairs.collect()),
            examined: sifting.examined,
        }
    }

    /// The side and the span that is widest, if wider than `grain`, and its share.
    fn next_cut(&self, cell: &Cell, grain: f64) -> Option<(usize, usize, f64)> {
        let mut best = (grain, None);
        for (side, cloud) in cell.iter().enumerate() {
            for (index, span) in cloud.spans.iter().enumerate() {
                let ruler = &self.rulers[span.joint];
                let size = span.width / ruler.unit;
                if let Some(&share) = ruler.shares.get(span.level)
                    && size > best.0
                {
                    best = (size, Some((side, index, share)));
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

    /// The cells that are in the domain, in groups that touch, each with its boxes.
    fn groups(&self, cells: Vec<Cell>) -> Vec<(Vec<Cell>, Vec<Vec<Interval>>)> {
        let boxed = |cell| self.box_of(&cell).map(|sides| (cell, sides));
        let (cells, boxes): (Vec<_>, Vec<_>) = cells.into_iter().filter_map(boxed).unzip();
        let member = |index: usize| (cells[index].clone(), boxes[index].clone());
        let groups = touching_groups(&boxes).into_iter();
        groups
            .map(|group| group.into_iter().map(member).unzip())
            .collect()
    }

    /// One small box that holds all of these, if there is one.
    fn spot(&self, boxes: &[Vec<Interval>]) -> Option<Vec<Interval>> {
        let mut hull = boxes.first()?.clone();
        boxes.iter().for_each(|sides| hull.cover(sides));
        let is_small = |(side, ruler): (&Interval, &Ruler)| side.width() <= SPOT * ruler.unit;
        hull.iter().zip(&self.rulers).all(is_small).then_some(hull)
    }
}

impl Sifting<'_> {
    /// Refines each group of cells, round by round, until it is a spot or too large to go on.
    fn cover(&mut self, cells: Vec<Cell>) -> Option<Vec<Vec<Interval>>> {
        let first = self.survivors(cells, FIRST_GRAIN, MAX_FIRST_CELLS)?;
        let mut rounds = VecDeque::from([(first, FIRST_GRAIN)]);
        let mut cover = Vec::new();
        while let Some((cells, grain)) = rounds.pop_front() {
            let finer = 0.5 * grain;
            for (cells, boxes) in self.sieve.groups(cells) {
                if let Some(spot) = self.sieve.spot(&boxes) {
                    cover.push(spot);
                } else if finer > FINEST
                    && let Some(cells) = self.survivors(cells, finer, MAX_CELLS)
                {
                    rounds.push_back((cells, finer));
                } else {
                    cover.extend(boxes);
                }
            }
        }
        Some(cover)
    }

    /// The parts of `cells`, of this grain, that cannot be ruled out, unless they are too many.
    fn survivors(&mut self, mut cells: Vec<Cell>, grain: f64, most: usize) -> Option<Vec<Cell>> {
        let mut kept = Vec::new();
        while let Some(cell) = cells.pop() {
            let is_late = self.examined.is_multiple_of(CELLS_PER_LOOK) && self.stop.is_due();
            if is_late || kept.len() > most || self.examined >= MAX_EXAMINED {
                return None;
            }
            self.examined += 1;
            if are_separate(&cell[0], &cell[1], &self.slack) {
                continue;
            }
            match self.sieve.next_cut(&cell, grain) {
                Some((side, span, share)) => {
                    cells.extend(cell[side].halves(span, share).map(|half| {
                        let mut part = cell.clone();
                        part[side] = half;
                        part
                    }))
                }
                None => kept.push(cell),
            }
        }
        Some(kept)
    }
}
