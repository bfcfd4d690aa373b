//! The direction of the arc in which all equations but one meet.

use crate::expr::{Graph, NodeId};

/// The cofactors of the gradients of `arc`, which has one equation fewer than variables. They are
/// normal to each gradient, and not all zero where those are independent.
pub(super) fn tangent(graph: &mut Graph, arc: &[NodeId]) -> Vec<NodeId> {
    let gradients = Vec::from_iter(arc.iter().map(|&it| graph.gradient(it)));
    let all = (1_usize << (arc.len() + 1)) - 1;
    // The minors of the leading rows, by their sets of columns, each expanded along its last row.
    let mut minors = vec![graph.number(1)];
    for columns in 1..all {
        let mut terms = Vec::new();
        for &(j, entry) in gradients[columns.count_ones() as usize - 1]
            .iter()
            .filter(|it| columns >> it.0 & 1 == 1)
        {
            let term = graph.product(entry, minors[columns ^ 1 << j]);
            let is_odd = (columns >> j).count_ones() % 2 == 0;
            terms.push(if is_odd { graph.neg(term) } else { term });
        }
        minors.push(graph.sum(terms));
    }
    let cofactor = |j: usize| match j % 2 {
        0 => minors[all ^ 1 << j],
        _ => graph.neg(minors[all ^ 1 << j]),
    };
    (0..=arc.len()).map(cofactor).collect()
}
