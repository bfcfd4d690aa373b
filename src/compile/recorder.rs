//! Recording expressions on a tape, to become a program.

use allroots_codegen::{Error, Kernel, Settings, TapeBuilder, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::program::Program;
use crate::expr::{Graph, Node, NodeId, record_check};

pub(super) struct Recorder<'g> {
    pub graph: &'g Graph,
    pub tape: TapeBuilder,
    /// The value of each node recorded so far.
    pub values: FxHashMap<NodeId, Value>,
    /// The recorded nodes that have a variable, each after its operands.
    pub order: Vec<NodeId>,
    /// The variables' indices and nodes, in the order of the inputs.
    pub variables: Vec<(usize, NodeId)>,
    coefficients: Option<Kernel>,
    settings: Settings,
}

impl<'g> Recorder<'g> {
    /// Records the values of `checked` and `unchecked`. The kernel's decoration is that of the
    /// former, apart from their parts without a variable, which are checked once for each solve.
    pub fn new(
        graph: &'g Graph,
        checked: &[NodeId],
        unchecked: &[NodeId],
        settings: Settings,
    ) -> Result<Self, Error> {
        let roots = [checked, unchecked].concat();
        let mut order = graph.reachable(roots.iter().copied());
        order.retain(|&id| graph.has_variable(id));
        let mut variables: Vec<_> = (order.iter())
            .filter_map(|&id| match graph[id] {
                Node::Variable(index) => Some((index as usize, id)),
                _ => None,
            })
            .collect();
        variables.sort_unstable();

        let mut recorder = Self {
            graph,
            tape: TapeBuilder::default(),
            values: FxHashMap::default(),
            order,
            variables,
            coefficients: None,
            settings,
        };
        recorder.reserve(2);
        recorder.values.reserve(2 * recorder.order.len());
        recorder.record_leaves(&roots)?;
        recorder.record_operations(checked, unchecked.is_empty());
        Ok(recorder)
    }

    /// Makes room on the tape for so many more steps for each node.
    pub fn reserve(&mut self, steps_per_node: usize) {
        self.tape.reserve(steps_per_node * self.order.len());
    }

    /// Records the variables, and the largest subexpressions without one.
    fn record_leaves(&mut self, roots: &[NodeId]) -> Result<(), Error> {
        let graph = self.graph;
        let operands = self.order.iter().flat_map(|&id| graph[id].operands());
        let mut fixed: Vec<_> = operands.chain(roots.iter().copied()).collect();
        fixed.retain(|&id| !graph.has_variable(id));
        fixed.sort_unstable();
        fixed.dedup();
        let (mut constants, mut coefficients) = (Vec::new(), Vec::new());
        for id in fixed {
            match graph[id] {
                Node::Number(_) => {
                    let value = graph.record(&mut self.tape, id, |operand| self.values[&operand]);
                    self.values.insert(id, value);
                }
                _ if graph.is_constant(id) => constants.push(id),
                _ => coefficients.push(id),
            }
        }
        if !constants.is_empty() {
            let mut frame = graph.kernel_of_fixed(&constants, self.settings)?.frame();
            frame.run();
            for (id, &value) in constants.into_iter().zip(frame.outputs()) {
                self.values.insert(id, self.tape.constant(value));
            }
        }
        if !coefficients.is_empty() {
            self.coefficients = Some(graph.kernel_of_fixed(&coefficients, self.settings)?);
        }
        let inputs = self.variables.iter().map(|&(_, id)| id).chain(coefficients);
        for (input, id) in inputs.enumerate() {
            self.values.insert(id, self.tape.input(input));
        }
        Ok(())
    }

    fn record_operations(&mut self, checked: &[NodeId], checks_all: bool) {
        let graph = self.graph;
        let is_checked: Option<FxHashSet<_>> = (!checks_all).then(|| {
            graph
                .reachable(checked.iter().copied())
                .into_iter()
                .collect()
        });
        for &id in &self.order {
            if let Node::Variable(_) = graph[id] {
                continue;
            }
            let of = |operand| self.values[&operand];
            if is_checked.as_ref().is_none_or(|nodes| nodes.contains(&id)) {
                record_check(&mut self.tape, graph[id], of);
            }
            let value = graph.record(&mut self.tape, id, of);
            self.values.insert(id, value);
        }
    }

    pub fn values_of(&self, nodes: &[NodeId]) -> Vec<Value> {
        nodes.iter().map(|id| self.values[id]).collect()
    }

    pub fn finish(self, outputs: &[Value]) -> Result<Program, Error> {
        Ok(Program {
            kernel: Kernel::new(self.tape.finish(outputs), self.settings)?,
            variables: self.variables.iter().map(|&(index, _)| index).collect(),
            coefficients: self.coefficients,
        })
    }
}
