//! The search for the roots of the exact pose.

use std::time::Instant;

use allroots_codegen::Kernels;

use super::approach::Approach;
use super::chain::Chain;
use super::cut::Cut;
use super::equations::goal_parameter;
use super::geometry::Geometry;
use super::joint::Joint;
use super::miss::Dial;
use super::sieve::{MAX_CELLS, Sieve};
use super::task::Task;
use super::travel::Travel;
use crate::answer::{Answer, Reason, Region, Root, sort_by_box};
use crate::base::Error;
use crate::certify::Certificate;
use crate::interval::{Boxed, Interval, touching_groups};
use crate::roots::Start;
use crate::solver::{Options, Solver};

/// At a singularity, the sieve refines no group to more cells than this. No effort would settle it.
const BRIEF_CELLS: usize = 300;

/// A group of more boxes than this is then left undecided without a search.
const MAX_SPOT_BOXES: usize = 8;

/// Such a group is a curve of postures if it is longer than this, in radians.
const CURVE_LENGTH: f64 = 0.5;

/// The radius of the box in which a scouted posture is to be proved a root.
const SPOT_RADIUS: f64 = 1e-6;

pub(super) struct ExactSearch {
    /// There is none for an arm with joints to spare, which has no isolated root.
    solver: Option<Solver>,
    cut: Option<Cut>,
}

impl ExactSearch {
    pub fn new(chain: &Chain, geometry: &Geometry, kernels: Kernels) -> Result<Self, Error> {
        let task = geometry.task;
        let spins = matches!(task, Task::Direction(_)) && geometry.is_redundant;
        let is_settled = !spins && chain.check_is_settled_by(task).is_ok();
        let compile = || Solver::with_kernels(&chain.system(task)?, kernels);
        let can_sift = is_settled && task == Task::Pose;
        Ok(Self {
            solver: is_settled.then(compile).transpose()?,
            cut: can_sift.then(|| Cut::new(chain, &geometry.exact)).flatten(),
        })
    }

    /// The answer in the caller's units, with no postures yet; and postures that seem to be within
    /// the tolerance, on the branches that may have no root.
    pub fn solve(
        &self,
        chain: &Chain,
        approach: &Approach,
        mut options: Options,
    ) -> Result<(Answer, Vec<Vec<f64>>), Error> {
        // The search's roots are not yet in the caller's turns and units.
        let listener = options.choices.listener.take();
        // S-M proves the same roots, and would add a third to a pose's time.
        (options.choices.certificate).get_or_insert(Certificate::Krawczyk);
        let (mut answer, found) = match &self.solver {
            Some(solver) => self.search(solver, approach, options)?,
            None => {
                options.controls.check()?;
                (
                    undecided_everywhere(chain, &approach.geometry.domain),
                    approach.scout(false),
                )
            }
        };
        express(&mut answer, &chain.joints, &approach.geometry.dials);
        if let Some(listener) = listener {
            answer.roots.iter().for_each(&*listener.0);
        }
        Ok((answer, found))
    }

    fn search(
        &self,
        solver: &Solver,
        approach: &Approach,
        options: Options,
    ) -> Result<(Answer, Vec<Vec<f64>>), Error> {
        let (start, goal) = (Instant::now(), approach.goal);
        let prove = |boxes: Start, options: Options| {
            let set =
                |options: Options, (entry, range)| options.param_in(&goal_parameter(entry), range);
            let options = goal
                .entries()
                .enumerate()
                .fold(options.left_since(start), set);
            // The goal is the caller's own, and the implied equations are theorems, not assumptions.
            solver.solve_from(boxes, &options).map(|answer| Answer {
                parameters: Vec::new(),
                implied: 0,
                ..answer
            })
        };
        let Some(cut) = &self.cut else {
            let found = approach.scout(false);
            return Ok((
                prove(start_without_a_sieve(approach, &found), options)?,
                found,
            ));
        };
        let mut sieve = Sieve::new(cut, goal, approach.stop);
        let (mut answer, found) = match sieve.regular(approach.fit.unit) {
            Some(regular) => {
                let answer = prove(Start::Cover(regular.spots.clone()), options)?;
                let found = approach.scout_beside(&answer.roots, &regular);
                (answer, found)
            }
            None => {
                let found = approach.scout(true);
                let (cover, mut curves) = irregular_cover(&mut sieve, approach, &found);
                let mut answer = prove(cover.map_or(Start::WholeDomain, Start::Cover), options)?;
                answer.undecided.append(&mut curves);
                (answer, found)
            }
        };
        answer.stats.boxes += sieve.examined;
        Ok((answer, found))
    }
}

