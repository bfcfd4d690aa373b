//! For a root that is not simple: equations that have the same solutions in its box, of which it
//! is a simple one.

use super::error::Flaw;
use crate::base::Stop;
use crate::exact::{ExactSystem, SimpleNumber, Vanishing};
use crate::expr::{Graph, NodeId};
use crate::interval::Boxed;
use crate::precise::Precise;
use crate::system::{Constraint, Draft, Relation};

/// The system with such equations in place of its own, and the multiplicity that they show.
pub(super) fn reduced(
    system: &Draft,
    exact: &ExactSystem,
    bounds: &[Precise],
    is_at_a_point: bool,
    stop: &Stop,
) -> Result<(Draft, Option<u32>), Flaw> {
    let mut graph = exact.graph.clone();
    let (equations, multiplicity) = if is_at_a_point {
        let bounds = Vec::from_iter(bounds.iter().map(Precise::to_doubles));
        let proofs = exact.likely_roots(&bounds, |_| true).into_iter();
        let mut proofs = proofs.filter_map(|point| exact.prove_at(point, &bounds, stop));
        let root = proofs
            .find(|it| bounds.is_within(&it.region))
            .ok_or(Flaw::NotUnique)?;
        let offset = |(j, number): (usize, &SimpleNumber)| {
            let (variable, value) = (graph.variable(j), number.to_node(&mut graph));
            graph.sub(variable, value)
        };
        (
            root.point.iter().enumerate().map(offset).collect(),
            root.multiplicity,
        )
    } else {
        let bounds = Vec::from_iter(bounds.iter().map(|it| it.with_bits(exact.bits)));
        match exact.vanishing_on(&bounds, &mut 0) {
            Vanishing::None => return Err(Flaw::NoSolution),
            Vanishing::OneEach(factors, multiplicity)
                if factors.len() == bounds.len()
                    && exact.is_defined_at_zeros(&factors, &bounds) =>
            {
                (factors, multiplicity)
            }
            _ => return Err(Flaw::NotUnique),
        }
    };
    Ok((with_equations(system, graph, equations), multiplicity))
}

/// The system with other equations, in a `graph` that extends its own.
pub(super) fn with_equations(system: &Draft, mut graph: Graph, equations: Vec<NodeId>) -> Draft {
    let (relation, rhs) = (Relation::Equal, graph.number(0));
    let conditions = system
        .constraints
        .iter()
        .filter(|it| it.relation.is_side_condition());
    let equations = equations
        .into_iter()
        .map(|lhs| Constraint { lhs, relation, rhs });
    Draft {
        constraints: equations.chain(conditions.copied()).collect(),
        graph,
        variables: system.variables.clone(),
        parameters: system.parameters.clone(),
        ..Draft::default()
    }
}
