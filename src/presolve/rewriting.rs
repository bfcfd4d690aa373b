//! The steps of presolving, in their order.

use std::iter::zip;

use super::consequences::Consequences;
use super::differences::name_differences;
use super::mean_field::name_mean_fields;
use super::shared::name_shared_sums;
use super::univariate::{Part, name_univariate_parts};
use crate::expr::{Graph, NodeId};
use crate::system::Relation;

/// Elimination on a larger system would use up its budget before it left anything simpler.
const MAX_VARIABLES_TO_ELIMINATE: usize = 64;

/// A system with more variables and constraints. Its variables are the user's, then one for each
/// definition, then one for each difference or else each part.
pub(crate) struct Rewriting {
    pub graph: Graph,
    pub definitions: Vec<NodeId>,
    pub differences: Vec<NodeId>,
    pub parts: Vec<Part>,
    /// The consequences, in the user's variables.
    pub consequences: Vec<NodeId>,
    /// Variables that need no bisection, as they follow linearly from the others.
    pub eliminated: Vec<usize>,
    /// Each definition, constraint and consequence, as an expression's relation to zero.
    pub constraints: Vec<(NodeId, Relation)>,
    /// The same with variables in place of the differences or parts, for propagation.
    pub separated: Vec<(NodeId, Relation)>,
}

impl Rewriting {
    /// The constraints must be simplified to terms. It is `None` if nothing is found.
    pub fn new(
        graph: &Graph,
        constraints: &[(NodeId, Relation)],
        variables: usize,
    ) -> Option<Self> {
        let mut graph = graph.clone();
        let of = |relation| constraints.iter().filter(move |it| it.1 == relation);
        let equations = of(Relation::Equal).chain(of(Relation::Implied));
        let equations = Vec::from_iter(equations.map(|it| it.0));
        let consequences = match variables {
            _ if equations.len() < 2 => return None,
            ..=MAX_VARIABLES_TO_ELIMINATE => Consequences::of(&mut graph, &equations, variables),
            _ => Consequences::default(),
        };
        let implied = consequences
            .equations
            .iter()
            .map(|&it| (it, Relation::Implied));
        let (mut nodes, relations): (Vec<_>, Vec<_>) =
            constraints.iter().copied().chain(implied).unzip();

        let mut definitions = name_mean_fields(&mut graph, &mut nodes, variables);
        let first = variables + definitions.len();
        definitions.extend(name_shared_sums(&mut graph, &mut nodes, first));
        let rewritten = defined(&mut graph, &definitions, variables, zip(nodes, relations));

        let (mut nodes, relations): (Vec<_>, Vec<_>) = rewritten.iter().copied().unzip();
        let first = variables + definitions.len();
        let parts = name_univariate_parts(&mut graph, &mut nodes, first);
        let differences = match parts[..] {
            [] => name_differences(&mut graph, &mut nodes, first),
            _ => Vec::new(),
        };
        let separated = defined(&mut graph, &differences, first, zip(nodes, relations));
        (separated.len() > constraints.len() || !parts.is_empty()).then(|| Self {
            graph,
            definitions,
            differences,
            parts,
            consequences: consequences.equations,
            eliminated: consequences.eliminated,
            constraints: rewritten,
            separated,
        })
    }
}

/// The constraints, after equations that define the variables from `first` on.
fn defined(
    graph: &mut Graph,
    definitions: &[NodeId],
    first: usize,
    constraints: impl Iterator<Item = (NodeId, Relation)>,
) -> Vec<(NodeId, Relation)> {
    let defining = definitions.iter().zip(first..).map(|(&definition, index)| {
        let name = graph.variable(index);
        (graph.sub(definition, name), Relation::Implied)
    });
    defining.chain(constraints).collect()
}
