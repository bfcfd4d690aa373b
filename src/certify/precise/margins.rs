//! All that a root must meet beside the equations, as numbers that may not be negative.

use crate::expr::{Node, NodeId};
use crate::interpret::Interpreter;
use crate::precise::{Enclosure, Precise};
use crate::system::{Domain, Draft, Relation};

/// How far a box is inside one bound, side condition or function's domain.
pub(super) struct Margin {
    /// It is `None` if it may be undefined.
    pub value: Option<Precise>,
    /// Whether it may not be zero either.
    is_strict: bool,
}

impl Margin {
    pub fn is_positive(&self) -> bool {
        self.value.as_ref().is_some_and(Precise::is_positive)
    }

    pub fn is_violated(&self) -> bool {
        let is_violated =
            |x: &Precise| x.is_negative() || self.is_strict && x.is_at_most(&Precise::ZERO);
        self.value.as_ref().is_some_and(is_violated)
    }
}

/// What doubles have left in doubt about a box. All else is proved to hold on it.
#[derive(Clone, Debug)]
pub(crate) struct Doubts {
    /// For each variable, whether it may reach a bound.
    pub variables: Vec<bool>,
    /// For each side condition, whether it may fail or be undefined.
    pub conditions: Vec<bool>,
}

pub(super) struct Margins<'s> {
    /// Each finite bound: its variable, and whether it is the upper one.
    bounds: Vec<(usize, bool, Interpreter<'s>)>,
    /// The angles that a side condition reads, for which the ends of the turn are edges.
    angles: Vec<usize>,
    /// Each side condition, and whether it is strict.
    conditions: Vec<(Interpreter<'s>, bool)>,
}

impl<'s> Margins<'s> {
    pub fn new(system: &'s Draft) -> Self {
        let graph = &system.graph;
        let difference = |a: NodeId, b: Option<NodeId>| Interpreter::new(graph, vec![(a, b)]);
        let mut bounds = Vec::new();
        for (j, variable) in system.variables.iter().enumerate() {
            if let Domain::Range(lower, upper) = variable.domain {
                bounds.extend(lower.map(|bound| (j, false, difference(bound, None))));
                bounds.extend(upper.map(|bound| (j, true, difference(bound, None))));
            }
        }
        let (mut conditions, mut sides) = (Vec::new(), Vec::new());
        for constraint in &system.constraints {
            let (greater, lesser) = match constraint.relation {
                Relation::AtLeast | Relation::Above => (constraint.lhs, constraint.rhs),
                Relation::AtMost | Relation::Below => (constraint.rhs, constraint.lhs),
                Relation::Equal | Relation::Implied => continue,
            };
            let is_strict = matches!(constraint.relation, Relation::Above | Relation::Below);
            conditions.push((difference(greater, Some(lesser)), is_strict));
            sides.extend([greater, lesser]);
        }
        let angle = |id: NodeId| match graph[id] {
            Node::Variable(j) if system.variables[j as usize].domain == Domain::Angle => {
                Some(j as usize)
            }
            _ => None,
        };
        let angles = graph.reachable(sides).into_iter().filter_map(angle);
        Self {
            bounds,
            angles: angles.collect(),
            conditions,
        }
    }

    /// The margins that are in doubt over a box, always as many and in the same order.
    pub fn over(
        &self,
        doubts: &Doubts,
        domain: &[Precise],
        parameters: &[Precise],
        bits: usize,
    ) -> Vec<Margin> {
        let closed = |value| Margin {
            value,
            is_strict: false,
        };
        let mut margins = Vec::new();
        for (j, is_upper, bound) in self.bounds.iter().filter(|it| doubts.variables[it.0]) {
            let bound = bound.values(domain, parameters, bits);
            let excess = bound.map(|bound| domain[*j].with_bits(bits).minus(&bound[0]));
            margins.push(closed(
                excess.map(|x| if *is_upper { x.negated() } else { x }),
            ));
        }
        for &j in self.angles.iter().filter(|&&j| doubts.variables[j]) {
            margins.push(closed(Some(Precise::pi(bits).minus(&domain[j].abs()))));
        }
        let conditions = self.conditions.iter().zip(&doubts.conditions);
        for ((condition, is_strict), _) in conditions.filter(|&(_, &is_in_doubt)| is_in_doubt) {
            let (values, edges) = condition.where_defined(domain, parameters, bits);
            margins.extend(edges.into_iter().map(closed));
            margins.push(Margin {
                value: values.and_then(|mut values| values.pop()),
                is_strict: *is_strict,
            });
        }
        margins
    }
}
