//! Enclosures of constant expressions.

use super::{Graph, Node, NodeId};
use crate::interval::{Interval, enclose_rational};

impl Graph {
    /// An interval that holds the value of `id`, if that is a constant and certainly defined.
    pub fn enclose(&self, id: NodeId) -> Option<Interval> {
        if !self.is_constant(id) {
            return None;
        }
        let mut values = rustc_hash::FxHashMap::<NodeId, Interval>::default();
        for id in self.reachable([id]) {
            let value = match self[id] {
                Node::Number(_) => enclose_rational(self.as_number(id)?),
                Node::Pi => Interval::PI,
                Node::Neg(a) => -values[&a],
                Node::Add(a, b) => values[&a] + values[&b],
                Node::Sub(a, b) => values[&a] - values[&b],
                Node::Mul(a, b) => values[&a] * values[&b],
                Node::Div(a, b) if !values[&b].contains(0.0) => values[&a] / values[&b],
                Node::Div(..) => return None,
                _ => Interval::ENTIRE,
            };
            values.insert(id, value);
        }
        Some(values[&id])
    }

    /// Whether the constant `a` is certainly greater than the constant `b`.
    pub fn exceeds(&self, a: NodeId, b: NodeId) -> bool {
        match (self.as_number(a), self.as_number(b)) {
            (Some(a), Some(b)) => a > b,
            _ => (self.enclose(a).zip(self.enclose(b))).is_some_and(|(a, b)| a.lo() > b.hi()),
        }
    }
}
