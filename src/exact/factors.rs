//! The factors of an expression: where it is defined, it is zero exactly where one of them is.

use std::collections::BTreeMap;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::normal_form::Normalizer;
use super::polynomial::Polynomial;
use super::univariate::{in_integers, square_free};
use crate::expr::{Graph, Node, NodeId};
use crate::functions::{Binary, Unary};

/// A polynomial of higher degree is put in Horner's form, which is far cheaper to expand.
const MAX_DEGREE_AS_WRITTEN: u32 = 20;

/// An expression with more parts than this is its own one factor.
const MAX_PARTS: usize = 400;

/// The largest whole multiple of a logarithm that becomes a power.
const MAX_LOGARITHM_POWER: u32 = 12;

#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub node: NodeId,
    /// The order to which the expression vanishes with it, if that is a whole number.
    pub power: Option<u32>,
    /// Its coefficients, if it is a square-free polynomial in a variable.
    pub(super) polynomial: Option<Vec<IBig>>,
}

/// The factors of `root`. Logarithms are added up only if they are `real`.
pub(crate) fn factors(graph: &mut Graph, root: NodeId, is_real: bool) -> Vec<Factor> {
    let mut factoring = Factoring {
        normalizer: Normalizer::new(graph),
        is_real,
        pending: vec![(root, Some(1))],
        found: BTreeMap::new(),
    };
    for _ in 0..MAX_PARTS {
        match factoring.pending.pop() {
            Some((node, power)) => factoring.split(node, power),
            None => return factoring.found.into_values().collect(),
        }
    }
    vec![Factor {
        node: root,
        power: Some(1),
        polynomial: None,
    }]
}

struct Factoring<'g> {
    normalizer: Normalizer<'g>,
    is_real: bool,
    pending: Vec<(NodeId, Option<u32>)>,
    found: BTreeMap<NodeId, Factor>,
}

