//! Phases that are coupled almost evenly are rewritten as coupled to their mean field.
//!
//! `Σⱼ sin(u - xⱼ)` is `sin u·Σⱼ cos xⱼ - cos u·Σⱼ sin xⱼ`, and likewise for cosines. Those two sums
//! are the same in every equation, so they can be named. Only the weights' departures from their
//! median are left to be enclosed term by term.

use std::collections::{BTreeMap, BTreeSet};

use dashu_base::Abs;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::sum::{Sum, add_term, node_of, summed_operands, terms_of};
use crate::expr::{Form, Graph, Node, NodeId};
use crate::functions::Unary;

/// A field makes a box nearly three times as dear. That pays with so many phases, of which one may
/// be fixed, and if the weights are so many times their departures.
const MIN_PHASES: usize = 6;
const MIN_GAIN: u8 = 6;

/// A term with more products and factors than this is not looked into.
const MAX_FACTORS: usize = 16;

/// `factor·function(phase - partner)`, for any partner.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Wave {
    factor: NodeId,
    is_sine: bool,
    phase: NodeId,
}

/// The terms of one sum that differ only in their partners.
#[derive(Default)]
struct Coupling {
    terms: Sum,
    /// The weight of each partner.
    weights: Sum,
}

/// The couplings of each sum and wave.
type Couplings = BTreeMap<(NodeId, Wave), Coupling>;

/// Rewrites the constraints, and returns the definitions of the variables from `first` on.
pub(super) fn name_mean_fields(
    graph: &mut Graph,
    constraints: &mut [NodeId],
    first: usize,
) -> Vec<NodeId> {
    let order = graph.reachable(constraints.iter().copied());
    // A new term would lack the guards of an `if` around it.
    if order.iter().any(|&id| graph[id].is_choice()) {
        return Vec::new();
    }
    let mut sums = BTreeSet::from_iter(summed_operands(graph, &order).into_keys());
    sums.extend(&*constraints);
    let mut couplings = Couplings::new();
    for sum in sums {
        add_couplings(graph, sum, &mut couplings);
    }
    couplings.retain(|_, it| it.weights.len() + 1 >= MIN_PHASES);
    let partners = couplings.values().flat_map(|it| it.weights.keys());
    let partners = BTreeSet::from_iter(partners.copied());
    if !is_worthwhile(&couplings, &partners) {
        return Vec::new();
    }
    let names = [first, first + 1].map(|it| graph.variable(it));
    let images = rewritten(graph, couplings, &partners, names);
    let replaced = Vec::from_iter(constraints.iter().map(|&it| graph.replaced(it, &images)));
    constraints.copy_from_slice(&graph.simplify(&replaced, Form::Terms));
    let field = |function| {
        let terms = Vec::from_iter(partners.iter().map(|&it| graph.unary(function, it)));
        graph.sum(terms)
    };
    [Unary::Cos, Unary::Sin].map(field).into()
}

/// Notes the waves of a sum that have its commonest variable.
fn add_couplings(graph: &mut Graph, sum: NodeId, couplings: &mut Couplings) {
    let (terms, mut uses) = (terms_of(graph, sum), BTreeMap::<usize, usize>::new());
    let with_wave = |(term, weight)| Some((term, weight, as_wave(graph, term)?));
    let waves = Vec::from_iter(terms.into_iter().filter_map(with_wave));
    for variable in waves.iter().flat_map(|it| graph.variables_of([it.0])) {
        *uses.entry(variable).or_default() += 1;
    }
    let Some((own, _)) = uses.into_iter().max_by_key(|it| it.1) else {
        return;
    };
    let own = graph.variable(own);
    for (term, weight, (multiple, wave)) in waves {
        let argument = terms_of(graph, wave.phase);
        let Some(rate) = argument.get(&own) else {
            continue;
        };
        // The sine is odd and the cosine even, so the own variable can be given a positive rate.
        let sign = rate.sign();
        let (partner, phase): (Sum, Sum) = (argument.into_iter())
            .map(|(id, coefficient)| (id, coefficient * sign))
            .partition(|&(id, _)| id != own && graph.has_variable(id));
        let partner = node_of(graph, partner.into_iter().map(|(id, it)| (id, -it)));
        let phase = node_of(graph, phase);
        let coupling = couplings.entry((sum, Wave { phase, ..wave })).or_default();
        coupling.terms.insert(term, weight.clone());
        let weight = weight * multiple;
        let weight = if wave.is_sine { weight * sign } else { weight };
        add_term(&mut coupling.weights, partner, weight);
    }
}

