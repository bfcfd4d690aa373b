//! Leaving out the equations that are sums of multiples of others, as one of Kirchhoff's is.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_ratio::RBig;

use super::normal_form::Normalizer;
use super::polynomial::{Monomial, Polynomial};
use crate::expr::{Graph, Node, NodeId};

/// The nodes that may be read and the products of words that may be taken. It bounds the time.
const MAX_WORK: usize = 200_000;

/// Some of the equations that have the same solutions as all, wherever all are defined. This is
/// Gaussian elimination with each monomial as an unknown. It is `None` if that takes too long.
pub(super) fn independent(graph: &mut Graph, equations: &[NodeId]) -> Option<Vec<NodeId>> {
    let (mut normalizer, mut work_left) = (Normalizer::new(graph), MAX_WORK);
    let (mut pivots, mut kept) = (BTreeMap::<Monomial, Polynomial>::new(), Vec::new());
    for &equation in equations {
        let mut row = term_by_term(&mut normalizer, equation, &mut work_left)?;
        while let Some((leader, value)) = row.0.last_key_value() {
            spend(&mut work_left, &row)?;
            let Some(pivot) = pivots.get(leader) else {
                pivots.insert(leader.clone(), row.scaled(&(RBig::ONE / value)));
                kept.push(equation);
                break;
            };
            row = row.plus(&pivot.scaled(&-value));
        }
    }
    Some(kept)
}

/// Reducing a fraction takes the square of its length.
fn spend(work_left: &mut usize, on: &Polynomial) -> Option<()> {
    let words = |it: &RBig| 1 + (it.numerator().bit_len() + it.denominator().bit_len()) / 128;
    let work = on.0.values().map(|it| words(it).pow(2)).sum();
    *work_left = work_left.checked_sub(work)?;
    Some(())
}

/// The sum of its terms' forms, with the reciprocal of each denominator as an unknown. A common
/// denominator would differ from one equation to the next.
fn term_by_term(
    normalizer: &mut Normalizer,
    sum: NodeId,
    work_left: &mut usize,
) -> Option<Polynomial> {
    let (mut pending, mut terms) = (BTreeMap::from([(sum, RBig::ONE)]), Vec::new());
    while let Some((id, weight)) = pending.pop_last() {
        spend(work_left, &Polynomial::constant(weight.clone()))?;
        let number = |id| normalizer.graph.as_number(id);
        let operands = match normalizer.graph[id] {
            Node::Neg(a) => vec![(a, -weight)],
            Node::Add(a, b) => vec![(a, weight.clone()), (b, weight)],
            Node::Sub(a, b) => vec![(a, weight.clone()), (b, -weight)],
            Node::Mul(a, b) | Node::Mul(b, a) if let Some(k) = number(a) => vec![(b, k * weight)],
            _ => {
                *work_left = work_left.checked_sub(normalizer.graph.reachable([id]).len())?;
                terms.extend(without_denominator(normalizer, id).scaled(&weight).0);
                continue;
            }
        };
        for (operand, weight) in operands {
            *pending.entry(operand).or_default() += weight;
        }
    }
    Some(terms.into_iter().collect())
}

fn without_denominator(normalizer: &mut Normalizer, term: NodeId) -> Polynomial {
    let form = normalizer.form(term);
    if form.as_polynomial().is_some() {
        return form.numerator;
    }
    let denominator = form.denominator.to_node(normalizer.graph);
    let reciprocal = Polynomial::atom(normalizer.graph.powi(denominator, -1));
    form.numerator.times(&reciprocal, |_| None)
}