impl Factoring<'_> {
    fn split(&mut self, id: NodeId, power: Option<u32>) {
        let graph = &*self.normalizer.graph;
        let is_zero = |id| graph.as_number(id).is_some_and(RBig::is_zero);
        match graph[id] {
            Node::Sub(a, b) | Node::Sub(b, a) if is_zero(b) => self.pending.push((a, power)),
            Node::Neg(a) | Node::Div(a, _) => self.pending.push((a, power)),
            Node::Mul(a, b) => self.pending.extend([(a, power), (b, power)]),
            Node::Powi(a, k @ 1..) => self.pending.push((a, times(power, k.unsigned_abs()))),
            Node::Powi(..) | Node::Unary(Unary::Exp, _) => {}
            Node::Number(_) if !is_zero(id) => {}
            Node::Pow(a, _) | Node::Unary(Unary::Sqrt | Unary::Cbrt | Unary::Abs, a) => {
                self.pending.push((a, None))
            }
            Node::Binary(kind @ (Binary::BesselJ | Binary::BesselI), order, a)
                if self.is_real && graph.as_number(order).is_some_and(|it| *it > RBig::ZERO) =>
            {
                self.split_bessel(kind, order, a, power)
            }
            Node::Add(..) | Node::Sub(..) | Node::Variable(_) => self.split_sum(id, power),
            _ => self.keep(id, power, None),
        }
    }

    /// For `v > 0`, `I(v, a)` and `J(v, a)` vanish as `aᵛ` at 0. The first has no other real zero, and
    /// those of the second lie beyond ±v (DLMF 10.21.3).
    fn split_bessel(&mut self, kind: Binary, order: NodeId, a: NodeId, power: Option<u32>) {
        let graph = &mut *self.normalizer.graph;
        let whole = graph.as_number(order).filter(|it| it.is_int());
        let whole = whole.and_then(|it| u32::try_from(it.numerator()).ok());
        self.pending.push((a, whole.and_then(|k| times(power, k))));
        if kind == Binary::BesselJ {
            let size = graph.unary(Unary::Abs, a);
            let beyond = graph.insert(Node::Binary(Binary::Max, size, order));
            let rest = graph.insert(Node::Binary(kind, order, beyond));
            self.keep(rest, power, None);
        }
    }

    fn split_sum(&mut self, id: NodeId, power: Option<u32>) {
        let form = self.normalizer.form(id);
        if let Some(product) = self.without_logarithms(&form.numerator) {
            return self.keep(product, power, None);
        } else if form.numerator == Polynomial::atom(id) && !self.is_variable(id)
            || form.numerator.is_zero()
        {
            return self.keep(id, power, None);
        }
        let numerator = self.normalizer.without_divisors(form.numerator.clone());
        let (content, rest) = numerator.without_content();
        let is_as_written = content.is_empty()
            && numerator == form.numerator
            && form.as_polynomial().is_some()
            && rest.degree() <= MAX_DEGREE_AS_WRITTEN
            && !self.has_exponential(&rest);
        for (atom, k) in content {
            match self.is_variable(atom) {
                true => self.keep(atom, times(power, k), Some(vec![IBig::ZERO, IBig::ONE])),
                false => self.pending.push((atom, times(power, k))),
            }
        }
        let univariate = rest.as_univariate();
        let parts =
            univariate.and_then(|(atom, coefficients)| Some((atom, square_free(&coefficients)?)));
        let Some((atom, parts)) = parts else {
            if rest.as_constant().is_none() {
                let node = if is_as_written {
                    id
                } else {
                    rest.to_node(self.normalizer.graph)
                };
                self.keep(node, power, None);
            }
            return;
        };
        for (coefficients, k) in &parts {
            let node = match is_as_written && parts.len() == 1 && *k == 1 {
                true => id,
                false => Polynomial::univariate(atom, coefficients).to_node(self.normalizer.graph),
            };
            let polynomial = self.is_variable(atom).then(|| in_integers(coefficients));
            self.keep(node, times(power, *k), polynomial);
        }
    }

    /// `Σ k·log(a) + c` is zero where `Π aᵏ - exp(-c)` is, whose slopes are far tamer.
    fn without_logarithms(&mut self, sum: &Polynomial) -> Option<NodeId> {
        let graph = &mut *self.normalizer.graph;
        let (mut sides, mut rest) = ([graph.number(1); 2], Polynomial::default());
        let mut count = 0;
        for (monomial, value) in &sum.0 {
            match Vec::from_iter(monomial)[..] {
                _ if monomial.keys().all(|&atom| !graph.has_variable(atom)) => {
                    rest.0.insert(monomial.clone(), -value.clone());
                }
                [(&atom, 1)] if let Node::Unary(Unary::Log, a) = graph[atom] => {
                    let k = i32::try_from(value.numerator())
                        .ok()
                        .filter(|_| value.is_int())?;
                    let size = Some(k.unsigned_abs()).filter(|&it| it <= MAX_LOGARITHM_POWER)?;
                    let (side, factor) =
                        (&mut sides[usize::from(k < 0)], graph.raised(a, size as i32));
                    *side = graph.product(*side, factor);
                    count += 1;
                }
                _ => return None,
            }
        }
        (self.is_real && count > 1).then(|| {
            let exponent = rest.to_node(graph);
            let scale = graph.unary(Unary::Exp, exponent);
            let right = graph.product(scale, sides[1]);
            graph.sub(sides[0], right)
        })
    }

    fn is_variable(&self, id: NodeId) -> bool {
        matches!(self.normalizer.graph[id], Node::Variable(_))
    }

    /// Whether one occurs in several terms, so that it pays to take it out of them.
    fn has_exponential(&self, sum: &Polynomial) -> bool {
        let graph = &*self.normalizer.graph;
        let atoms = sum.0.keys().flat_map(|monomial| monomial.keys());
        let is_exponential = |&&id: &&NodeId| {
            matches!(graph[id], Node::Unary(Unary::Exp, _)) && graph.has_variable(id)
        };
        atoms.filter(is_exponential).count() > 1
    }

    fn keep(&mut self, node: NodeId, power: Option<u32>, polynomial: Option<Vec<IBig>>) {
        let new = Factor {
            node,
            power: Some(0),
            polynomial,
        };
        let factor = self.found.entry(node).or_insert(new);
        factor.power = factor.power.zip(power).and_then(|(a, b)| a.checked_add(b));
    }
}

fn times(power: Option<u32>, k: u32) -> Option<u32> {
    power?.checked_mul(k)
}
