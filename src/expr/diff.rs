//! `diff(f, x)`: a derivative as a part of an equation, where its domain matters.
//!
//! It is defined where `f` is, and each operation on the way from `x` has a derivative. Terms of
//! the form `0*g` say so, as they are defined just where `g` is and are never simplified away.

use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, NodeId};
use super::selector::Selector;
use crate::functions::{Binary, Unary};

/// A derivative, and whether it leaves out the points at which some operation breaks.
pub(crate) struct Derivative {
    pub node: NodeId,
    pub omits_breaks: bool,
}

impl Graph {
    /// The derivative of `root` by the variable or parameter `by`.
    pub fn diff(&mut self, root: NodeId, by: NodeId) -> Derivative {
        let (values, zero) = (self.rebuilt(root, &FxHashMap::default()), self.number(0));
        let mut slopes = FxHashMap::from_iter([(by, self.number(1))]);
        let mut omits_breaks = false;
        for id in self.reachable([root]) {
            let node = self[id];
            let slope_of = |operand| slopes.get(&operand).copied();
            let (slope, distance) = match node {
                Node::Select(Selector::Guard { kept, .. }, _, a, b) => {
                    let operand = kept.first([a, b])[0];
                    slopes.extend(slope_of(operand).map(|slope| (id, slope)));
                    continue;
                }
                _ if node.operands().all(|it| slope_of(it).is_none()) => continue,
                Node::Mul(a, _) if a == zero => (values[&id], None),
                Node::Select(kind, test, a, b) => {
                    let [a, b] = [a, b].map(|branch| slope_of(branch).unwrap_or(zero));
                    let (moves, test) = (slope_of(test).is_some(), values[&test]);
                    let is_smooth = kind == Selector::Kink && self.agree_where_zero(test, a, b);
                    let slope = self.if_negative(test, [a, b]);
                    (slope, (moves && !is_smooth).then_some(test))
                }
                _ => {
                    let operands = Vec::from_iter(node.operands().map(slope_of));
                    let node = node.map(|operand| values[&operand]);
                    (
                        self.chain_rule(node, &operands),
                        self.distance_from_break(node),
                    )
                }
            };
            omits_breaks |= distance.is_some();
            let pole = distance.map(|distance| self.powi(distance, -1));
            slopes.insert(
                id,
                pole.map_or(slope, |it| self.within_domain_of(it, slope)),
            );
        }
        let slope = slopes.get(&root).copied().unwrap_or(zero);
        let node = self.within_domain_of(root, slope);
        Derivative { node, omits_breaks }
    }

    /// `root`, with each key of `replacements` replaced.
    pub fn replaced(&mut self, root: NodeId, replacements: &FxHashMap<NodeId, NodeId>) -> NodeId {
        self.rebuilt(root, replacements)[&root]
    }

    /// For each node of `root`, its image without the guards of any `if` around it.
    fn rebuilt(
        &mut self,
        root: NodeId,
        replacements: &FxHashMap<NodeId, NodeId>,
    ) -> FxHashMap<NodeId, NodeId> {
        let mut images = FxHashMap::default();
        for id in self.reachable([root]) {
            let image = match self[id].map(|operand| images[&operand]) {
                _ if let Some(&replacement) = replacements.get(&id) => replacement,
                Node::Select(Selector::Guard { kept, .. }, _, a, b) => kept.first([a, b])[0],
                Node::Select(_, test, a, b) => self.if_negative(test, [a, b]),
                // The exponent may have become an integer.
                node @ Node::Pow(a, b) => self.pow(a, b).unwrap_or_else(|_| self.insert(node)),
                node => self.insert(node),
            };
            images.insert(id, image);
        }
        images
    }

    /// The derivative of `node`, given those of its operands that have one.
    fn chain_rule(&mut self, node: Node, slopes: &[Option<NodeId>]) -> NodeId {
        let (id, mut terms) = (self.intern(node), Vec::new());
        for (position, &slope) in slopes.iter().enumerate() {
            if let Some(slope) = slope {
                let partial = self.partial(id, position);
                terms.push(self.product(partial, slope));
            }
        }
        self.sum(terms)
    }

    /// An expression that is zero just where the operation has a kink or a jump. Where it is
    /// infinitely steep, the formula of its derivative is undefined already.
    fn distance_from_break(&mut self, node: Node) -> Option<NodeId> {
        let [distance] = match node {
            Node::Unary(Unary::Floor | Unary::Ceil, a) => {
                self.substitute([a], |[x]| [x - x.apply(Unary::Floor)])
            }
            Node::Unary(Unary::Round, a) => {
                self.substitute([a], |[x]| [2 * (x - x.apply(Unary::Floor)) - 1])
            }
            Node::Unary(Unary::Abs | Unary::Sign, a) => [a],
            Node::Binary(Binary::Min | Binary::Max, a, b) => [self.sub(a, b)],
            Node::Binary(Binary::Atan2, y, x) => self.substitute([y, x], |[y, x]| {
                [y.powi(2) + x.apply_with(Binary::Max, x.integer(0))]
            }),
            _ => return None,
        };
        Some(distance)
    }

    /// `value`, at the points where `other` is defined.
    pub fn within_domain_of(&mut self, other: NodeId, value: NodeId) -> NodeId {
        if self.is_total(other) {
            return value;
        }
        let zero = self.number(0);
        let nought = self.mul(zero, other);
        self.add(value, nought)
    }
}
