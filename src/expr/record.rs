//! Recording one node on a tape.

use allroots_codegen::{Pair, TapeBuilder, Value};

use super::graph::{Graph, Node, NodeId};
use crate::interval::enclose_rational;

impl Graph {
    /// Records the value of `id`, given those of its operands. Variables and parameters are for
    /// the caller to supply: here they could be anything.
    pub fn record(
        &self,
        tape: &mut TapeBuilder,
        id: NodeId,
        of: impl Fn(NodeId) -> Value,
    ) -> Value {
        match self[id] {
            Node::Number(_) | Node::Variable(_) | Node::Parameter(_) => {
                let exact = self.as_number(id).map(enclose_rational);
                tape.constant(exact.map_or(Pair::ENTIRE, |x| x.0))
            }
            Node::Pi => tape.constant(Pair::PI),
            Node::Neg(a) => tape.neg(of(a)),
            Node::Add(a, b) => tape.add(of(a), of(b)),
            Node::Sub(a, b) => tape.sub(of(a), of(b)),
            Node::Mul(a, b) => tape.mul(of(a), of(b)),
            Node::Div(a, b) => tape.div(of(a), of(b)),
            Node::Powi(a, power) => tape.powi(of(a), power),
            Node::Pow(a, b) => tape.pow(of(a), of(b)),
            Node::Unary(function, a) => function.record(tape, of(a)),
            Node::Binary(function, a, b) => function.record(tape, of(a), of(b)),
            Node::Select(kind, test, a, b) => kind.record(tape, of(test), [of(a), of(b)]),
        }
    }
}

/// Records the check that `node` is defined and smooth on the values of its operands.
pub(crate) fn record_check(tape: &mut TapeBuilder, node: Node, of: impl Fn(NodeId) -> Value) {
    match node {
        Node::Div(_, divisor) => tape.check_nonzero(of(divisor)),
        Node::Powi(base, power) if power < 0 => tape.check_nonzero(of(base)),
        Node::Pow(a, b) => tape.check_pow(of(a), of(b)),
        Node::Unary(function, a) => function.record_check(tape, of(a)),
        Node::Binary(function, a, b) => function.record_check(tape, of(a), of(b)),
        Node::Select(kind, test, ..) => kind.record_check(tape, of(test)),
        _ => {}
    }
}
