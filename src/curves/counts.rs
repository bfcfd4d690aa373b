//! How many roots there are for each value of the last variable.

use crate::answer::RootCount;
use crate::interval::Interval;

/// A stretch along an edge that is a smaller share of the range than this gets no count.
const SHORT: f64 = 1e-6;

/// `branches` are the values at both ends of each part of a curve on which the variable is
/// monotone. Nothing is said of those, nor of the `unknown` values. At those `on_edges`, a root
/// may be outside by rounding.
pub(super) fn counts(
    range: Interval,
    branches: &[[Interval; 2]],
    unknown: impl Iterator<Item = Interval>,
    mut on_edges: Vec<Interval>,
) -> Vec<RootCount> {
    on_edges.sort_by(|a, b| a.lo().total_cmp(&b.lo()));
    on_edges.dedup_by(|next, kept| {
        next.meets(*kept)
            .then(|| *kept = kept.hull(*next))
            .is_some()
    });
    let mut breaks = Vec::from_iter(branches.iter().flatten().copied().chain(unknown));
    for &values in &on_edges {
        match values.width() <= SHORT * range.width() {
            true => breaks.push(values),
            false => {
                breaks.extend([values.lo().next_down(), values.hi().next_up()].map(Interval::point))
            }
        }
    }
    breaks.sort_by(|a, b| a.lo().total_cmp(&b.lo()));
    let (mut gaps, mut from) = (Vec::new(), range.lo());
    for values in breaks {
        gaps.extend(Interval::new(from, values.lo().next_down().min(range.hi())));
        from = from.max(values.hi().next_up());
    }
    gaps.extend(Interval::new(from, range.hi()));
    let count = |range: Interval| {
        let passes = |[a, b]: &&[Interval; 2]| (a.hi() < range.lo()) != (b.hi() < range.lo());
        let roots = branches.iter().filter(passes).count();
        let on_boundary = on_edges.iter().any(|it| it.meets(range));
        RootCount {
            range,
            roots,
            on_boundary,
        }
    };
    gaps.into_iter().map(count).collect()
}
