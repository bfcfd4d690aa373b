//! Proving that the branches of an `if` meet, so that it has a kink and no jump.
//!
//! The test is solved for a variable, which is then replaced in the difference of the branches.
//! That is multiplied out exactly, and must vanish. Each step is an identity where all is defined.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::fold::bits;
use super::graph::{Graph, Node, NodeId};
use super::selector::Selector;
use crate::functions::Unary;

/// These bound the work on one `if`. Past them, it counts as a jump.
const MAX_TERMS: usize = 64;
const MAX_POWER: u32 = 16;
const MAX_BITS: usize = 1024;

/// Non-zero integer powers of nodes that are not multiplied out.
type Monomial = BTreeMap<NodeId, i32>;

/// With no coefficient of zero.
type Polynomial = BTreeMap<Monomial, RBig>;

type Known = FxHashMap<NodeId, Polynomial>;

impl Graph {
    /// Whether `a` is seen to equal `b` at each point where `test` is zero.
    pub(super) fn agree_where_zero(&mut self, test: NodeId, a: NodeId, b: NodeId) -> bool {
        let difference = self.sub(a, b);
        let mut parts = self.reachable([test]).into_iter().rev();
        let size = parts.find_map(|id| match self[id] {
            Node::Unary(Unary::Abs, inner) => Some((id, inner)),
            _ => None,
        });
        let cases = match size {
            Some((id, inner)) => vec![Some((id, inner)), Some((id, self.neg(inner)))],
            None => vec![None],
        };
        let vanishes = |case| self.at_zeros(test, difference, case) == Some(Polynomial::new());
        cases.into_iter().all(vanishes)
    }

    /// The value of `root` where `test` is zero and the two nodes of `case` are equal.
    fn at_zeros(
        &mut self,
        test: NodeId,
        root: NodeId,
        case: Option<(NodeId, NodeId)>,
    ) -> Option<Polynomial> {
        let expand = |graph: &mut Self, root, mut known: Known| {
            if let Some((id, value)) = case {
                let value = graph.expanded(value, known.clone())?;
                known.insert(id, value);
            }
            graph.expanded(root, known)
        };
        let mut rest = expand(self, test, Known::default())?;
        let lone = |monomial: &Monomial| match Vec::from_iter(monomial)[..] {
            [(&id, 1)] => Some(id),
            _ => None,
        };
        let candidates = Vec::from_iter(rest.keys().filter_map(lone));
        let solved = *(candidates.iter()).find(|&&id| self.has_variable(id))?;
        let factor = -RBig::ONE / rest.remove(&Monomial::from([(solved, 1)]))?;
        let known = Known::from_iter([(solved, product(&rest, &constant(factor))?)]);
        expand(self, root, known)
    }

    /// `root` multiplied out, with the `known` nodes replaced.
    fn expanded(&mut self, root: NodeId, mut known: Known) -> Option<Polynomial> {
        let minus_one = constant(RBig::NEG_ONE);
        for id in self.reachable([root]) {
            let value = match self[id] {
                _ if known.contains_key(&id) => continue,
                Node::Neg(a) => product(&known[&a], &minus_one)?,
                Node::Add(a, b) => sum(known[&a].clone(), &known[&b]),
                Node::Sub(a, b) => sum(product(&known[&b], &minus_one)?, &known[&a]),
                Node::Mul(a, b) => product(&known[&a], &known[&b])?,
                Node::Div(a, b) => product(&known[&a], &self.power_of(&known[&b], -1)?)?,
                Node::Powi(a, power) => self.power_of(&known[&a], power)?,
                Node::Select(Selector::Guard { kept, .. }, _, a, b) => {
                    known[&kept.first([a, b])[0]].clone()
                }
                Node::Select(_, test, a, b) if let Some(value) = as_constant(&known[&test]) => {
                    known[if value < RBig::ZERO { &a } else { &b }].clone()
                }
                node => {
                    let node = node.map(|operand| self.node_of(&known[&operand]));
                    let atom = self.insert(node);
                    match self.as_number(atom) {
                        Some(number) => constant(number.clone()),
                        None => Polynomial::from([(Monomial::from([(atom, 1)]), RBig::ONE)]),
                    }
                }
            };
            known.insert(id, Some(value).filter(is_small)?);
        }
        known.remove(&root)
    }

    fn power_of(&mut self, base: &Polynomial, power: i32) -> Option<Polynomial> {
        let factor = match Vec::from_iter(base)[..] {
            _ if power.unsigned_abs() > MAX_POWER => return None,
            _ if power >= 0 => base.clone(),
            [(monomial, coefficient)] => {
                let inverse = monomial.iter().map(|(&id, &power)| (id, -power));
                Polynomial::from([(inverse.collect(), RBig::ONE / coefficient)])
            }
            _ => Polynomial::from([(Monomial::from([(self.node_of(base), -1)]), RBig::ONE)]),
        };
        (0..power.abs()).try_fold(constant(RBig::ONE), |so_far, _| product(&so_far, &factor))
    }

    /// Equal polynomials give the same node.
    fn node_of(&mut self, polynomial: &Polynomial) -> NodeId {
        let mut terms = Vec::new();
        for (monomial, coefficient) in polynomial {
            let mut term = self.number(coefficient.clone());
            for (&id, &power) in monomial {
                let factor = self.raised(id, power);
                term = self.product(term, factor);
            }
            terms.push(term);
        }
        self.sum(terms)
    }
}

fn constant(value: RBig) -> Polynomial {
    Polynomial::from_iter((!value.is_zero()).then(|| (Monomial::new(), value)))
}

fn as_constant(polynomial: &Polynomial) -> Option<RBig> {
    let value = || polynomial.values().next().cloned().unwrap_or_default();
    polynomial.keys().all(Monomial::is_empty).then(value)
}

fn is_small(polynomial: &Polynomial) -> bool {
    let mut powers = polynomial.keys().flat_map(Monomial::values);
    polynomial.len() <= MAX_TERMS
        && polynomial.values().all(|it| bits(it) <= MAX_BITS)
        && powers.all(|power| power.unsigned_abs() <= MAX_POWER)
}

fn sum(mut total: Polynomial, other: &Polynomial) -> Polynomial {
    for (monomial, coefficient) in other {
        *total.entry(monomial.clone()).or_default() += coefficient;
    }
    total.retain(|_, coefficient| !coefficient.is_zero());
    total
}

fn product(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    if a.len() * b.len() > MAX_TERMS {
        return None;
    }
    let mut total = Polynomial::new();
    for (first, x) in a {
        for (second, y) in b {
            let mut monomial = first.clone();
            for (&id, &power) in second {
                *monomial.entry(id).or_default() += power;
            }
            monomial.retain(|_, power| *power != 0);
            *total.entry(monomial).or_default() += x * y;
        }
    }
    total.retain(|_, coefficient| !coefficient.is_zero());
    Some(total)
}
