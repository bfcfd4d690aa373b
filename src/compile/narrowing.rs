//! The backward half of forward-backward contraction (HC4), over the shared DAG.

use allroots_codegen::{Error, Settings, Value};
use rustc_hash::FxHashMap;

use super::goal::Goal;
use super::program::Program;
use super::recorder::Recorder;
use crate::expr::{Graph, Node, NodeId};
use crate::functions::Inversion;

/// For each node, an interval that holds its value at every point that meets the goals.
pub(super) type Ranges = FxHashMap<NodeId, Value>;

/// A program whose outputs are its variables, narrowed.
pub(crate) fn narrowing(
    graph: &Graph,
    goals: &[Goal],
    settings: Settings,
) -> Result<Program, Error> {
    let roots: Vec<_> = goals.iter().map(|goal| goal.node).collect();
    let mut recorder = Recorder::new(graph, &roots, &[], settings)?;
    let ranges = recorder.narrow(goals);
    let outputs = recorder.narrowed_variables(&ranges);
    recorder.finish(&outputs)
}

impl Recorder<'_> {
    /// Records the backward pass, from the goals down to the variables.
    pub fn narrow(&mut self, goals: &[Goal]) -> Ranges {
        let mut ranges = self.values.clone();
        let mut last = None;
        for goal in goals {
            let wanted = self.tape.constant(goal.range.0);
            let met = self.tape.meet(ranges[&goal.node], wanted);
            ranges.insert(goal.node, met);
            last = Some(met);
        }
        if let Some(last) = last {
            self.tape.stop_if_empty(last);
        }
        for position in (0..self.order.len()).rev() {
            self.narrow_operands(self.order[position], &mut ranges);
        }
        ranges
    }

    pub fn narrowed_variables(&self, ranges: &Ranges) -> Vec<Value> {
        self.variables.iter().map(|(_, id)| ranges[id]).collect()
    }

    fn narrow_operands(&mut self, id: NodeId, ranges: &mut Ranges) {
        let (result, before) = (ranges[&id], self.values[&id]);
        match self.graph[id] {
            Node::Number(_) | Node::Pi | Node::Variable(_) | Node::Parameter(_) => {}
            Node::Neg(a) => {
                let allowed = self.tape.neg(result);
                self.restrict(a, allowed, ranges);
            }
            Node::Add(a, b) => {
                let allowed = [b, a].map(|other| self.tape.sub(result, ranges[&other]));
                self.restrict(a, allowed[0], ranges);
                self.restrict(b, allowed[1], ranges);
            }
            Node::Sub(a, b) => {
                let allowed = [
                    self.tape.add(result, ranges[&b]),
                    self.tape.sub(ranges[&a], result),
                ];
                self.restrict(a, allowed[0], ranges);
                self.restrict(b, allowed[1], ranges);
            }
            Node::Mul(a, b) => {
                self.restrict_factor(a, ranges[&b], result, ranges);
                self.restrict_factor(b, ranges[&a], result, ranges);
            }
            Node::Div(a, b) => {
                let allowed = self.tape.mul(result, ranges[&b]);
                self.restrict(a, allowed, ranges);
                self.restrict_factor(b, result, ranges[&a], ranges);
            }
            Node::Powi(a, power) => {
                ranges.insert(a, self.tape.solve_powi(result, before, ranges[&a], power));
            }
            Node::Unary(function, a) => {
                let x = ranges[&a];
                let known = Inversion { x, before, result };
                ranges.insert(a, function.record_inverse(&mut self.tape, known));
            }
            Node::Pow(a, b) => {
                let solved = self.tape.solve_pow(result, ranges[&a], ranges[&b]);
                self.replace_varying([a, b], solved, ranges);
            }
            Node::Binary(function, a, b) => {
                let solved =
                    function.record_inverse(&mut self.tape, result, ranges[&a], ranges[&b]);
                self.replace_varying([a, b], solved, ranges);
            }
            Node::Select(kind, test, a, b) => {
                let branches = [ranges[&a], ranges[&b]];
                let solved = kind.record_inverse(&mut self.tape, result, ranges[&test], branches);
                for (operand, allowed) in [test, a, b].into_iter().zip(solved) {
                    self.restrict(operand, allowed, ranges);
                }
            }
        }
    }

    fn restrict(&mut self, id: NodeId, allowed: Value, ranges: &mut Ranges) {
        if self.graph.has_variable(id) {
            ranges.insert(id, self.tape.meet(ranges[&id], allowed));
        }
    }

    fn restrict_factor(&mut self, id: NodeId, other: Value, product: Value, ranges: &mut Ranges) {
        if self.graph.has_variable(id) {
            ranges.insert(id, self.tape.solve_product(product, other, ranges[&id]));
        }
    }

    fn replace_varying(&self, nodes: [NodeId; 2], values: [Value; 2], ranges: &mut Ranges) {
        let solved = nodes.into_iter().zip(values);
        ranges.extend(solved.filter(|&(id, _)| self.graph.has_variable(id)));
    }
}
