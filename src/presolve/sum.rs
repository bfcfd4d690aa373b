//! An expression as a sum of rational multiples of its terms.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use crate::expr::{Graph, Node, NodeId};

/// The coefficient of each term. None is 0.
pub(super) type Sum = BTreeMap<NodeId, RBig>;

/// The operands with their factors, if the node has a variable and only adds or scales by a number.
fn summands(graph: &Graph, id: NodeId) -> Option<Vec<(NodeId, RBig)>> {
    let number = |id| graph.as_number(id).cloned();
    Some(match graph[id] {
        _ if !graph.has_variable(id) => return None,
        Node::Neg(a) => vec![(a, RBig::NEG_ONE)],
        Node::Add(a, b) => vec![(a, RBig::ONE), (b, RBig::ONE)],
        Node::Sub(a, b) => vec![(a, RBig::ONE), (b, RBig::NEG_ONE)],
        Node::Mul(a, b) if graph.has_variable(a) => vec![(a, number(b)?)],
        Node::Mul(a, b) => vec![(b, number(a)?)],
        _ => return None,
    })
}

/// Each sum that is an operand of something else than a sum, and how often it is.
pub(super) fn summed_operands(graph: &Graph, order: &[NodeId]) -> BTreeMap<NodeId, usize> {
    let is_sum = |&id: &NodeId| summands(graph, id).is_some();
    let mut uses = BTreeMap::new();
    for &user in order.iter().filter(|id| !is_sum(id)) {
        for operand in graph[user].operands().filter(is_sum) {
            *uses.entry(operand).or_default() += 1;
        }
    }
    uses
}

pub(super) fn terms_of(graph: &Graph, root: NodeId) -> Sum {
    let (mut pending, mut terms) = (Sum::from([(root, RBig::ONE)]), Vec::new());
    while let Some((id, weight)) = pending.pop_last() {
        match summands(graph, id) {
            Some(operands) => {
                for (operand, factor) in operands {
                    add_term(&mut pending, operand, factor * &weight);
                }
            }
            None => terms.push((id, weight)),
        }
    }
    terms.into_iter().collect()
}

pub(super) fn add_term(sum: &mut Sum, term: NodeId, coefficient: RBig) {
    let total = match sum.remove(&term) {
        Some(so_far) => so_far + coefficient,
        None => coefficient,
    };
    if !total.is_zero() {
        sum.insert(term, total);
    }
}

pub(super) fn node_of(
    graph: &mut Graph,
    terms: impl IntoIterator<Item = (NodeId, RBig)>,
) -> NodeId {
    let scaled = |(term, coefficient)| {
        let coefficient = graph.number(coefficient);
        graph.product(coefficient, term)
    };
    let terms = terms.into_iter().map(scaled).collect();
    graph.sum(terms)
}