/// The term as a multiple of a wave with no partner, if its phase is linear.
fn as_wave(graph: &mut Graph, term: NodeId) -> Option<(RBig, Wave)> {
    let (mut pending, mut multiple) = (vec![term], RBig::ONE);
    let (mut factor, mut varying) = (graph.number(1), Vec::new());
    for _ in 0..MAX_FACTORS {
        let Some(id) = pending.pop() else { break };
        match graph[id] {
            _ if let Some(number) = graph.as_number(id) => multiple *= number,
            Node::Neg(a) => pending.extend([a, graph.number(-1)]),
            Node::Mul(a, b) => pending.extend([a, b]),
            Node::Div(a, b) if !graph.has_variable(b) => {
                factor = graph.div(factor, b);
                pending.push(a);
            }
            node if graph.has_variable(id) => varying.push(node),
            _ => factor = graph.product(factor, id),
        }
    }
    let ([], &[Node::Unary(function @ (Unary::Sin | Unary::Cos), phase)]) =
        (&pending[..], &varying[..])
    else {
        return None;
    };
    let is_plain = |&id: &NodeId| matches!(graph[id], Node::Variable(_)) || !graph.has_variable(id);
    let wave = Wave {
        factor,
        is_sine: function == Unary::Sin,
        phase,
    };
    terms_of(graph, phase)
        .keys()
        .all(is_plain)
        .then_some((multiple, wave))
}

/// Whether enough sums have nearly all the partners, with nearly even weights. Those of several
/// harmonics have not, and a field for each would cost more than it gains.
fn is_worthwhile(couplings: &Couplings, partners: &BTreeSet<NodeId>) -> bool {
    let has_most = |it: &Coupling| 2 * it.weights.len() > partners.len();
    if couplings.len() + 1 < MIN_PHASES || !couplings.values().all(has_most) {
        return false;
    }
    let (mut whole, mut left) = (RBig::ZERO, RBig::ZERO);
    for coupling in couplings.values() {
        let weights = coupling.sorted_weights(partners);
        whole += distance(&weights, &RBig::ZERO);
        left += distance(&weights, &weights[weights.len() / 2]);
    }
    left * RBig::from(MIN_GAIN) <= whole
}

/// Each sum with a field in it, whose cosines and sines have these `names`.
fn rewritten(
    graph: &mut Graph,
    couplings: Couplings,
    partners: &BTreeSet<NodeId>,
    names: [NodeId; 2],
) -> FxHashMap<NodeId, NodeId> {
    let mut sums = BTreeMap::new();
    for ((sum, wave), coupling) in couplings {
        let mut weights = coupling.sorted_weights(partners);
        let strength = weights.swap_remove(weights.len() / 2);
        let terms = sums.entry(sum).or_insert_with(|| terms_of(graph, sum));
        for (&term, weight) in &coupling.terms {
            add_term(terms, term, -weight);
        }
        for &partner in partners {
            let departure = coupling.weight(partner) - &strength;
            add_term(terms, wave.with_partner(graph, partner), departure);
        }
        add_term(terms, wave.with_field(graph, names), strength);
    }
    let as_node = |(sum, terms)| (sum, node_of(graph, terms));
    sums.into_iter().map(as_node).collect()
}

impl Coupling {
    fn weight(&self, partner: NodeId) -> RBig {
        self.weights.get(&partner).cloned().unwrap_or_default()
    }

