//! Expressions multiplied out in exact arithmetic, as polynomials in their other parts.
//!
//! An expansion has the expression's value wherever that is defined, and may be defined elsewhere
//! too: `x/x` becomes 1. So it shows what cancels, and must never replace the expression.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use crate::expr::{Graph, Node, NodeId};

/// The terms that one [`Expander`] may write in all, which bounds its time.
const MAX_WORK: usize = 50_000;

/// A product stays unexpanded if it has more terms, a higher power or a longer coefficient.
const MAX_TERMS: usize = 256;
const MAX_POWER: i32 = 64;
const MAX_BITS: usize = 4096;

/// Powers of variables and of other nodes that are not multiplied out. None is 0.
pub(crate) type Monomial = BTreeMap<NodeId, i32>;

/// The coefficient of each monomial. None is 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polynomial(pub BTreeMap<Monomial, RBig>);

impl Polynomial {
    fn constant(value: RBig) -> Self {
        let mut constant = Self::default();
        constant.add_term(Monomial::new(), value);
        constant
    }

    fn power_of(id: NodeId, power: i32) -> Self {
        Self([([(id, power)].into(), RBig::ONE)].into())
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: RBig) {
        let sum = self.0.remove(&monomial).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(monomial, sum);
        }
    }

    /// `self + factor·other`
    pub fn plus(mut self, factor: &RBig, other: &Self) -> Self {
        for (monomial, coefficient) in &other.0 {
            self.add_term(monomial.clone(), factor * coefficient);
        }
        self
    }

    /// Whether its powers and coefficients are small enough to go on with.
    pub fn is_modest(&self) -> bool {
        self.0.iter().all(|(monomial, coefficient)| {
            let bits = coefficient.numerator().bit_len() + coefficient.denominator().bit_len();
            bits <= MAX_BITS && monomial.values().all(|power| power.abs() <= MAX_POWER)
        })
    }
}

pub(crate) struct Expander {
    /// A copy of the system's graph, with the nodes that expansions refer to.
    pub graph: Graph,
    work: usize,
}

impl Expander {
    pub fn new(graph: &Graph) -> Self {
        Self {
            graph: graph.clone(),
            work: 0,
        }
    }

    /// Counts so many terms as written. It is `None` once there have been too many.
    pub fn spend(&mut self, terms: usize) -> Option<()> {
        self.work += terms;
        (self.work <= MAX_WORK).then_some(())
    }

    /// The expansions of `roots`, with a polynomial in place of one variable if that is given.
    pub fn expand(
        &mut self,
        roots: &[NodeId],
        replaced: Option<(NodeId, Polynomial)>,
    ) -> Option<Vec<Polynomial>> {
        let mut done = FxHashMap::from_iter(replaced);
        for id in self.graph.reachable(roots.iter().copied()) {
            if !done.contains_key(&id) {
                let expansion = self.multiplied_out(self.graph[id], &done);
                let expansion = expansion.unwrap_or_else(|| self.kept_whole(id, &done));
                self.spend(1 + expansion.0.len())?;
                done.insert(id, expansion);
            }
        }
        Some(roots.iter().map(|root| done[root].clone()).collect())
    }

    /// The polynomial as an expression. Equal polynomials give the same node.
    pub fn node(&mut self, polynomial: &Polynomial) -> NodeId {
        self.work += polynomial.0.len();
        let graph = &mut self.graph;
        let term = |(monomial, coefficient): (&Monomial, &RBig)| {
            let coefficient = graph.number(coefficient.clone());
            monomial.iter().fold(coefficient, |product, (&id, &power)| {
                let factor = graph.raised(id, power);
                graph.product(product, factor)
            })
        };
        let terms = polynomial.0.iter().map(term).collect();
        self.graph.sum(terms)
    }

    fn multiplied_out(
        &mut self,
        node: Node,
        done: &FxHashMap<NodeId, Polynomial>,
    ) -> Option<Polynomial> {
        let expansion = match node {
            Node::Neg(a) => Polynomial::default().plus(&RBig::NEG_ONE, &done[&a]),
            Node::Add(a, b) => done[&a].clone().plus(&RBig::ONE, &done[&b]),
            Node::Sub(a, b) => done[&a].clone().plus(&RBig::NEG_ONE, &done[&b]),
            Node::Mul(a, b) => self.product(&done[&a], &done[&b])?,
            Node::Div(a, b) => {
                let inverse = self.inverse(&done[&b]);
                self.product(&done[&a], &inverse)?
            }
            Node::Powi(a, power) if power.abs() <= MAX_POWER => {
                let base = match power {
                    ..0 => self.inverse(&done[&a]),
                    _ => done[&a].clone(),
                };
                let one = Polynomial::constant(RBig::ONE);
                (0..power.abs()).try_fold(one, |so_far, _| self.product(&so_far, &base))?
            }
            _ => return None,
        };
        expansion.is_modest().then_some(expansion)
    }

    /// The operation on its expanded operands, as a number or else as a single factor.
    fn kept_whole(&mut self, id: NodeId, done: &FxHashMap<NodeId, Polynomial>) -> Polynomial {
        let node = self.graph[id].map(|operand| self.node(&done[&operand]));
        let id = self.graph.insert(node);
        match self.graph.as_number(id) {
            Some(value) => Polynomial::constant(value.clone()),
            None => Polynomial::power_of(id, 1),
        }
    }

    fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        self.spend(Some(a.0.len() * b.0.len()).filter(|&terms| terms <= MAX_TERMS)?)?;
        let mut product = Polynomial::default();
        for (left, of_left) in &a.0 {
            for (right, of_right) in &b.0 {
                let mut monomial = left.clone();
                for (&id, power) in right {
                    *monomial.entry(id).or_default() += power;
                }
                monomial.retain(|_, power| *power != 0);
                product.add_term(monomial, of_left * of_right);
            }
        }
        product.is_modest().then_some(product)
    }

    fn inverse(&mut self, divisor: &Polynomial) -> Polynomial {
        match divisor.0.first_key_value() {
            Some((monomial, coefficient)) if divisor.0.len() == 1 => {
                let inverted = monomial.iter().map(|(&id, &power)| (id, -power));
                Polynomial([(inverted.collect(), RBig::ONE / coefficient)].into())
            }
            _ => Polynomial::power_of(self.node(divisor), -1),
        }
    }
}
