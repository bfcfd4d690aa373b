//! The order in which a system's variables can be solved for (its block triangular form).
//!
//! Each equation is matched with a variable, which then depends on the equation's other ones.
//! A *stage* is a set of variables that depend on each other, and otherwise on earlier stages only.
//! This guides bisection and nothing else.

use petgraph::algo::{kosaraju_scc, maximum_matching};
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};

use crate::interval::SparseMatrix;

/// The variables of each stage, in order. A system that has no such form is one stage.
pub(super) fn stages<T: Copy>(jacobian: &SparseMatrix<T>) -> Vec<Vec<usize>> {
    let n = jacobian.columns();
    let row = |i: usize| {
        jacobian
            .row_columns(i)
            .iter()
            .map(move |&j| (j as u32, (n + i) as u32))
    };
    let incidence = UnGraph::<(), ()>::from_edges((0..jacobian.rows()).flat_map(row));
    let matching = maximum_matching(&incidence);
    if jacobian.rows() != n || matching.len() != n {
        return vec![(0..n).collect()];
    }
    let equations = (0..n).filter_map(|j| Some((j, matching.mate(NodeIndex::new(j))?.index() - n)));
    let needs = equations.flat_map(|(j, i)| {
        jacobian
            .row_columns(i)
            .iter()
            .map(move |&k| (j as u32, k as u32))
    });
    let components = kosaraju_scc(&DiGraph::<(), ()>::from_edges(needs));
    components
        .into_iter()
        .map(|stage| stage.into_iter().map(NodeIndex::index).collect())
        .collect()
}
