//! A constraint in the form that kernels work with.

use crate::expr::{Form, Graph, NodeId};
use crate::interval::Interval;
use crate::system::{Constraint, Relation};

/// A constraint as `node ∈ range`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub node: NodeId,
    pub range: Interval,
    pub relation: Relation,
}

impl Goal {
    /// An expression's relation to zero.
    pub fn new(node: NodeId, relation: Relation) -> Self {
        let range = range_of(relation);
        Self {
            node,
            range,
            relation,
        }
    }

    pub fn of(graph: &mut Graph, constraint: &Constraint) -> Self {
        Self::new(
            graph.sub(constraint.lhs, constraint.rhs),
            constraint.relation,
        )
    }
}

pub(super) fn simplified(graph: &mut Graph, goals: &[Goal], form: Form) -> Vec<Goal> {
    let rewritten = graph.simplify(&Vec::from_iter(goals.iter().map(|goal| goal.node)), form);
    let pairs = goals.iter().zip(rewritten);
    pairs.map(|(&goal, node)| Goal { node, ..goal }).collect()
}

fn range_of(relation: Relation) -> Interval {
    match relation {
        Relation::Equal | Relation::Implied => Interval::ZERO,
        Relation::AtMost | Relation::Below => Interval::between(f64::NEG_INFINITY, 0.0),
        Relation::AtLeast | Relation::Above => Interval::between(0.0, f64::INFINITY),
    }
}