/// The whole domain. At a singularity it gets a bounded effort, and each simple posture its own box.
fn start_without_a_sieve(approach: &Approach, found: &[Vec<f64>]) -> Start {
    let (singular, simple): (Vec<_>, Vec<_>) =
        found.iter().partition(|it| approach.fit.is_singular_at(it));
    if singular.is_empty() {
        return Start::WholeDomain;
    }
    let spots = simple
        .into_iter()
        .filter_map(|it| spot_around(it, approach.geometry));
    Start::Cover(spots.chain([approach.geometry.domain.clone()]).collect())
}

/// The boxes to search, if not the whole domain, and the regions that no search would settle.
fn irregular_cover(
    sieve: &mut Sieve,
    approach: &Approach,
    found: &[Vec<f64>],
) -> (Option<Vec<Vec<Interval>>>, Vec<Region>) {
    let (singular, simple): (Vec<_>, Vec<_>) =
        found.iter().partition(|it| approach.fit.is_singular_at(it));
    if singular.is_empty() {
        return (sieve.cover(MAX_CELLS), Vec::new());
    }
    let Some(mut cover) = sieve.cover(BRIEF_CELLS) else {
        return (None, Vec::new());
    };
    let curves = take_curves(&mut cover);
    // A simple root beside a curve is still proved.
    let spots = simple
        .into_iter()
        .filter_map(|it| spot_around(it, approach.geometry));
    cover.extend(spots.filter(|spot| curves.iter().any(|it| it.bounds.meets(spot))));
    (Some(cover), curves)
}

/// Takes the large groups out of a cover, each as one region.
fn take_curves(cover: &mut Vec<Vec<Interval>>) -> Vec<Region> {
    let groups = touching_groups(cover).into_iter();
    let (curves, spots): (Vec<_>, Vec<_>) = groups.partition(|it| it.len() > MAX_SPOT_BOXES);
    let region = |group: Vec<usize>| {
        let mut bounds = cover[group[0]].clone();
        group.iter().for_each(|&index| bounds.cover(&cover[index]));
        // The last joint's side is often whole, so it says nothing.
        let is_long = bounds
            .iter()
            .rev()
            .skip(1)
            .any(|it| it.width() > CURVE_LENGTH);
        Region {
            point: cover[group[0]].centre(),
            bounds,
            reason: if is_long {
                Reason::NotIsolated
            } else {
                Reason::Singular
            },
            at_least: 0,
            at_most: None,
        }
    };
    let regions = curves.into_iter().map(region).collect();
    *cover = spots
        .concat()
        .into_iter()
        .map(|index| cover[index].clone())
        .collect();
    regions
}

/// A small box of the domain around some turn of a posture.
fn spot_around(posture: &[f64], geometry: &Geometry) -> Option<Vec<Interval>> {
    let side = |((&x, travel), &side): ((&f64, &Travel), &Interval)| {
        let x = side.mid() + travel.way(side.mid(), x);
        (Interval::point(x) + Interval::symmetric(SPOT_RADIUS)).intersection(side)
    };
    posture
        .iter()
        .zip(&geometry.travels)
        .zip(&geometry.domain)
        .map(side)
        .collect()
}

fn undecided_everywhere(chain: &Chain, domain: &[Interval]) -> Answer {
    let mut answer = Answer::in_variables(chain.joints.iter().map(|it| &*it.name));
    answer.undecided.push(Region {
        point: domain.centre(),
        bounds: domain.to_vec(),
        reason: Reason::NotIsolated,
        at_least: 0,
        at_most: None,
    });
    answer
}

/// Brings every angle to the turn at which it is reported, and to the caller's unit.
fn express(answer: &mut Answer, joints: &[Joint], dials: &[Dial]) {
    let in_unit = |dial: &Dial, x: Interval| match dial.unit {
        Interval::ONE => x,
        unit => x * unit,
    };
    let posture = |root: &Root| {
        let sides = joints.iter().zip(root.bounds());
        let wound: Vec<_> = sides
            .map(|(joint, &x)| joint.wound(x))
            .collect::<Option<_>>()?;
        let is_at_a_limit = joints
            .iter()
            .zip(&wound)
            .any(|(joint, &x)| joint.is_at_a_limit(x));
        let bounds = dials.iter().zip(wound).map(|(dial, x)| in_unit(dial, x));
        Some(root.in_coordinates(bounds.collect(), is_at_a_limit))
    };
    answer.roots = answer.roots.iter().filter_map(posture).collect();
    sort_by_box(&mut answer.roots, Root::bounds);

    let regions = answer.undecided.iter_mut().map(|it| &mut it.bounds);
    for bounds in regions.chain(&mut answer.pending) {
        for ((joint, dial), x) in joints.iter().zip(dials).zip(bounds) {
            *x = in_unit(dial, joint.wound_apart(*x));
        }
    }
    for region in &mut answer.undecided {
        for ((joint, dial), x) in joints.iter().zip(dials).zip(&mut region.point) {
            let guess = Interval::point(*x);
            *x = in_unit(dial, joint.wound(guess).unwrap_or(guess)).mid();
        }
    }
}
