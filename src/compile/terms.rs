//! The equations as sums of terms, each a coefficient times powers of the variables.

use std::collections::BTreeMap;

use allroots_codegen::Settings;

use super::equations::{Equations, evaluation};
use super::program::Program;
use crate::expr::{Graph, Node};
use crate::presolve::{Expander, Monomial, Polynomial};

pub(crate) struct Terms {
    /// For each equation and each of its terms, the power of every variable, from -64 to 64.
    pub powers: Vec<Vec<Vec<i32>>>,
    /// The coefficients, in the same order. They hold all that is no power, such as `sin(x)`.
    pub coefficients: Program,
}

impl Terms {
    /// It is `None` if there are too many.
    pub(super) fn new(graph: &Graph, equations: &Equations, settings: Settings) -> Option<Self> {
        let mut expander = Expander::new(graph);
        let (mut powers, mut coefficients) = (Vec::new(), Vec::new());
        for equation in expander.expand(&equations.nodes, None)? {
            let terms = by_powers(&expander.graph, equation, equations.partials.columns());
            coefficients.extend(terms.values().map(|it| expander.node(it)));
            powers.push(terms.into_keys().collect());
        }
        Some(Self {
            powers,
            coefficients: evaluation(&expander.graph, &coefficients, &[], settings).ok()?,
        })
    }
}

fn by_powers(graph: &Graph, sum: Polynomial, variables: usize) -> BTreeMap<Vec<i32>, Polynomial> {
    let mut terms = BTreeMap::<_, Polynomial>::new();
    for (monomial, coefficient) in sum.0 {
        let (mut powers, mut rest) = (vec![0; variables], Monomial::new());
        for (id, power) in monomial {
            match graph[id] {
                Node::Variable(index) => powers[index as usize] = power,
                _ => _ = rest.insert(id, power),
            }
        }
        terms.entry(powers).or_default().add_term(rest, coefficient);
    }
    terms
}
