//! Merging undecided boxes that lie together.

use super::problem::Problem;
use crate::interval::{Boxed, Interval, touching_groups};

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
pub(super) struct Cluster {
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

/// Sorts `items` into groups whose padded boxes touch.
fn group_by<T>(items: Vec<T>, padded: impl Fn(&T) -> Vec<Interval>) -> Vec<Vec<T>> {
    let padded: Vec<_> = items.iter().map(padded).collect();
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    let take = |group: Vec<usize>| {
        group
            .into_iter()
            .filter_map(|index| items[index].take())
            .collect()
    };
    touching_groups(&padded).into_iter().map(take).collect()
}

/// One cluster for each group whose padded hulls touch.
fn joined(clusters: Vec<Cluster>, pad: impl Fn(&[Interval]) -> Vec<Interval>) -> Vec<Cluster> {
    let groups = group_by(clusters, |cluster| pad(&cluster.hull)).into_iter();
    groups
        .filter_map(|group| group.into_iter().reduce(Cluster::absorb))
        .collect()
}

impl Problem<'_> {
    /// Sorts `items` into groups whose boxes lie together.
    pub fn group<T>(&self, items: Vec<T>, box_of: impl Fn(&T) -> &[Interval]) -> Vec<Vec<T>> {
        group_by(items, |item| self.padded(box_of(item)))
    }

    pub fn clusters(&self, boxes: Vec<Vec<Interval>>) -> impl Iterator<Item = Cluster> + use<> {
        self.group(boxes, Vec::as_slice)
            .into_iter()
            .map(Cluster::new)
    }

    /// Pruning can leave a box flat, so every side is padded by the widest one's share.
    fn padded(&self, domain: &[Interval]) -> Vec<Interval> {
        let share = (PADDING * self.extent(domain)).clamp(MIN_PADDING, MAX_PADDING);
        self.padded_by(share, domain)
    }

    fn padded_by(&self, share: f64, domain: &[Interval]) -> Vec<Interval> {
        let pad = |(j, &side): (usize, &Interval)| {
            side + Interval::symmetric(share * self.scale(j, side))
        };
        domain.iter().enumerate().map(pad).collect()
    }

    /// Merges clusters until no two hulls lie together, across the ends of an angle's turn too.
    pub fn merge(&self, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
        clusters = self.merge_in_place(clusters);
        let angles = self
            .solver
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
        self.merge_in_place(clusters)
    }

    /// Near a singularity, the effort for an arm's cover can run out when a curve is ruled out in
    /// some stretches only. This joins the pieces that are left, as they have one cause.
    pub fn join_pieces(&self, clusters: Vec<Cluster>) -> Vec<Cluster> {
        if self.options.cover.is_none() || clusters.len() <= MAX_PIECES {
            return clusters;
        }
        self.merge(joined(clusters, |hull| self.padded_by(BRIDGE, hull)))
    }

    fn merge_in_place(&self, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
        loop {
            let count = clusters.len();
            clusters = joined(clusters, |hull| self.padded(hull));
            if clusters.len() == count {
                return clusters;
            }
        }
    }
}
