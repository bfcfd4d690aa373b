//! Sorting boxes into groups that are connected by touching.

use std::ops::Range;

use super::boxes::Boxed;
use super::scalar::Interval;

/// The most boxes in a leaf of the tree.
const LEAF: usize = 8;

/// The indices of each group's boxes. Groups come in the order of their first box.
pub(crate) fn touching_groups<B: AsRef<[Interval]>>(boxes: &[B]) -> Vec<Vec<usize>> {
    if let [_] = boxes {
        return vec![vec![0]];
    }
    let mut tree = BoxTree::new(boxes);
    let mut groups = Vec::new();
    for seed in 0..boxes.len() {
        if tree.is_taken[seed] {
            continue;
        }
        let mut group = Vec::new();
        tree.take_touching(0, boxes[seed].as_ref(), &mut group);
        let mut next = 0;
        while let Some(&member) = group.get(next) {
            tree.take_touching(0, boxes[member].as_ref(), &mut group);
            next += 1;
        }
        group.sort_unstable();
        groups.push(group);
    }
    groups
}

/// Like [`touching_groups`], where a group also takes the boxes that touch its `reach`: a box that is
/// made from its seed and its new members. The `seeds` are all indices, in the order to start from.
pub(crate) fn growing_groups<B: AsRef<[Interval]>>(
    boxes: &[B],
    seeds: Vec<usize>,
    mut reach: impl FnMut(usize, &[usize]) -> Vec<Interval>,
) -> Vec<Vec<usize>> {
    let mut tree = BoxTree::new(boxes);
    let mut groups = Vec::new();
    for seed in seeds {
        let mut group = Vec::new();
        if !tree.is_taken[seed] {
            tree.take_touching(0, boxes[seed].as_ref(), &mut group);
        }
        let mut known = 0;
        while known < group.len() {
            let reach = reach(seed, &group[known..]);
            known = group.len();
            tree.take_touching(0, &reach, &mut group);
        }
        group.sort_unstable();
        groups.push(group);
    }
    groups.retain(|group| !group.is_empty());
    groups.sort_unstable_by_key(|group| group[0]);
    groups
}

/// A balanced tree of hulls, in which boxes are looked up, or from which each is taken once.
pub(crate) struct BoxTree<'b, B> {
    boxes: &'b [B],
    order: Vec<usize>,
    branches: Vec<Branch>,
    is_taken: Vec<bool>,
}

struct Branch {
    hull: Vec<Interval>,
    members: Range<usize>,
    children: Option<[usize; 2]>,
    remaining: usize,
}

impl<'b, B: AsRef<[Interval]>> BoxTree<'b, B> {
    pub fn new(boxes: &'b [B]) -> Self {
        let mut tree = Self {
            boxes,
            order: (0..boxes.len()).collect(),
            branches: Vec::new(),
            is_taken: vec![false; boxes.len()],
        };
        if !boxes.is_empty() {
            tree.grow(0..boxes.len());
        }
        tree
    }

    /// The hull of all the boxes, of which there must be one.
    pub fn hull(&self) -> &[Interval] {
        &self.branches[0].hull
    }

    /// The indices of the boxes that touch `domain`.
    pub fn touching(&self, domain: &[Interval]) -> Vec<usize> {
        let (mut pending, mut found) = (Vec::from_iter(self.branches.first()), Vec::new());
        while let Some(branch) = pending.pop() {
            match branch.children {
                _ if !branch.hull.meets(domain) => {}
                Some(children) => pending.extend(children.map(|it| &self.branches[it])),
                None => found.extend(&self.order[branch.members.clone()]),
            }
        }
        found.retain(|&it: &usize| self.boxes[it].as_ref().meets(domain));
        found
    }

    fn grow(&mut self, members: Range<usize>) -> usize {
        let (boxes, index) = (self.boxes, self.branches.len());
        let order = &mut self.order[members.clone()];
        let first = boxes[order[0]].as_ref();
        let mut hull = first.to_vec();
        order
            .iter()
            .for_each(|&member| hull.cover(boxes[member].as_ref()));

        let half = order.len() / 2;
        let is_leaf = order.len() <= LEAF;
        if !is_leaf {
            // The axis along which the hull is the most boxes long, whatever its units.
            let share = |&j: &usize| first[j].share_of(hull[j]);
            let axis = (0..hull.len())
                .min_by(|a, b| share(a).total_cmp(&share(b)))
                .unwrap_or(0);
            let key = |&member: &usize| boxes[member].as_ref()[axis].mid();
            order.select_nth_unstable_by(half, |a, b| key(a).total_cmp(&key(b)));
        }
        self.branches.push(Branch {
            hull,
            members: members.clone(),
            children: None,
            remaining: members.len(),
        });
        if !is_leaf {
            let middle = members.start + half;
            let children = [members.start..middle, middle..members.end].map(|part| self.grow(part));
            self.branches[index].children = Some(children);
        }
        index
    }

    fn take_touching(&mut self, index: usize, domain: &[Interval], taken: &mut Vec<usize>) {
        let (branch, before) = (&self.branches[index], taken.len());
        if branch.remaining == 0 || !branch.hull.meets(domain) {
            return;
        }
        if let Some(children) = branch.children {
            children
                .into_iter()
                .for_each(|child| self.take_touching(child, domain, taken));
        } else {
            for &member in &self.order[branch.members.clone()] {
                if !self.is_taken[member] && self.boxes[member].as_ref().meets(domain) {
                    self.is_taken[member] = true;
                    taken.push(member);
                }
            }
        }
        self.branches[index].remaining -= taken.len() - before;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tree_parts_boxes_where_they_are_apart_whatever_the_units() {
        let sides = |k: i32| {
            let (apart, overlapping) = (f64::from(k), f64::from(k % 7) * 1e20);
            [
                Interval::between(apart, apart + 0.5),
                Interval::between(overlapping, overlapping + 1e22),
            ]
        };
        let boxes = Vec::from_iter((0..100).map(sides));
        let tree = BoxTree::new(&boxes);
        for [a, b] in tree.branches.iter().filter_map(|it| it.children) {
            assert!(!tree.branches[a].hull.meets(&tree.branches[b].hull));
        }
    }
}
