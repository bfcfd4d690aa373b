//! Taking common factors out of a sum, greedily: the factor in most terms goes first.
//!
//! Interval multiplication is subdistributive, so `x·(a + b)` is never wider than `x·a + x·b`.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::graph::{Graph, NodeId};
use super::simplify::Term;

/// Longer sums are left alone, as the greedy choice takes quadratic time and recurses.
const MAX_TERMS: usize = 200;

impl Graph {
    pub(super) fn horner(&mut self, mut terms: Vec<Term>) -> NodeId {
        let mut parts = Vec::new();
        while terms.len() <= MAX_TERMS
            && let Some(factor) = most_common_factor(&terms)
        {
            let (mut inner, rest): (Vec<_>, _) =
                (terms.into_iter()).partition(|term| power_of(factor, term).is_some());
            let common = take_common_factors(&mut inner);
            let outside = Term {
                coefficient: self.number(1),
                factors: common,
            };
            let (outside, inside) = (self.term_node(&outside), self.horner(inner));
            parts.push(self.mul(outside, inside));
            terms = rest;
        }
        parts.extend(terms.iter().map(|term| self.term_node(term)));
        self.sum(parts)
    }
}

fn power_of(factor: NodeId, term: &Term) -> Option<i32> {
    let found = term.factors.iter().find(|&&(id, _)| id == factor);
    found.map(|&(_, power)| power)
}

/// The factor that is in the most terms, if any is in two.
fn most_common_factor(terms: &[Term]) -> Option<NodeId> {
    let mut counts = FxHashMap::<NodeId, usize>::default();
    for term in terms {
        for same in term.factors.chunk_by(|a, b| a.0 == b.0) {
            *counts.entry(same[0].0).or_default() += 1;
        }
    }
    let (factor, count) = (counts.into_iter()).max_by_key(|&(id, count)| (count, Reverse(id)))?;
    (count > 1).then_some(factor)
}

/// Divides the terms by their greatest common monomial, and returns it.
fn take_common_factors(terms: &mut [Term]) -> Vec<(NodeId, i32)> {
    let mut common = Vec::new();
    for (factor, _) in terms[0].factors.clone() {
        let Some(least) = terms
            .iter()
            .map(|term| power_of(factor, term))
            .min()
            .flatten()
        else {
            continue;
        };
        for term in &mut *terms {
            if let Some((_, power)) = term.factors.iter_mut().find(|(id, _)| *id == factor) {
                *power -= least;
            }
            term.factors.retain(|&(_, power)| power > 0);
        }
        common.push((factor, least));
    }
    common
}
