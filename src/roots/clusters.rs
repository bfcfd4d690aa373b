//! Merging undecided boxes that lie together.

use super::problem::Problem;
use crate::interval::{Boxed, Interval, growing_groups, touching_groups};

/// Boxes belong together if the gap between them is at most a few of their widths.
const PADDING: f64 = 2.0;

/// Rounding scatters the boxes around a double root over about this share of its scale.
const MIN_PADDING: f64 = 5e-8;

/// No padding is more than this share of a side's scale, so that a long curve does not swallow
/// what is clearly apart from it.
const MAX_PADDING: f64 = 1e-3;

/// How many of a cluster's boxes are kept to diagnose it.
const SAMPLES: usize = 16;

/// An arm has at most this many isolated postures, so more clusters are pieces of curves.
const MAX_PIECES: usize = 16;

/// Such pieces are padded by this share of each side's scale, which bridges the gaps in a curve.
const BRIDGE: f64 = 0.25;

/// Boxes that have been given up, as one.
#[derive(Clone, Debug)]
pub(crate) struct Cluster {
    pub hull: Vec<Interval>,
    /// Some of its boxes, spread over it.
    pub samples: Vec<Vec<Interval>>,
}

impl Cluster {
    /// `boxes` must not be empty.
    pub fn new(boxes: Vec<Vec<Interval>>) -> Self {
        let mut hull = boxes[0].clone();
        boxes.iter().for_each(|member| hull.cover(member));
        Self {
            hull,
            samples: thinned(boxes),
        }
    }

    fn absorb(mut self, other: Self) -> Self {
        self.hull.cover(&other.hull);
        self.samples.extend(other.samples);
        self.samples = thinned(self.samples);
        self
    }

    /// Moves a cluster that reaches -pi, and not pi, to the other end of that angle's turn.
    fn turn_to_pi(&mut self, variable: usize) {
        let side = self.hull[variable];
        if side.meets(-Interval::PI) && side.hi() < -0.99 * Interval::PI.lo() {
            for member in self.samples.iter_mut().chain([&mut self.hull]) {
                member[variable] += Interval::PI.scaled(2.0);
            }
        }
    }
}

fn thinned(boxes: Vec<Vec<Interval>>) -> Vec<Vec<Interval>> {
    let stride = boxes.len().div_ceil(SAMPLES);
    boxes.into_iter().step_by(stride).collect()
}

/// The items of each group, given their indices.
fn gathered<T>(items: Vec<T>, groups: Vec<Vec<usize>>) -> impl Iterator<Item = Vec<T>> {
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    let take = move |group: Vec<usize>| {
        let members = group.into_iter().filter_map(|index| items[index].take());
        members.collect()
    };
    groups.into_iter().map(take)
}

/// One cluster for each group of them.
fn joined(clusters: Vec<Cluster>, groups: Vec<Vec<usize>>) -> Vec<Cluster> {
    gathered(clusters, groups)
        .filter_map(|group| group.into_iter().reduce(Cluster::absorb))
        .collect()
}

impl Problem<'_> {
    /// Sorts `items` into groups whose boxes lie together.
    pub fn group<T>(&self, items: Vec<T>, box_of: impl Fn(&T) -> &[Interval]) -> Vec<Vec<T>> {
        let padded = Vec::from_iter(items.iter().map(|item| self.padded(box_of(item))));
        gathered(items, touching_groups(&padded)).collect()
    }

    pub fn clusters(&self, boxes: Vec<Vec<Interval>>) -> impl Iterator<Item = Cluster> + use<> {
        self.group(boxes, Vec::as_slice)
            .into_iter()
            .map(Cluster::new)
    }

    /// Pruning can leave a box flat, so every side is padded by the widest one's share.
    fn padded(&self, domain: &[Interval]) -> Vec<Interval> {
        let share = (PADDING * self.space.extent(domain)).clamp(MIN_PADDING, MAX_PADDING);
        self.space.padded(domain, share)
    }

    /// Merges clusters until no two hulls lie together, across the ends of an angle's turn too.
    /// Those of a vast tail become one, and join no other.
    pub fn merge(&self, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
        if clusters.is_empty() {
            return clusters;
        }
        let in_tails = self.tails.take_vast(&mut clusters, |it| &it.hull);
        clusters = self.merge_in_place(clusters);
        let angles = self
            .bounds
            .iter()
            .enumerate()
            .filter(|(_, bounds)| bounds.is_angle);
        for (variable, _) in angles {
            // A side condition can tell the two ends apart, and alone a cluster has nothing to join.
            let reaches_pi = |cluster: &Cluster| cluster.hull[variable].meets(Interval::PI);
            if self.compiled.conditions.variables.contains(&variable)
                || !clusters.iter().any(reaches_pi)
            {
                continue;
            }
            clusters
                .iter_mut()
                .for_each(|cluster| cluster.turn_to_pi(variable));
        }
        clusters = self.merge_in_place(clusters);
        let as_one = |tail: Vec<Cluster>| tail.into_iter().reduce(Cluster::absorb);
        clusters.extend(in_tails.into_iter().filter_map(as_one));
        clusters
    }

    /// A curve may be ruled out in some stretches only: far along an asymptote, or near an arm's
    /// singularity. This joins the pieces that are left, as they have one cause.
    pub fn join_pieces(&self, clusters: Vec<Cluster>) -> Vec<Cluster> {
        if !self.is_of_a_cover() || clusters.len() <= MAX_PIECES {
            let hulls = Vec::from_iter(clusters.iter().map(|it| &it.hull[..]));
            let groups = self.tails.unending_groups(&hulls);
            return joined(clusters, groups);
        }
        let bridged = clusters
            .iter()
            .map(|it| self.space.padded(&it.hull, BRIDGE));
        let groups = touching_groups(&Vec::from_iter(bridged));
        self.merge(joined(clusters, groups))
    }

    /// The widest grow first, since one that swallows a neighbour then reaches the next.
    fn merge_in_place(&self, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
        loop {
            let padded = Vec::from_iter(clusters.iter().map(|it| self.padded(&it.hull)));
            let mut hulls = Vec::from_iter(clusters.iter().map(|it| it.hull.clone()));
            let extents = Vec::from_iter(hulls.iter().map(|hull| self.space.extent(hull)));
            let mut seeds = Vec::from_iter(0..clusters.len());
            seeds.sort_by(|&a, &b| extents[b].total_cmp(&extents[a]));
            let groups = growing_groups(&padded, seeds, |seed, members| {
                for &member in members {
                    hulls[seed].cover(&clusters[member].hull);
                }
                self.padded(&hulls[seed])
            });
            let is_settled = groups.len() == clusters.len();
            clusters = joined(clusters, groups);
            if is_settled || self.overdue.is_due() {
                return clusters;
            }
        }
    }
}
