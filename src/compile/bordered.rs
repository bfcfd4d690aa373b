//! A sparse form of a Jacobian that is dense only because many equations share a long expression.
//!
//! With `F(x) = G(x, S(x))`, the step `d` of Newton's method for `F` is a part of that for the system
//! `G(x, s) = 0`, `S(x) - s = 0`. Each entry is evaluated with the whole range of `S` for `s`, so
//! the mean-value theorem holds for `G` and for `S` apart.

use allroots_codegen::Settings;
use rustc_hash::FxHashMap;

use super::program::Program;
use super::recorder::Recorder;
use crate::expr::{Graph, Node, NodeId};
use crate::linear::SparseMatrix;

/// With fewer variables, a dense Jacobian is cheap enough, and can be preconditioned.
const MIN_VARIABLES: usize = 129;

/// A shared expression gets a row and a column if it has so many variables, and so many users.
const MANY: usize = 32;

/// The form is used if the Jacobian has this many times as many entries.
const MIN_SAVING: usize = 8;

#[derive(Clone)]
pub(crate) struct Bordered {
    /// A row for each equation and then for each shared expression, and likewise for the columns.
    pub partials: SparseMatrix<NodeId>,
    /// Its outputs are those entries.
    pub program: Program,
}

impl Bordered {
    pub fn new(
        graph: &mut Graph,
        equations: &[NodeId],
        jacobian: &SparseMatrix<NodeId>,
        settings: Settings,
    ) -> Option<Self> {
        let (n, entries) = (jacobian.columns(), jacobian.values().len());
        if n < MIN_VARIABLES || entries < MANY * n {
            return None;
        }
        let shared = shared_expressions(graph, equations)?;
        let named = |(&id, index)| (graph[id], graph.variable(index));
        let names = FxHashMap::from_iter(shared.iter().zip(n..).map(named));
        let outer = graph.replace_leaves(equations, |node| names.get(&node).copied());
        let mut rows = Vec::from_iter(outer.into_iter().map(|it| graph.gradient(it)));
        for (&id, column) in shared.iter().zip(n..) {
            rows.push([graph.gradient(id), vec![(column, graph.number(-1))]].concat());
        }
        let mut partials = SparseMatrix::from_rows(n + shared.len(), rows);
        if MIN_SAVING * partials.values().len() > entries {
            return None;
        }
        let in_variables = graph.replace_leaves(partials.values(), |leaf| match leaf {
            Node::Variable(index) => shared.get((index as usize).checked_sub(n)?).copied(),
            _ => None,
        });
        partials.values_mut().copy_from_slice(&in_variables);
        let recorder = Recorder::new(graph, &[], &in_variables, settings).ok()?;
        let outputs = recorder.values_of(&in_variables);
        let program = recorder.finish(&outputs).ok()?;
        Some(Self { partials, program })
    }
}

/// It is `None` if there is none, or if an `if` would be parted from the guards of its branches.
fn shared_expressions(graph: &Graph, equations: &[NodeId]) -> Option<Vec<NodeId>> {
    let nodes = graph.reachable(equations.iter().copied());
    let mut counts = FxHashMap::<NodeId, (usize, usize)>::default();
    for &id in &nodes {
        let mut leaves = usize::from(matches!(graph[id], Node::Variable(_)));
        for operand in graph[id].operands() {
            let (of_operand, users) = counts.entry(operand).or_default();
            leaves = leaves.saturating_add(*of_operand);
            *users += 1;
        }
        counts.insert(id, (leaves, 0));
    }
    let is_shared = |id: &NodeId| counts[id].0.min(counts[id].1) >= MANY;
    let shared = Vec::from_iter(nodes.iter().copied().filter(is_shared));
    (!shared.is_empty() && !nodes.iter().any(|&id| graph[id].is_choice())).then_some(shared)
}
