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

impl Problem<'_> {
    /// Sorts `items` into groups whose boxes lie together.
    pub fn group<T>(&self, items: Vec<T>, box_of: impl Fn(&T) -> &[Interval]) -> Vec<Vec<T>> {
        let padded: Vec<_> = items.iter().map(|item| self.padded(box_of(item))).collect();
        let mut items: Vec<_> = items.into_iter().map(Some).collect();
        let take = |group: Vec<usize>| {
            group
                .into_iter()
                .filter_map(|index| items[index].take())
                .collect()
        };
        touching_groups(&padded).into_iter().map(take).collect()
    }

    pub fn clusters(&self, boxes: Vec<Vec<Interval>>) -> impl Iterator<Item = Cluster> + use<> {
        self.group(boxes, Vec::as_slice)
            .into_iter()
            .map(Cluster::new)
    }

    /// Pruning can leave a box flat, so every side is padded by the widest one's share.
    fn padded(&self, domain: &[Interval]) -> Vec<Interval> {
        let share = (PADDING * self.extent(domain)).clamp(MIN_PADDING, MAX_PADDING);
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

    fn merge_in_place(&self, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
        loop {
            let count = clusters.len();
            let groups = self.group(clusters, |cluster| &cluster.hull).into_iter();
            clusters = groups
                .filter_map(|group| group.into_iter().reduce(Cluster::absorb))
                .collect();
            if clusters.len() == count {
                return clusters;
            }
        }
    }
}
