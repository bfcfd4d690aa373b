//! The constraints as a list of operations, just as they were written.

use rustc_hash::FxHashMap;

use crate::expr::{Node, NodeId};
use crate::functions::{Binary, Unary};
use crate::interpret::Interpreter;
use crate::interval::Interval;
use crate::precise::Precise;
use crate::system::{Draft, Relation};

/// The precision of constants, and of functions that have no series here.
pub(super) const BITS: usize = 128;

/// Operands are the places of earlier operations.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Constant(Interval),
    Variable,
    Neg(usize),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Div(usize, usize),
    Powi(usize, u32),
    Pow(usize, usize),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    /// The second operand where the first is negative, and else the third.
    Select(usize, usize, usize),
}

/// At a root, every operation is defined.
pub(super) struct Tape {
    /// The variables come first, in their order.
    pub ops: Vec<Op>,
    /// The place of each constraint's left side less its right, and how that relates to zero.
    pub constraints: Vec<(usize, Relation)>,
}

impl Tape {
    pub fn new(system: &Draft, parameters: &[Precise]) -> Self {
        let (graph, ops) = (&system.graph, vec![Op::Variable; system.variables.len()]);
        let (mut tape, mut places) = (
            Self {
                ops,
                constraints: Vec::new(),
            },
            FxHashMap::default(),
        );
        let sides = || system.constraints.iter().flat_map(|it| [it.lhs, it.rhs]);
        let mut varying = graph.reachable(sides());
        varying.retain(|&id| graph.has_variable(id));
        let operands = varying
            .iter()
            .flat_map(|&id| graph[id].operands())
            .chain(sides());
        for id in operands.filter(|&id| !graph.has_variable(id)) {
            places
                .entry(id)
                .or_insert_with(|| tape.push(Op::Constant(constant(system, id, parameters))));
        }
        for id in varying {
            let place = tape.record(graph[id], |operand| places[&operand]);
            places.insert(id, place);
        }
        for constraint in &system.constraints {
            let difference = tape.push(Op::Sub(places[&constraint.lhs], places[&constraint.rhs]));
            tape.constraints.push((difference, constraint.relation));
        }
        tape
    }

    fn push(&mut self, op: Op) -> usize {
        self.ops.push(op);
        self.ops.len() - 1
    }

    /// A tangent and a negative power become quotients, so that every plain pole is a divisor's zero.
    fn record(&mut self, node: Node, of: impl Fn(NodeId) -> usize) -> usize {
        let op = match node {
            Node::Variable(index) => return index as usize,
            Node::Number(_) | Node::Pi | Node::Parameter(_) => Op::Constant(Interval::ENTIRE),
            Node::Neg(a) => Op::Neg(of(a)),
            Node::Add(a, b) => Op::Add(of(a), of(b)),
            Node::Sub(a, b) => Op::Sub(of(a), of(b)),
            Node::Mul(a, b) if a == b => Op::Powi(of(a), 2),
            Node::Mul(a, b) => Op::Mul(of(a), of(b)),
            Node::Div(a, b) => Op::Div(of(a), of(b)),
            Node::Powi(a, power @ 0..) => Op::Powi(of(a), power.unsigned_abs()),
            Node::Powi(a, power) => {
                let one = self.push(Op::Constant(Interval::ONE));
                Op::Div(one, self.push(Op::Powi(of(a), power.unsigned_abs())))
            }
            Node::Pow(a, b) => Op::Pow(of(a), of(b)),
            Node::Unary(Unary::Tan, a) => {
                let [sin, cos] = [Unary::Sin, Unary::Cos].map(|it| self.push(Op::Unary(it, of(a))));
                Op::Div(sin, cos)
            }
            Node::Unary(function, a) => Op::Unary(function, of(a)),
            Node::Binary(function, a, b) => Op::Binary(function, of(a), of(b)),
            Node::Select(_, test, a, b) => Op::Select(of(test), of(a), of(b)),
        };
        self.push(op)
    }
}

impl Op {
    /// The operands that its value changes with, which leaves out a test.
    pub fn operands(self) -> [Option<usize>; 2] {
        use Op::*;
        match self {
            Constant(_) | Variable => [None; 2],
            Neg(a) | Powi(a, _) | Unary(_, a) => [Some(a), None],
            Add(a, b)
            | Sub(a, b)
            | Mul(a, b)
            | Div(a, b)
            | Pow(a, b)
            | Binary(_, a, b)
            | Select(_, a, b) => [Some(a), Some(b)],
        }
    }
}

/// The value of an expression with no variable, or the whole line if that is not known.
pub(super) fn constant(system: &Draft, id: NodeId, parameters: &[Precise]) -> Interval {
    let value =
        Interpreter::of_nodes(&system.graph, &[id]).values::<Precise>(&[], parameters, BITS);
    value.map_or(Interval::ENTIRE, |it| it[0].to_doubles())
}
