//! Where a box lies with respect to the variables' ranges and the side conditions.

use crate::expr::Node;
use crate::interpret::Interpreter;
use crate::precise::{Enclosure, Precise};
use crate::system::{Domain, Draft, Relation};

/// The order is from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    Outside,
    Unknown,
    Inside,
}

/// One thing that a root must satisfy beside the equations.
enum Limit<'s> {
    /// This variable is at least the expression.
    Lower(usize, Interpreter<'s>),
    Upper(usize, Interpreter<'s>),
    /// A side condition reads this angle, so it must be on the turn from -pi to pi.
    Turn(usize),
    /// The expression is not negative, and not zero either if the inequality is strict.
    Condition {
        margin: Interpreter<'s>,
        is_strict: bool,
    },
}

pub(super) struct Limits<'s> {
    limits: Vec<Limit<'s>>,
    /// Whether each variable is an angle.
    pub angles: Vec<bool>,
}

impl<'s> Limits<'s> {
    pub fn new(system: &'s Draft) -> Self {
        let difference = |a, b| Interpreter::new(&system.graph, vec![(a, b)]);
        let mut limits = Vec::new();
        for (j, variable) in system.variables.iter().enumerate() {
            if let Domain::Range(lower, upper) = variable.domain {
                limits.extend(lower.map(|bound| Limit::Lower(j, difference(bound, None))));
                limits.extend(upper.map(|bound| Limit::Upper(j, difference(bound, None))));
            }
        }
        for constraint in &system.constraints {
            let (greater, lesser) = match constraint.relation {
                Relation::AtLeast | Relation::Above => (constraint.lhs, constraint.rhs),
                Relation::AtMost | Relation::Below => (constraint.rhs, constraint.lhs),
                Relation::Equal | Relation::Implied => continue,
            };
            for id in system.graph.reachable([greater, lesser]) {
                if let Node::Variable(j) = system.graph[id]
                    && system.variables[j as usize].domain == Domain::Angle
                {
                    limits.push(Limit::Turn(j as usize));
                }
            }
            limits.push(Limit::Condition {
                margin: difference(greater, Some(lesser)),
                is_strict: matches!(constraint.relation, Relation::Above | Relation::Below),
            });
        }
        let angles = system
            .variables
            .iter()
            .map(|it| it.domain == Domain::Angle)
            .collect();
        Self { limits, angles }
    }

    /// Whether each angle's side meets the turn from -pi to pi. Its ends are no edge of the domain:
    /// a solution just past one of them is a root just inside the other.
    pub fn is_in_turn(&self, bounds: &[Precise], bits: usize) -> bool {
        let mut sides = bounds.iter().zip(&self.angles);
        sides.all(|(side, is_angle)| !is_angle || side.meets(&Precise::pi(bits).symmetric()))
    }

    pub fn place(&self, domain: &[Precise], parameters: &[Precise], bits: usize) -> Place {
        let value = |of: &Interpreter| of.values(domain, parameters, bits)?.pop();
        let place = |limit: &Limit| match limit {
            Limit::Lower(j, bound) => Some(by_sign(&domain[*j].minus(&value(bound)?), false)),
            Limit::Upper(j, bound) => Some(by_sign(&value(bound)?.minus(&domain[*j]), false)),
            Limit::Turn(j) => (domain[*j].is_interior_to(&Precise::pi(bits).lower().symmetric()))
                .then_some(Place::Inside),
            Limit::Condition { margin, is_strict } => {
                let (margin, edges) = margin.where_defined(domain, parameters, bits);
                let place = |x: Option<&Precise>, is_strict| {
                    x.map_or(Place::Unknown, |x| by_sign(x, is_strict))
                };
                let of_value = place(margin.as_ref().map(|it| &it[0]), *is_strict);
                let of_edges = edges.iter().map(|edge| place(edge.as_ref(), false));
                Some(of_edges.fold(of_value, Place::min))
            }
        };
        let places = self
            .limits
            .iter()
            .map(|it| place(it).unwrap_or(Place::Unknown));
        places.min().unwrap_or(Place::Inside)
    }
}

fn by_sign(margin: &Precise, is_strict: bool) -> Place {
    if margin.is_positive() || (!is_strict && Precise::ZERO.is_at_most(margin)) {
        Place::Inside
    } else if margin.is_negative() || (is_strict && margin.is_at_most(&Precise::ZERO)) {
        Place::Outside
    } else {
        Place::Unknown
    }
}
