//! In a chain of second differences, the first differences become variables.
//!
//! Propagation along `x[i+1] = 2*x[i] - x[i-1] + …` more than doubles the width at each link. Along
//! `d[i+1] = d[i] + …` and `x[i+1] = x[i] + d[i+1]` widths only add, so that a slice of the first
//! variable settles the rest, as in shooting.

use dashu_base::Abs;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::sum::{Sum, add_term, node_of, terms_of};
use crate::expr::{Graph, Node, NodeId};

/// The linear relaxation settles a chain with fewer links than this at little cost.
const MIN_LINKS: usize = 96;

/// The three weights of a link must cancel, to within the middle one divided by this.
const BALANCE: u8 = 8;

/// The linear terms of a sum: the largest, and one or two of the other sign.
struct Stencil {
    centre: NodeId,
    neighbours: Sum,
    is_link: bool,
}

/// Rewrites the sums, and returns the differences for which the variables from `first` on stand.
pub(super) fn name_differences(
    graph: &mut Graph,
    sums: &mut [NodeId],
    first: usize,
) -> Vec<NodeId> {
    let stencils = Vec::from_iter(sums.iter().map(|&it| stencil(graph, it)));
    let links = stencils.iter().flatten().filter(|it| it.is_link).count();
    if links < MIN_LINKS.max(first / 2) {
        return Vec::new();
    }
    let (mut differences, mut names) = (Vec::new(), FxHashMap::default());
    for (sum, stencil) in sums.iter_mut().zip(stencils) {
        let Some(Stencil {
            centre, neighbours, ..
        }) = stencil
        else {
            continue;
        };
        let mut terms = terms_of(graph, *sum);
        for (neighbour, weight) in neighbours {
            let (from, to) = (centre.min(neighbour), centre.max(neighbour));
            let name = *names.entry((from, to)).or_insert_with(|| {
                differences.push(graph.sub(to, from));
                graph.variable(first + differences.len() - 1)
            });
            let signed = if neighbour == to {
                weight.clone()
            } else {
                -&weight
            };
            add_term(&mut terms, name, signed);
            add_term(&mut terms, neighbour, -&weight);
            add_term(&mut terms, centre, weight);
        }
        *sum = node_of(graph, terms);
    }
    differences
}

fn stencil(graph: &Graph, sum: NodeId) -> Option<Stencil> {
    let mut neighbours = terms_of(graph, sum);
    neighbours.retain(|&id, _| matches!(graph[id], Node::Variable(_)));
    let (&centre, _) = neighbours.iter().max_by_key(|it| it.1.clone().abs())?;
    let middle = neighbours.remove(&centre)?;
    let rest = neighbours.values().fold(middle.clone(), |sum, it| sum + it);
    let are_opposed = neighbours.values().all(|it| it.sign() != middle.sign());
    (are_opposed && neighbours.len() <= 2).then(|| Stencil {
        centre,
        is_link: neighbours.len() == 2 && rest.abs() * RBig::from(BALANCE) <= middle.abs(),
        neighbours,
    })
}
