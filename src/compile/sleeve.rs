//! The equations as polynomials in one variable, whose coefficients depend on the others.
//!
//! Over a box the coefficients are intervals, and the polynomial is a *sleeve* around the equation.

use std::collections::BTreeMap;

use allroots_codegen::Settings;
use rustc_hash::FxHashMap;

use super::equations::{Equations, evaluation};
use super::program::Program;
use crate::expr::{Graph, Node, NodeId};

/// The products of coefficients allowed in multiplying out one equation. It trades the time to
/// compile for how large a product of sums still gets a sleeve.
const MAX_PRODUCTS: usize = 2000;

/// Each variable's sleeves start from a copy of the graph, so a larger system gets none.
const MAX_NODES_TIMES_VARIABLES: usize = 10_000_000;

/// The sleeves in one variable, of the equations that are polynomial in it.
pub(crate) struct Sleeves {
    /// For each sleeve, the powers that it has, from the highest down.
    pub powers: Vec<Vec<u32>>,
    /// Their coefficients, one sleeve after another.
    pub coefficients: Program,
}

impl Sleeves {
    /// `None` if no equation is polynomial in the variable, or the system is too large.
    pub(super) fn new(
        graph: &Graph,
        equations: &Equations,
        variable: usize,
        settings: Settings,
    ) -> Option<Self> {
        if graph.len() * equations.partials.columns() > MAX_NODES_TIMES_VARIABLES {
            return None;
        }
        let mut graph = graph.clone();
        let (mut powers, mut coefficients) = (Vec::new(), Vec::new());
        for &equation in &equations.nodes {
            let mut expansion = Expansion {
                graph: &mut graph,
                products_left: MAX_PRODUCTS,
            };
            if let Some(terms) = expansion.of(equation, variable) {
                powers.push(terms.keys().rev().copied().collect());
                coefficients.extend(terms.values().rev());
            }
        }
        let program =
            (!powers.is_empty()).then(|| evaluation(&graph, &coefficients, &[], settings));
        Some(Self {
            powers,
            coefficients: program?.ok()?,
        })
    }
}

/// A polynomial, as the coefficient of each power.
type Terms = BTreeMap<u32, NodeId>;

struct Expansion<'g> {
    graph: &'g mut Graph,
    products_left: usize,
}

impl Expansion<'_> {
    /// `root` multiplied out, if it has the variable and is a polynomial in it.
    fn of(&mut self, root: NodeId, variable: usize) -> Option<Terms> {
        // Only the nodes that depend on the variable are entered.
        let mut expanded = FxHashMap::<NodeId, Terms>::default();
        for id in self.graph.reachable([root]) {
            let node = self.graph[id];
            let depends = |operand| expanded.contains_key(&operand);
            if node != Node::Variable(variable as u32) && !node.operands().any(depends) {
                continue;
            }
            let of = |id| {
                expanded
                    .get(&id)
                    .cloned()
                    .unwrap_or_else(|| Terms::from([(0, id)]))
            };
            let terms = match node {
                Node::Variable(_) => Terms::from([(1, self.graph.number(1))]),
                Node::Neg(a) => self.map(of(a), Graph::neg),
                Node::Add(a, b) => self.sum(of(a), of(b)),
                Node::Sub(a, b) => {
                    let negated = self.map(of(b), Graph::neg);
                    self.sum(of(a), negated)
                }
                Node::Mul(a, b) => self.product(&of(a), &of(b))?,
                Node::Div(a, b) if !depends(b) => self.map(of(a), |graph, c| graph.div(c, b)),
                Node::Powi(a, power @ 1..) => self.power(&of(a), power.unsigned_abs())?,
                _ => return None,
            };
            expanded.insert(id, terms);
        }
        expanded.remove(&root)
    }

    fn map(&mut self, mut terms: Terms, change: impl Fn(&mut Graph, NodeId) -> NodeId) -> Terms {
        for coefficient in terms.values_mut() {
            *coefficient = change(self.graph, *coefficient);
        }
        terms
    }

    fn sum(&mut self, mut a: Terms, b: Terms) -> Terms {
        for (power, coefficient) in b {
            self.add_term(&mut a, power, coefficient);
        }
        a
    }

    fn add_term(&mut self, terms: &mut Terms, power: u32, coefficient: NodeId) {
        (terms.entry(power))
            .and_modify(|sum| *sum = self.graph.add(*sum, coefficient))
            .or_insert(coefficient);
    }

    fn product(&mut self, a: &Terms, b: &Terms) -> Option<Terms> {
        self.products_left = self.products_left.checked_sub(a.len() * b.len())?;
        let mut product = Terms::new();
        for (&i, &left) in a {
            for (&j, &right) in b {
                let coefficient = self.graph.product(left, right);
                self.add_term(&mut product, i.checked_add(j)?, coefficient);
            }
        }
        Some(product)
    }

    /// By squaring. The exponent is positive.
    fn power(&mut self, base: &Terms, exponent: u32) -> Option<Terms> {
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base)?;
            }
        }
        Some(power)
    }
}
