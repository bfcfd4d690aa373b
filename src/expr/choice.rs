//! `if(condition, a, b)`, which is defined wherever the branch that is taken is.
//!
//! Everything else takes a point at which any node is undefined for no root. So in a branch, each
//! operation that may be undefined or not smooth gets a *guard* on its operand, which puts a
//! harmless number in the operand's place wherever the branch is not taken.

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, NodeId};
use super::selector::{Branch, Room, Selector};
use crate::functions::Unary;

/// The stand-ins that are tried, in eighths. One is inside the domain of every function.
const STAND_INS: [i8; 3] = [5, 13, -1];

impl Graph {
    /// `then` where `lesser < greater`, and `otherwise` elsewhere.
    pub fn if_less(&mut self, [lesser, greater]: [NodeId; 2], branches: [NodeId; 2]) -> NodeId {
        let test = match [lesser, greater].map(|id| self.as_number(id).is_some_and(RBig::is_zero)) {
            [_, true] => lesser,
            [true, _] => self.neg(greater),
            _ => self.sub(lesser, greater),
        };
        self.if_negative(test, branches)
    }

    /// `then` where the two sides are equal, and `otherwise` elsewhere.
    pub fn if_equal(&mut self, [a, b]: [NodeId; 2], [then, otherwise]: [NodeId; 2]) -> NodeId {
        let difference = self.sub(a, b);
        let distance = self.unary(Unary::Abs, difference);
        let test = self.neg(distance);
        self.if_negative(test, [otherwise, then])
    }

    pub(super) fn if_negative(&mut self, test: NodeId, [then, otherwise]: [NodeId; 2]) -> NodeId {
        match self.enclose(test) {
            Some(range) if range.hi() < 0.0 => return then,
            Some(range) if range.lo() >= 0.0 => return otherwise,
            _ => {}
        }
        let selector = match self.agree_where_zero(test, then, otherwise) {
            true => Selector::Kink,
            false => Selector::Jump,
        };
        let then = self.guarded(then, test, Branch::Then);
        let otherwise = self.guarded(otherwise, test, Branch::Otherwise);
        self.insert(Node::Select(selector, test, then, otherwise))
    }

    /// An expression that is `root` where the branch is taken, and is smooth elsewhere.
    fn guarded(&mut self, root: NodeId, test: NodeId, branch: Branch) -> NodeId {
        // What the test uses counts on both sides. Guarding it would double an iteration each round.
        let tested = self.reachable([test]).into_iter();
        let mut images: FxHashMap<_, _> = tested.map(|id| (id, id)).collect();
        for id in self.reachable([root]) {
            if images.contains_key(&id) {
                continue;
            }
            let node = self[id].map(|operand| images[&operand]);
            let image = self.with_guards(node, test, branch);
            images.insert(id, self.insert(image));
        }
        images[&root]
    }

    fn with_guards(&mut self, node: Node, test: NodeId, kept: Branch) -> Node {
        let stand_ins = STAND_INS.map(|k| self.number(RBig::from(k) / RBig::from(8)));
        let guard = |graph: &mut Self, operand, stand_in, room| {
            let [a, b] = kept.first([operand, stand_in]);
            graph.insert(Node::Select(Selector::Guard { kept, room }, test, a, b))
        };
        let usual = stand_ins[0];
        let may_be_zero = |id| self.enclose(id).is_none_or(|range| range.contains(0.0));
        match node {
            Node::Div(a, b) if may_be_zero(b) => Node::Div(a, guard(self, b, usual, Room::Dense)),
            Node::Powi(a, power @ ..0) if may_be_zero(a) => {
                Node::Powi(guard(self, a, usual, Room::Dense), power)
            }
            Node::Pow(a, b) if self.enclose(a).is_none_or(|base| base.lo() <= 0.0) => {
                Node::Pow(guard(self, a, usual, Room::Of(Unary::Sqrt)), b)
            }
            Node::Select(selector @ (Selector::Jump | Selector::Kink), inner, a, b) => {
                Node::Select(selector, guard(self, inner, usual, Room::Dense), a, b)
            }
            Node::Unary(function, _) if function.definition().domain.is_smooth() => node,
            Node::Unary(..) | Node::Binary(..) if self.is_defined_constant(node) => node,
            Node::Unary(function, a) => {
                let fits = |&x: &NodeId| self.is_defined_constant(Node::Unary(function, x));
                let stand_in = stand_ins.into_iter().find(fits).unwrap_or(usual);
                Node::Unary(function, guard(self, a, stand_in, Room::Of(function)))
            }
            Node::Binary(function, a, b) => {
                let room = match function.definition().is_total {
                    true => Room::Dense,
                    false => Room::Unknown,
                };
                let stand_in = |graph: &mut Self, with: &dyn Fn(NodeId) -> Node| {
                    let fits = |&x: &NodeId| graph.is_defined_constant(with(x));
                    stand_ins.into_iter().find(fits).unwrap_or(usual)
                };
                if let Some(order) = function.definition().order {
                    let mut operands = [a, b];
                    let varying = 1 - order.position;
                    // Each family's stand-in for this order serves for all its other orders.
                    let sample = self.number(order.bounds[0].max(-1));
                    let x = stand_in(self, &|x| match order.position {
                        0 => Node::Binary(function, sample, x),
                        _ => Node::Binary(function, x, sample),
                    });
                    operands[varying] = guard(self, operands[varying], x, room);
                    Node::Binary(function, operands[0], operands[1])
                } else if self.is_constant(a) {
                    let x = stand_in(self, &|x| Node::Binary(function, a, x));
                    Node::Binary(function, a, guard(self, b, x, room))
                } else if self.is_constant(b) {
                    let x = stand_in(self, &|x| Node::Binary(function, x, b));
                    Node::Binary(function, guard(self, a, x, room), b)
                } else {
                    let a = guard(self, a, stand_ins[1], room);
                    Node::Binary(function, a, guard(self, b, usual, room))
                }
            }
            _ => node,
        }
    }

    fn is_defined_constant(&mut self, node: Node) -> bool {
        node.operands().all(|id| self.is_constant(id)) && {
            let id = self.insert(node);
            self.enclose(id).is_some()
        }
    }
}
