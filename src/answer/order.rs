//! The order of boxes in an answer, which rounding in their last bits does not change.

use crate::interval::Interval;

/// Sorts by the first coordinate, each run of overlapping intervals by the next, and so on.
pub(crate) fn sort_by_box<T>(items: &mut [T], box_of: impl Fn(&T) -> &[Interval]) {
    let mut runs = Vec::from_iter((items.len() > 1).then_some((0..items.len(), 0)));
    while let Some((run, axis)) = runs.pop() {
        if run.len() < 2 || axis == box_of(&items[run.start]).len() {
            continue;
        }
        items[run.clone()].sort_by(|a, b| box_of(a)[axis].lo().total_cmp(&box_of(b)[axis].lo()));
        let (mut start, mut reach) = (run.start, box_of(&items[run.start])[axis].hi());
        for index in run.clone() {
            let side = box_of(&items[index])[axis];
            if side.lo() > reach {
                runs.push((start..index, axis + 1));
                start = index;
            }
            reach = reach.max(side.hi());
        }
        runs.push((start..run.end, axis + 1));
    }
}
