//! Ruling out nearly all of the joint space before the search begins, by narrowing and halving the
//! cells of a [`Cut`].

use std::collections::VecDeque;

use super::cut::{Cut, Halves};
use super::frame::Frame;
use super::separation::{Cell, narrow};
use crate::answer::Miss;
use crate::base::Stop;
use crate::interval::{Boxed, Interval, touching_groups};

/// The size of the cells after the first round, in radians. Each further round halves it, down to
/// the finest.
const FIRST_GRAIN: f64 = 0.2;
const FINEST_GRAIN: f64 = 1e-4;

/// Touching cells that fit in one of this size have converged on a posture.
const SPOT: f64 = 1e-5;

/// The postures in a cell of this size are of one branch.
const ONE_BRANCH: f64 = 0.08;

/// A cell is narrowed again if a span that was wider than the first keeps less than the second share.
const CONVERGED: f64 = 1e-7;
const REPEATING_SHARE: f64 = 0.6;

/// Where a span is halved. Off centre, a cut seldom falls on a round angle.
const CUT: f64 = 0.4877;

/// What is added to each joint's leverage in choosing the one to halve. The joints that some
/// equations settle by themselves go first, as where axes meet or are parallel; the others must
/// not starve.
const LEAST_LEVERAGE: f64 = 0.4;

/// A goal is not regular if more cells than this are left at any time.
const FEW_CELLS: usize = 40;

/// A group is not refined to more cells than this, as it then lies along a curve of postures. It
/// trades time and memory at a singularity for how near to one the postures are still proved.
pub(super) const MAX_CELLS: usize = 3000;

/// If the first round leaves more cells than this, the sieve is of no use. It bounds the memory.
const MAX_FIRST_CELLS: usize = 12_000;

/// The most cells examined for one goal, which bounds the time.
const MAX_EXAMINED: u64 = 120_000;

/// The clock is read once for this many cells.
const CELLS_PER_LOOK: u64 = 256;

type Boxes = Vec<Vec<Interval>>;

/// The sieve at work on one goal.
pub(super) struct Sieve<'a> {
    cut: &'a Cut,
    halves: Halves,
    stop: &'a Stop,
    pub examined: u64,
}

/// What is known of a goal that is clear of singularities.
pub(super) struct Regular {
    /// Tiny boxes that hold every root.
    pub spots: Boxes,
    /// A few boxes that hold every posture within the tolerance.
    pub surroundings: Boxes,
    /// Whether each of those is too small to hold two branches.
    pub are_narrow: bool,
}

/// Cells that hold every root.
struct Refined {
    spots: Vec<Cell>,
    others: Vec<Cell>,
}

impl<'a> Sieve<'a> {
    pub fn new(cut: &'a Cut, goal: &Frame<Interval>, stop: &'a Stop) -> Self {
        Self {
            halves: cut.halves(goal),
            cut,
            stop,
            examined: 0,
        }
    }

    /// It is `None` for a goal that is not regular.
    pub fn regular(&mut self, tolerance: Miss) -> Option<Regular> {
        let (whole, blurred) = (
            vec![self.cut.whole()],
            self.cut.blurred(self.halves, tolerance),
        );
        let near = self.survivors(blurred, whole, FIRST_GRAIN, FEW_CELLS)?;
        let surroundings = self.boxes(&blurred, &near);
        let is_narrow = |cell| self.sizes(&ranges(cell)).iter().all(|&it| it < ONE_BRANCH);
        let are_narrow = near.iter().all(is_narrow);
        let first = self.survivors(self.halves, near, FIRST_GRAIN, FEW_CELLS)?;
        let Refined { spots, others } = self.refine(first, FEW_CELLS);
        others.is_empty().then(|| Regular {
            spots: self.boxes(&self.halves, &spots),
            surroundings,
            are_narrow,
        })
    }

    /// Small boxes that hold every root, unless the sieve can do nothing.
    pub fn cover(&mut self, most_cells: usize) -> Option<Boxes> {
        let whole = vec![self.cut.whole()];
        let first = self.survivors(self.halves, whole, FIRST_GRAIN, MAX_FIRST_CELLS)?;
        let Refined { spots, others } = self.refine(first, most_cells);
        Some(self.boxes(&self.halves, &[spots, others].concat()))
    }

