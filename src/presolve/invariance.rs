//! Proving that a system stays the same when its variables change places and signs.

use std::collections::BTreeSet;

use dashu_ratio::RBig;

use super::expansion::{Expander, Polynomial};
use crate::expr::{Form, Graph, Node, NodeId};
use crate::interval::Interval;
use crate::system::{Domain, Draft, Relation};

/// A variable, or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signed {
    pub variable: usize,
    pub is_negated: bool,
}

impl Signed {
    pub fn plain(variable: usize) -> Self {
        Self {
            variable,
            is_negated: false,
        }
    }

    pub fn of(self, domain: &[Interval]) -> Interval {
        let side = domain[self.variable];
        if self.is_negated { -side } else { side }
    }

    /// What it becomes when each variable is replaced by its image.
    pub fn under(self, images: &[Self]) -> Self {
        let mut image = images[self.variable];
        image.is_negated ^= self.is_negated;
        image
    }
}

/// What a root must make of an expression.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Demand {
    Zero,
    NotZero,
    NotNegative,
    Positive,
    Defined,
}

/// All that makes a point of the domain a root, with each expression multiplied out.
type Demands = BTreeSet<(Demand, NodeId)>;

pub(super) struct Invariance<'s> {
    system: &'s Draft,
    /// Its budget is for all proofs together.
    expander: Expander,
    /// For each variable, whether its range is its own negative.
    is_even: Vec<bool>,
    constraints: Vec<(Demand, NodeId)>,
    /// Found when first wanted.
    demands: Option<Demands>,
}

impl<'s> Invariance<'s> {
    pub fn new(system: &'s Draft) -> Self {
        let mut expander = Expander::new(&system.graph);
        let graph = &mut expander.graph;
        let is_even = system.variables.iter().map(|it| is_even(graph, it.domain));
        let is_even = is_even.collect();
        let constraints = system.constraints.iter().filter_map(|it| {
            let (demand, larger, smaller) = match it.relation {
                Relation::Implied => return None,
                Relation::Equal => (Demand::Zero, it.lhs, it.rhs),
                Relation::AtLeast => (Demand::NotNegative, it.lhs, it.rhs),
                Relation::AtMost => (Demand::NotNegative, it.rhs, it.lhs),
                Relation::Above => (Demand::Positive, it.lhs, it.rhs),
                Relation::Below => (Demand::Positive, it.rhs, it.lhs),
            };
            Some((demand, graph.sub(larger, smaller)))
        });
        Self {
            constraints: constraints.collect(),
            system,
            expander,
            is_even,
            demands: None,
        }
    }

    pub fn may_negate(&self, variable: usize) -> bool {
        self.is_even[variable]
    }

    /// What has exactly the range of a variable.
    pub fn possible_images(&self, of: usize) -> Vec<Signed> {
        let variables = &self.system.variables;
        let alike = (0..variables.len()).filter(|&j| variables[j].domain == variables[of].domain);
        let both = |variable| {
            [false, true].map(|is_negated| Signed {
                variable,
                is_negated,
            })
        };
        let all = alike.flat_map(both);
        all.filter(|it| !it.is_negated || self.is_even[of])
            .collect()
    }

    /// Whether a point is a root just if these possible `images` of its coordinates are one.
    pub fn holds_under(&mut self, images: &[Signed]) -> bool {
        if self.demands.is_none() {
            self.demands = self.demands_on(&Vec::from_iter((0..images.len()).map(Signed::plain)));
        }
        self.demands.is_some() && self.demands_on(images) == self.demands
    }

    /// An expansion may be defined where its expression is not, so each operation that can be
    /// undefined makes a demand of its own. That would be false of an `if`, which is refused.
    fn demands_on(&mut self, images: &[Signed]) -> Option<Demands> {
        let graph = &mut self.expander.graph;
        let leaves = Vec::from_iter(images.iter().map(|it| {
            let variable = graph.variable(it.variable);
            if it.is_negated {
                graph.neg(variable)
            } else {
                variable
            }
        }));
        let (mut demands, nodes): (Vec<_>, Vec<_>) = self.constraints.iter().copied().unzip();
        let nodes = graph.replace_leaves(&nodes, |leaf| match leaf {
            Node::Variable(j) => Some(leaves[j as usize]),
            _ => None,
        });
        let mut nodes = graph.simplify(&nodes, Form::Terms);
        for id in graph.reachable(nodes.clone()) {
            let (demand, node) = match graph[id] {
                Node::Select(..) => return None,
                Node::Div(_, divisor) | Node::Powi(divisor, ..0) => (Demand::NotZero, divisor),
                Node::Pow(..) | Node::Unary(..) | Node::Binary(..) if !graph.is_total(id) => {
                    (Demand::Defined, id)
                }
                _ => continue,
            };
            demands.push(demand);
            nodes.push(node);
        }
        let expansions = self.expander.expand(&nodes, None)?;
        let in_one_form = |(demand, mut expansion): (Demand, Polynomial)| {
            let leads_below_zero = expansion
                .0
                .values()
                .next()
                .is_some_and(|it| *it < RBig::ZERO);
            if leads_below_zero && matches!(demand, Demand::Zero | Demand::NotZero) {
                expansion = Polynomial::default().plus(&RBig::NEG_ONE, &expansion);
            }
            (demand, self.expander.node(&expansion))
        };
        Some(
            demands
                .into_iter()
                .zip(expansions)
                .map(in_one_form)
                .collect(),
        )
    }
}

fn is_even(graph: &mut Graph, domain: Domain) -> bool {
    match domain {
        Domain::Angle | Domain::Range(None, None) => true,
        Domain::Range(Some(lower), Some(upper)) => {
            let sum = graph.add(lower, upper);
            let sum = graph.simplify(&[sum], Form::Terms)[0];
            graph.as_number(sum).is_some_and(RBig::is_zero)
        }
        Domain::Range(..) => false,
    }
}
