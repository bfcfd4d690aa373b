//! A system whose solutions may form curves or fill regions.

use std::ops::RangeInclusive;

use super::model::{Domain, Draft, System, Variable};
use crate::base::Error;
use crate::expr::{Graph, Node, NodeId};
use crate::interval::decimal_of;

/// The points of a domain that meet some equations and inequalities, however few those are.
///
/// It is read and built as a [`System`] is. A [`Tracer`](crate::Tracer) finds it where it is made
/// of curves, and a [`Paver`](crate::Paver) encloses any in boxes.
///
/// ```
/// let disc: allroots::Locus = "var x, y in [-2, 2]; x^2 + y^2 <= 1".parse()?;
/// assert!(disc.variables().eq(["x", "y"]));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Locus {
    pub(crate) system: System,
    /// Whether its last variable was a parameter.
    pub(crate) is_swept: bool,
}

impl From<System> for Locus {
    fn from(system: System) -> Self {
        let is_swept = false;
        Self { system, is_swept }
    }
}

impl Locus {
    /// The variables' names, in the order declared.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.system.variables()
    }

    /// The same with a parameter set free in a range, as the last variable. Tracing it gives a
    /// bifurcation diagram, with its folds.
    pub fn over(&self, parameter: &str, range: RangeInclusive<f64>) -> Result<Self, Error> {
        let mut graph = Graph::default();
        let ends = [*range.start(), *range.end()].map(|end| Some(graph.number(decimal_of(end)?)));
        let [Some(lower), Some(upper)] = ends else {
            return Err(Error::Invalid(format!(
                "the range of `{parameter}` is not finite: give two numbers"
            )));
        };
        self.over_constants(parameter, [(&graph, lower), (&graph, upper)])
    }

    pub(crate) fn over_constants(
        &self,
        name: &str,
        ends: [(&Graph, NodeId); 2],
    ) -> Result<Self, Error> {
        let mut draft = Draft {
            is_locus: true,
            ..self.system.parts().clone()
        };
        let is_named = |index: &usize| {
            draft.parameters[*index].name == name && draft.parameters[*index].is_settable
        };
        let Some(freed) = (0..draft.parameters.len()).find(is_named) else {
            return Err(Error::Invalid(format!(
                "there is no parameter `{name}`: declare it with `param`"
            )));
        };
        let [lower, upper] = ends.map(|(graph, end)| Some(draft.graph.copy_of(graph, end)));
        let mut images =
            Vec::from_iter((1..draft.parameters.len()).map(|it| draft.graph.parameter(it - 1)));
        let (name, domain) = (
            draft.parameters.remove(freed).name,
            Domain::Range(lower, upper),
        );
        images.insert(freed, draft.declare_variable(Variable { name, domain }));

        let sides = draft
            .constraints
            .iter_mut()
            .flat_map(|it| [&mut it.lhs, &mut it.rhs]);
        let uses = Vec::from_iter(sides.chain(draft.aliases.iter_mut().map(|it| &mut it.1)));
        let replaced =
            draft
                .graph
                .replace_leaves(
                    &Vec::from_iter(uses.iter().map(|it| **it)),
                    |node| match node {
                        Node::Parameter(index) => Some(images[index as usize]),
                        _ => None,
                    },
                );
        uses.into_iter()
            .zip(replaced)
            .for_each(|(node, image)| *node = image);
        let system = draft
            .finish()
            .map_err(|fault| Error::Invalid(fault.to_string()))?;
        Ok(Self {
            system,
            is_swept: true,
        })
    }

    /// Its constraints, which may be too few for a [`Solver`](crate::Solver). It is for the Python
    /// package.
    #[doc(hidden)]
    pub fn into_system(self) -> System {
        self.system
    }
}
