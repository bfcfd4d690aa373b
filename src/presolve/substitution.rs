//! Variables that only name a part of the others' equations, as `v` does in `v = t^2 - u^2`.

use std::collections::{BTreeMap, BTreeSet};

use dashu_ratio::RBig;

use super::expansion::{Expander, Monomial, Polynomial};
use crate::expr::{Graph, Node, NodeId};

/// The other equations with each such variable written out, and those variables. It is `None` if
/// there is none, or the expansion is too long.
pub(super) fn substituted(
    expander: &mut Expander,
    equations: &[Polynomial],
) -> Option<(Vec<Polynomial>, Vec<usize>)> {
    let (mut values, mut in_values, mut others) = (BTreeMap::new(), BTreeSet::new(), Vec::new());
    for equation in equations {
        let (name, value) = match definition(&expander.graph, equation) {
            Some((name, value)) => (name, expander.node(&value)),
            None => {
                others.push(expander.node(equation));
                continue;
            }
        };
        // No value has a name in it, so that one pass writes them all out.
        let used = expander.graph.variables_of([value]);
        let is_known = |it: &usize| values.contains_key(it);
        if is_known(&name)
            || in_values.contains(&name)
            || used.contains(&name)
            || used.iter().any(is_known)
        {
            others.push(expander.node(equation));
        } else {
            values.insert(name, value);
            in_values.extend(used);
        }
    }
    if values.is_empty() {
        return None;
    }
    let value_of = |node| match node {
        Node::Variable(index) => values.get(&(index as usize)).copied(),
        _ => None,
    };
    let others = expander.graph.replace_leaves(&others, value_of);
    Some((
        expander.expand(&others, None)?,
        values.into_keys().collect(),
    ))
}

/// A variable and its value, if it is the equation's only term of the first degree.
fn definition(graph: &Graph, equation: &Polynomial) -> Option<(usize, Polynomial)> {
    let bare = |(monomial, coefficient): (&Monomial, &RBig)| {
        let (&id, _): (&NodeId, _) = monomial
            .iter()
            .next()
            .filter(|(_, power)| monomial.len() == 1 && **power == 1)?;
        match graph[id] {
            Node::Variable(index) => Some((index as usize, monomial.clone(), coefficient.clone())),
            _ => None,
        }
    };
    let [(name, monomial, coefficient)] =
        <[_; 1]>::try_from(Vec::from_iter(equation.0.iter().filter_map(bare))).ok()?;
    let mut rest = equation.clone();
    rest.0.remove(&monomial);
    Some((
        name,
        Polynomial::default().plus(&(RBig::NEG_ONE / coefficient), &rest),
    ))
}
