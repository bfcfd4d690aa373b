//! Boxes that differ by whole turns of their angles hold the same solutions.

use std::f64::consts::TAU;

use crate::interval::Interval;
use crate::system::Bounds;

/// The box, with each angle on the turn that is nearest to `other`.
pub(super) fn nearest_to(
    other: &[Interval],
    domain: &[Interval],
    bounds: &[Bounds],
) -> Vec<Interval> {
    let moved = |j: usize| match ((other[j].mid() - domain[j].mid()) / TAU).round() {
        turns if bounds[j].is_angle && turns != 0.0 => domain[j] + Interval::PI.scaled(2.0 * turns),
        _ => domain[j],
    };
    (0..domain.len()).map(moved).collect()
}

/// The box on each turn on which its angles meet those of `reach`, and cut back to these.
pub(super) fn images_in(
    reach: &[Interval],
    domain: &[Interval],
    bounds: &[Bounds],
) -> Vec<Vec<Interval>> {
    let mut images = vec![domain.to_vec()];
    for j in (0..domain.len()).filter(|&j| bounds[j].is_angle) {
        let turned = [-2.0, 2.0].map(|half_turns| domain[j] + Interval::PI.scaled(half_turns));
        let sides = turned
            .into_iter()
            .chain([domain[j]])
            .filter_map(|it| it.intersection(reach[j]));
        let with = |side: Interval| {
            images
                .iter()
                .map(move |it| [&it[..j], &[side], &it[j + 1..]].concat())
        };
        images = sides.flat_map(with).collect();
    }
    images
}
