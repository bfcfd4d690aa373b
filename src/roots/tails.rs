//! The far parts of an infinite domain, which may never be settled and so get a bounded effort.

use std::collections::BTreeMap;

use crate::interval::{Boxed, Interval};

/// Where the tail of an infinite side starts. It trades the time that a shared asymptote costs
/// for how far out a hard problem is still searched to the end.
const START: f64 = 1e9;

/// The same where tails are vast.
const VAST_START: f64 = 1e8;

/// Tails are vast with this many variables, if so many of them are unbounded.
const MANY_VARIABLES: usize = 5;
const MANY_UNBOUNDED: usize = 3;

/// One end of one variable: its index, and whether it is the upper end.
type End = (usize, bool);

pub(crate) struct Tails {
    /// The domain without its tails.
    core: Vec<Interval>,
    /// Whether they have too many dimensions to be cut into thin boxes. They are then cut off
    /// whole, and share one effort.
    pub are_vast: bool,
}

impl Tails {
    /// `reach` is the domain, with each side cut back as far as the constraints plainly allow.
    pub fn new(reach: &[Interval]) -> Self {
        let unbounded = reach.iter().filter(|side| !side.is_bounded()).count();
        let are_vast = reach.len() >= MANY_VARIABLES && unbounded >= MANY_UNBOUNDED;
        let start = if are_vast { VAST_START } else { START };
        let core = |side: &Interval| {
            let size = start * side.mignitude().max(1.0);
            let size_at = |end: f64| if end.is_finite() { f64::INFINITY } else { size };
            Interval::between(-size_at(side.lo()), size_at(side.hi()))
        };
        Self {
            core: match unbounded {
                0 => Vec::new(),
                _ => reach.iter().map(core).collect(),
            },
            are_vast,
        }
    }

    /// Whether all of the box lies in a tail.
    pub fn hold(&self, domain: &[Interval]) -> bool {
        self.end_of(domain).is_some()
    }

    /// The first end in whose tail the box lies.
    fn end_of(&self, domain: &[Interval]) -> Option<End> {
        let mut sides = domain.iter().zip(&self.core).enumerate();
        sides.find_map(|(j, (side, core))| {
            (side.lo() >= core.hi() || side.hi() <= core.lo()).then(|| (j, side.lo() > 0.0))
        })
    }

    /// A variable, and its side in two pieces of which the first is in a vast tail, if the box
    /// reaches into one from outside.
    pub fn cut_off(&self, domain: &[Interval]) -> Option<(usize, [Interval; 2])> {
        if !self.are_vast || self.hold(domain) {
            return None;
        }
        let mut sides = domain.iter().zip(&self.core).enumerate();
        sides.find_map(|(j, (side, core))| {
            let below = |cut| Interval::between(side.lo(), cut);
            let above = |cut| Interval::between(cut, side.hi());
            if side.hi() > core.hi() {
                Some((j, [above(core.hi()), below(core.hi())]))
            } else {
                (side.lo() < core.lo()).then(|| (j, [below(core.lo()), above(core.lo())]))
            }
        })
    }

    /// Takes out the items whose boxes lie in vast tails, in one group for each tail. These all
    /// touch, and their hull would be the whole domain.
    pub fn take_vast<T>(
        &self,
        items: &mut Vec<T>,
        box_of: impl Fn(&T) -> &[Interval],
    ) -> Vec<Vec<T>> {
        let mut groups = BTreeMap::<_, Vec<T>>::new();
        for item in items.extract_if(.., |item| self.are_vast && self.hold(box_of(item))) {
            let end = self.end_of(box_of(&item));
            groups.entry(end).or_default().push(item);
        }
        groups.into_values().collect()
    }

    /// The indices of these boxes, in one group for each tail that one of them follows to
    /// infinity, and otherwise alone.
    pub fn unending_groups(&self, boxes: &[&[Interval]]) -> Vec<Vec<usize>> {
        let unbounded = boxes.iter().filter(|it| !it.is_bounded());
        let ends = unbounded.filter_map(|it| self.end_of(it));
        let mut joined = BTreeMap::from_iter(ends.map(|end| (end, Vec::new())));
        let mut groups = Vec::new();
        for (index, domain) in boxes.iter().enumerate() {
            match self.end_of(domain).and_then(|end| joined.get_mut(&end)) {
                Some(group) => group.push(index),
                None => groups.push(vec![index]),
            }
        }
        groups.extend(joined.into_values());
        groups
    }
}
