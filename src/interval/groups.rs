//! Sorting boxes into groups that are connected by touching.

use std::ops::Range;

use super::{Boxed, Interval};

/// The most boxes in a leaf of the tree.
const LEAF: usize = 8;

/// The indices of each group's boxes. Groups come in the order of their first box.
pub(crate) fn touching_groups<B: AsRef<[Interval]>>(boxes: &[B]) -> Vec<Vec<usize>> {
    let mut tree = Tree::new(boxes);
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

/// A balanced tree of hulls, from which each box is taken once.
struct Tree<'b, B> {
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

impl<'b, B: AsRef<[Interval]>> Tree<'b, B> {
    fn new(boxes: &'b [B]) -> Self {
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
            let spread = |&j: &usize| hull[j].width() - first[j].width();
            let axis = (0..hull.len())
                .max_by(|a, b| spread(a).total_cmp(&spread(b)))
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
