//! The backward half of forward-backward contraction (HC4), over the shared DAG.

use allroots_codegen::{Error, Settings, TapeBuilder, Value};
use rustc_hash::{FxHashMap, FxHashSet};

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
        let roots = Vec::from_iter(goals.iter().map(|goal| goal.node));
        let mut pass = BackwardPass {
            graph: self.graph,
            tape: &mut self.tape,
            inside_sums: self.graph.inside_sums(&self.order, &roots),
            ranges,
        };
        for &id in self.order.iter().rev() {
            pass.narrow_operands(id, self.values[&id]);
        }
        pass.ranges
    }

    pub fn narrowed_variables(&self, ranges: &Ranges) -> Vec<Value> {
        self.variables.iter().map(|(_, id)| ranges[id]).collect()
    }
}

struct BackwardPass<'a> {
    graph: &'a Graph,
    tape: &'a mut TapeBuilder,
    inside_sums: FxHashSet<NodeId>,
    ranges: Ranges,
}

impl BackwardPass<'_> {
    /// `before` is the node's value in the forward pass.
    fn narrow_operands(&mut self, id: NodeId, before: Value) {
        let result = self.ranges[&id];
        match self.graph[id] {
            Node::Number(_) | Node::Pi | Node::Variable(_) | Node::Parameter(_) => {}
            Node::Neg(a) => {
                let allowed = self.tape.neg(result);
                self.restrict(a, allowed);
            }
            Node::Add(a, b) => {
                let allowed = [b, a].map(|other| self.tape.sub(result, self.ranges[&other]));
                self.restrict(a, allowed[0]);
                self.restrict(b, allowed[1]);
            }
            Node::Sub(a, b) => {
                let allowed = [
                    self.tape.add(result, self.ranges[&b]),
                    self.tape.sub(self.ranges[&a], result),
                ];
                self.restrict(a, allowed[0]);
                self.restrict(b, allowed[1]);
            }
            Node::Mul(a, b) => {
                self.restrict_factor(a, self.ranges[&b], result);
                self.restrict_factor(b, self.ranges[&a], result);
            }
            Node::Div(a, b) => {
                let allowed = self.tape.mul(result, self.ranges[&b]);
                self.restrict(a, allowed);
                self.restrict_factor(b, result, self.ranges[&a]);
            }
            Node::Powi(a, power) => {
                let solved = self.tape.solve_powi(result, before, self.ranges[&a], power);
                self.ranges.insert(a, solved);
            }
            Node::Unary(function, a) => {
                let x = self.ranges[&a];
                let solved = function.record_inverse(self.tape, Inversion { x, before, result });
                self.ranges.insert(a, solved);
            }
            Node::Pow(a, b) => {
                let solved = (self.tape).solve_pow(result, self.ranges[&a], self.ranges[&b]);
                self.replace_varying([a, b], solved);
            }
            Node::Binary(function, a, b) => {
                let solved =
                    function.record_inverse(self.tape, result, self.ranges[&a], self.ranges[&b]);
                self.replace_varying([a, b], solved);
            }
            Node::Select(kind, test, a, b) => {
                let branches = [self.ranges[&a], self.ranges[&b]];
                let solved = kind.record_inverse(self.tape, result, self.ranges[&test], branches);
                for (operand, allowed) in [test, a, b].into_iter().zip(solved) {
                    self.restrict(operand, allowed);
                }
            }
        }
    }

    fn restrict(&mut self, id: NodeId, allowed: Value) {
        if self.inside_sums.contains(&id) {
            // Its own range would add nothing to those of its terms, which are met in their turn.
            self.ranges.insert(id, allowed);
        } else if self.graph.has_variable(id) {
            let met = self.tape.meet(self.ranges[&id], allowed);
            self.ranges.insert(id, met);
        }
    }

    fn restrict_factor(&mut self, id: NodeId, other: Value, product: Value) {
        if self.graph.has_variable(id) {
            let solved = self.tape.solve_product(product, other, self.ranges[&id]);
            self.ranges.insert(id, solved);
        }
    }

    fn replace_varying(&mut self, nodes: [NodeId; 2], values: [Value; 2]) {
        let solved = nodes.into_iter().zip(values);
        (self.ranges).extend(solved.filter(|&(id, _)| self.graph.has_variable(id)));
    }
}
