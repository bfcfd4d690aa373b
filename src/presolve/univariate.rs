//! The parts of sums that have one variable several times, such as `x^3 - 4*x`, become variables.
//!
//! Interval arithmetic takes the occurrences as independent. By itself such a part can be given its
//! true range, and be inverted.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sum::{Sum, node_of, terms_of};
use crate::expr::{Graph, NodeId};

/// Some variable must be in so many sums that have a part, and in a quarter of all.
const MIN_UNITS: usize = 4;

/// A function of one variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    pub variable: usize,
    pub function: NodeId,
}

/// Rewrites the sums, and returns the parts, for which the variables from `first` on stand.
///
/// That pays where the units are coupled through a few variables: once those are known, the parts
/// settle all the others. In a chain, the linear relaxation does better.
pub(super) fn name_univariate_parts(
    graph: &mut Graph,
    sums: &mut [NodeId],
    first: usize,
) -> Vec<Part> {
    let mut uses = vec![0; first];
    for &sum in &*sums {
        let terms = terms_of(graph, sum);
        if !separable(graph, &terms).is_empty() {
            graph
                .variables_of([sum])
                .into_iter()
                .for_each(|it| uses[it] += 1);
        }
    }
    if uses
        .into_iter()
        .all(|count| count < MIN_UNITS.max(sums.len() / 4))
    {
        return Vec::new();
    }
    let (mut parts, mut indices) = (Vec::new(), FxHashMap::default());
    for sum in sums {
        let mut terms = terms_of(graph, *sum);
        for (variable, own) in separable(graph, &terms) {
            own.keys().for_each(|term| _ = terms.remove(term));
            let function = node_of(graph, own);
            let index = *indices.entry(function).or_insert_with(|| {
                parts.push(Part { variable, function });
                first + parts.len() - 1
            });
            terms.insert(graph.variable(index), 1.into());
        }
        *sum = node_of(graph, terms);
    }
    parts
}

/// The terms of each variable that occurs more than once, and in no term with another.
fn separable(graph: &Graph, terms: &Sum) -> BTreeMap<usize, Sum> {
    let (mut own, mut mixed) = (BTreeMap::<usize, Sum>::new(), FxHashSet::default());
    for (&term, coefficient) in terms {
        match graph.variables_of([term])[..] {
            [variable] => {
                _ = own
                    .entry(variable)
                    .or_default()
                    .insert(term, coefficient.clone())
            }
            ref several => mixed.extend(several.iter().copied()),
        }
    }
    let forks = |id: NodeId| {
        graph[id]
            .operands()
            .filter(|&it| graph.has_variable(it))
            .count()
            > 1
    };
    own.retain(|variable, terms| {
        let recurs = || {
            terms.len() > 1
                || graph
                    .reachable(terms.keys().copied())
                    .into_iter()
                    .any(forks)
        };
        !mixed.contains(variable) && recurs()
    });
    own
}