    /// The weights of all partners but the phase itself, whose term would be constant.
    fn sorted_weights(&self, partners: &BTreeSet<NodeId>) -> Vec<RBig> {
        let mut weights = Vec::from_iter(self.weights.values().cloned());
        weights.resize(weights.len().max(partners.len() - 1), RBig::ZERO);
        weights.sort();
        weights
    }
}

fn distance(weights: &[RBig], from: &RBig) -> RBig {
    let add = |sum: RBig, weight: &RBig| sum + (weight - from).abs();
    weights.iter().fold(RBig::ZERO, add)
}

impl Wave {
    fn with_partner(self, graph: &mut Graph, partner: NodeId) -> NodeId {
        let difference = graph.sub(self.phase, partner);
        let terms = terms_of(graph, difference);
        let argument = node_of(graph, terms);
        let function = if self.is_sine { Unary::Sin } else { Unary::Cos };
        let wave = graph.unary(function, argument);
        graph.product(self.factor, wave)
    }

    /// Its sum over the partners whose cosines and sines have these sums.
    fn with_field(self, graph: &mut Graph, [cosines, sines]: [NodeId; 2]) -> NodeId {
        let [cos, sin] = [Unary::Cos, Unary::Sin].map(|it| graph.unary(it, self.phase));
        let [along, across] = match self.is_sine {
            true => [sin, graph.neg(cos)],
            false => [cos, sin],
        };
        let products = [graph.mul(along, cosines), graph.mul(across, sines)];
        let total = graph.sum(products.into());
        graph.product(self.factor, total)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A sum for each of six phases, with waves of random kinds, lags and signs.
    fn oscillators(graph: &mut Graph, random: &mut fastrand::Rng) -> Vec<NodeId> {
        let rate = random.i32(1..=2);
        let mut kind = || {
            let function = [Unary::Sin, Unary::Cos][random.usize(..2)];
            (function, random.i32(-1..=1), random.bool())
        };
        let kinds = [kind(), kind()];
        let mut sums = Vec::new();
        for own in 0..6 {
            let mut terms = Sum::new();
            for (other, (function, lag, is_scaled)) in (0..7).flat_map(|j| kinds.map(|it| (j, it)))
            {
                let mut phase = Sum::from([(graph.variable(own), rate.into())]);
                add_term(&mut phase, graph.pi(), RBig::from(lag) / RBig::from(7));
                if other < 6 {
                    add_term(&mut phase, graph.variable(other), (-rate).into());
                }
                let (mut phase, mut weight) = (node_of(graph, phase), random.i32(20..24));
                if random.bool() {
                    phase = graph.neg(phase);
                    weight *= if function == Unary::Sin { -1 } else { 1 };
                }
                let (wave, pi) = (graph.unary(function, phase), graph.pi());
                let term = if is_scaled { graph.div(wave, pi) } else { wave };
                add_term(&mut terms, term, (weight * random.i32(0..80).min(1)).into());
            }
            sums.push(node_of(graph, terms));
        }
        sums
    }

    fn at(graph: &mut Graph, root: NodeId, point: &[NodeId]) -> NodeId {
        let value = |node| match node {
            Node::Variable(index) => Some(point[index as usize]),
            _ => None,
        };
        graph.replace_leaves(&[root], value)[0]
    }

    #[test]
    fn rewritten_sums_keep_their_values() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20 {
            let mut graph = Graph::default();
            let before = oscillators(&mut graph, &mut random);
            let mut after = before.clone();
            let fields = name_mean_fields(&mut graph, &mut after, 6);
            assert_eq!(fields.len(), 2);

            let mut point = Vec::from_iter((0..6).map(|_| graph.number(random.i32(-99..99))));
            for field in fields {
                point.push(at(&mut graph, field, &point));
            }
            for (before, after) in before.into_iter().zip(after) {
                let difference = graph.sub(before, after);
                let difference = at(&mut graph, difference, &point);
                assert!(graph.enclose(difference).unwrap().magnitude() < 1e-9);
            }
        }
    }
}
