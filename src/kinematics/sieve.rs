//! Ruling out nearly all of the joint space before the search begins.
//!
//! The arm is cut in the middle. At a posture that reaches the goal, the moments of the last axis
//! are the same whether they are carried to the cut from the goal through the *near* joints, or
//! from the tip through the *far* ones. So a box has no posture if the two hulls are separate.

use std::collections::VecDeque;
use std::rc::Rc;

use super::chain::{Chain, Linkage};
use super::control_net::{ControlNet, FINEST, JointPartition};
use super::frame::{Frame, Motion};
use super::hull::{ControlHull, Point};
use super::joint::Joint;
use super::moments::MOMENTS;
use super::separation::are_separate;
use crate::base::Stop;
use crate::interval::{Boxed, Interval, touching_groups};

/// The size of the cells after the first round, in radians. Each further round halves it.
const FIRST_GRAIN: f64 = 0.3;

/// Touching cells that fit in a box of this size are left to the search, as one box. It trades
/// the sieve's cheap steps for the search's dear ones, which converge faster on a simple root.
const SPOT: f64 = 0.1;

/// A group is not refined to more cells than this, as it then lies along a curve of postures. It
/// trades time and memory at a singularity for how near to one the postures are still proved.
pub(super) const MAX_CELLS: usize = 3000;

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
    partitions: Vec<JointPartition>,
    /// The far side, which is the same for every goal.
    far: Vec<ControlNet>,
}

#[derive(Default)]
pub(super) struct Sifted {
    /// Small boxes that hold every posture, unless the sieve could do nothing.
    pub cover: Option<Vec<Vec<Interval>>>,
    pub examined: u64,
}

/// A box of joint values, as its near hull and its far one.
type Cell = [Rc<ControlHull>; 2];

const NEAR: usize = 0;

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
        let partitions: Vec<_> = joints
            .map(|(i, joint)| JointPartition::new(i, joint, reach))
            .collect();

        let mut far = ControlNet::of_z_axis();
        for joint in (count / 2..count).rev() {
            if joint + 1 < drives.len() {
                ControlNet::carry(&mut far, &links[joint + 1]);
            }
            far = partitions[joint].spread(&far, false);
        }
        Some(Self {
            links: links.clone(),
            domain: chain.joints.iter().map(Joint::domain).collect(),
            partitions,
            far,
        })
    }

    fn near(&self, goal: &Frame<Interval>) -> Vec<ControlNet> {
        let last_axis = goal.then(&self.links[self.domain.len()].inverse());
        let mut near = ControlNet::of_z_axis();
        ControlNet::carry(&mut near, &self.links[0].inverse().then(&last_axis));
        for joint in 0..self.partitions.len() / 2 {
            near = self.partitions[joint].spread(&near, true);
            ControlNet::carry(&mut near, &self.links[joint + 1].inverse());
        }
        near
    }

    pub fn sift(&self, goal: &Frame<Interval>, most_cells: usize, stop: &Stop) -> Sifted {
        // A coordinate that is always zero still needs a slack whose square is not.
        let mut slack = [1e-100; MOMENTS];
        let [near, far] = [&self.near(goal), &self.far]
            .map(|nets| Vec::from_iter(nets.iter().map(|net| net.control_hull(&mut slack))));
        let pairs = (far.into_iter()).flat_map(move |far| {
            near.clone()
                .into_iter()
                .map(move |it| [it, Rc::clone(&far)])
        });
        let mut sifting = Sifting {
            sieve: self,
            slack,
            stop,
            examined: 0,
        };
        Sifted {
            cover: sifting.cover(pairs.collect(), most_cells),
            examined: sifting.examined,
        }
    }

    /// The side and the span that is widest, if wider than `grain`, and its share.
    fn next_cut(&self, cell: &Cell, grain: f64) -> Option<(usize, usize, f64)> {
        let mut best = (grain, None);
        for (side, control_hull) in cell.iter().enumerate() {
            for (index, span) in control_hull.spans.iter().enumerate() {
                let partition = &self.partitions[span.joint];
                let size = span.width / partition.unit;
                if let Some(&share) = partition.shares.get(span.level)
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
        for span in cell.iter().flat_map(|control_hull| &control_hull.spans) {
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
        let is_small =
            |(side, partition): (&Interval, &JointPartition)| side.width() <= SPOT * partition.unit;
        hull.iter()
            .zip(&self.partitions)
            .all(is_small)
            .then_some(hull)
    }
}

impl Sifting<'_> {
    /// Refines each group of cells, round by round, until it is a spot or too large to go on.
    fn cover(&mut self, cells: Vec<Cell>, most_cells: usize) -> Option<Vec<Vec<Interval>>> {
        let first = self.survivors(cells, FIRST_GRAIN, MAX_FIRST_CELLS)?;
        let mut rounds = VecDeque::from([(first, FIRST_GRAIN)]);
        let mut cover = Vec::new();
        while let Some((cells, grain)) = rounds.pop_front() {
            let finer = 0.5 * grain;
            for (cells, boxes) in self.sieve.groups(cells) {
                if let Some(spot) = self.sieve.spot(&boxes) {
                    cover.push(spot);
                } else if finer > FINEST
                    && let Some(cells) = self.survivors(cells, finer, most_cells)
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
    ///
    /// Halving a hull costs more than examining a cell. So the cells of one far hull go together,
    /// and it is halved once for them all.
    fn survivors(&mut self, mut cells: Vec<Cell>, grain: f64, most: usize) -> Option<Vec<Cell>> {
        let mut kept = Vec::new();
        let mut waiting = Vec::new();
        while let Some([_, far]) = cells.last().cloned() {
            let mut far_cut = None;
            while let Some(cell) = cells.pop_if(|[_, it]| Rc::ptr_eq(it, &far)) {
                let is_late = self.examined.is_multiple_of(CELLS_PER_LOOK) && self.stop.is_due();
                if is_late || kept.len() > most || self.examined >= MAX_EXAMINED {
                    return None;
                }
                self.examined += 1;
                if are_separate(&cell[0], &far, &self.slack) {
                    continue;
                }
                match self.sieve.next_cut(&cell, grain) {
                    Some((NEAR, span, share)) => {
                        let halves = cell[NEAR].shared_halves(span, share);
                        cells.extend(halves.map(|near| [near, Rc::clone(&far)]));
                    }
                    Some((_, span, share)) => {
                        far_cut = Some((span, share));
                        waiting.push(Rc::clone(&cell[NEAR]));
                    }
                    None => kept.push(cell),
                }
            }
            if let Some((span, share)) = far_cut {
                for half in far.halves(span, share) {
                    cells.extend(waiting.iter().map(|near| [near, &half].map(Rc::clone)));
                }
                waiting.clear();
            }
        }
        Some(kept)
    }
}