    /// Refines each group of touching cells, round by round, until it is a spot or too large to go on.
    fn refine(&mut self, first: Vec<Cell>, most_cells: usize) -> Refined {
        let mut rounds = VecDeque::from([(first, FIRST_GRAIN)]);
        let (mut spots, mut others) = (Vec::new(), Vec::new());
        while let Some((cells, grain)) = rounds.pop_front() {
            let finer = 0.5 * grain;
            for group in touching_groups(&Vec::from_iter(cells.iter().map(ranges))) {
                let group = Vec::from_iter(group.into_iter().map(|index| cells[index]));
                if let Some(spot) = self.spot(&group) {
                    spots.push(spot);
                } else if finer > FINEST_GRAIN
                    && let Some(cells) =
                        self.survivors(self.halves, group.clone(), finer, most_cells)
                {
                    rounds.push_back((cells, finer));
                } else {
                    others.extend(group);
                }
            }
        }
        Refined { spots, others }
    }

    /// The parts of `cells`, of this grain, that cannot be ruled out, unless they are too many.
    fn survivors(
        &mut self,
        halves: Halves,
        mut cells: Vec<Cell>,
        grain: f64,
        most: usize,
    ) -> Option<Vec<Cell>> {
        let mut kept = Vec::new();
        while let Some(mut cell) = cells.pop() {
            let is_late = self.examined.is_multiple_of(CELLS_PER_LOOK) && self.stop.is_due();
            if is_late || kept.len() > most || self.examined >= MAX_EXAMINED {
                return None;
            }
            self.examined += 1;
            let before = self.sizes(&ranges(&cell));
            let Some(leverages) = narrow(&halves.invariants, &mut cell) else {
                continue;
            };
            let sizes = self.sizes(&ranges(&cell));
            let has_shrunk =
                |j: usize| before[j] > CONVERGED && sizes[j] < REPEATING_SHARE * before[j];
            if sizes.iter().any(|&it| it > CONVERGED) && (0..4).any(has_shrunk) {
                cells.push(cell);
                continue;
            }
            let promise = |&j: &usize| (leverages[j] + LEAST_LEVERAGE) * sizes[j].sqrt();
            let wide = (0..4).filter(|&j| sizes[j] > grain);
            match wide.max_by(|a, b| promise(a).total_cmp(&promise(b))) {
                Some(joint) => cells.extend(halved(cell, joint)),
                None => kept.push(cell),
            }
        }
        Some(kept)
    }

    /// One tiny cell that holds all of these, if there is one.
    fn spot(&self, cells: &[Cell]) -> Option<Cell> {
        let (mut spot, others) = cells.split_first().map(|(first, rest)| (*first, rest))?;
        let mut hull = ranges(&spot);
        others.iter().for_each(|cell| hull.cover(&ranges(cell)));
        for (span, range) in spot.as_flattened_mut().iter_mut().zip(hull) {
            *span = span.with(range);
        }
        self.sizes(&hull)
            .iter()
            .all(|&it| it <= SPOT)
            .then_some(spot)
    }

    fn sizes(&self, ranges: &[Interval; 4]) -> [f64; 4] {
        std::array::from_fn(|joint| ranges[joint].width() / self.cut.units[joint])
    }

    fn boxes(&self, halves: &Halves, cells: &[Cell]) -> Boxes {
        cells
            .iter()
            .flat_map(|cell| self.cut.boxes(halves, cell))
            .collect()
    }
}

fn ranges([[a, b], [c, d]]: &Cell) -> [Interval; 4] {
    [a.range, b.range, c.range, d.range]
}

fn halved(cell: Cell, joint: usize) -> [Cell; 2] {
    let span = cell.as_flattened()[joint];
    let (lo, hi) = (span.range.lo(), span.range.hi());
    let cut = (lo + CUT * (hi - lo)).clamp(lo, hi);
    [(lo, cut), (cut, hi)].map(|(lo, hi)| {
        let mut half = cell;
        half.as_flattened_mut()[joint] = span.with(Interval::between(lo, hi));
        half
    })
}
