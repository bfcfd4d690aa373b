//! The parts of a system.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::source::Source;
use crate::base::{Error, Warning};
use crate::expr::{Graph, NodeId};

/// A system of equations with its domain, checked and ready to be solved.
///
/// Parse one from text, or make one with [`System::builder`]. Cloning is cheap.
///
/// ```
/// let system: allroots::System = "var x, y in [-2, 2]; param r = 1; x^2 + y^2 = r; y = x".parse()?;
/// assert!(system.variables().eq(["x", "y"]));
/// assert!(system.parameters().eq(["r"]));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System(pub(super) Arc<Draft>);

impl System {
    /// The variables' names, in the order declared.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.variables.iter().map(|variable| &*variable.name)
    }

    /// The names of the parameters and the interval constants, in the order declared.
    pub fn parameters(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.parameters.iter().map(|parameter| &*parameter.name)
    }

    /// What was noticed in reading it. Every [`Answer`](crate::Answer) to it repeats these.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.warnings
    }

    pub(crate) fn parts(&self) -> &Draft {
        &self.0
    }
}

/// A system as a reader or a builder puts it together. [`Draft::finish`] checks it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    pub graph: Graph,
    pub variables: Vec<Variable>,
    pub parameters: Vec<Parameter>,
    pub constraints: Vec<Constraint>,
    /// The names that the author gave to subexpressions. They serve printing alone.
    pub aliases: Vec<(String, NodeId)>,
    /// Whether the variables are the real and imaginary parts of another system's.
    pub is_complex: bool,
    /// Whether it may have fewer equations than unknowns.
    pub is_locus: bool,
    pub unsplit: Unsplit,
    pub imaginary: Imaginary,
    pub warnings: Vec<Warning>,
    pub source: Arc<Source>,
}

/// The complex equations of which a system's are the parts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unsplit {
    /// Each is to be zero. Its variables are the complex ones.
    pub equations: Vec<NodeId>,
    /// Each complex parameter, and the parameter that is its imaginary part.
    pub imaginary_parts: Vec<(usize, usize)>,
}

/// What only a search for complex roots can make sense of.
#[derive(Clone, Debug, Default)]
pub(crate) struct Imaginary {
    /// The words for the first place at which the imaginary unit was written, if it was.
    pub first_use: Option<String>,
    /// By variable, the range of its imaginary part, where that has its own.
    pub ranges: BTreeMap<usize, Domain>,
}

impl Draft {
    pub fn declare_variable(&mut self, variable: Variable) -> NodeId {
        self.variables.push(variable);
        self.graph.variable(self.variables.len() - 1)
    }

    pub fn declare_parameter(&mut self, parameter: Parameter) -> NodeId {
        self.parameters.push(parameter);
        self.graph.parameter(self.parameters.len() - 1)
    }

    /// Fails if the system has a meaning only for complex numbers.
    pub fn check_real(&self) -> Result<(), Error> {
        let Some(unit) = &self.imaginary.first_use else {
            return Ok(());
        };
        Err(Error::Invalid(format!(
            "{unit} is not declared, so it is the imaginary unit: solve for complex roots, as \
             with `--complex`, or declare it"
        )))
    }

    /// The equations that count: those that are not implied.
    pub fn equations(&self) -> impl Iterator<Item = &Constraint> {
        let constraints = self.constraints.iter();
        constraints.filter(|constraint| constraint.relation == Relation::Equal)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub domain: Domain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    /// Between two constant expressions. A bound that is `None` is infinite.
    Range(Option<NodeId>, Option<NodeId>),
    /// One turn, (-pi, pi].
    Angle,
}

/// A fixed value that is known to lie between two constant expressions, which may be the same.
#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    pub lower: NodeId,
    pub upper: NodeId,
    /// True for a `param`, false for an interval `const`.
    pub is_settable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Constraint {
    pub lhs: NodeId,
    pub relation: Relation,
    pub rhs: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    /// An equation that its author says follows from the others. It only prunes.
    Implied,
    AtMost,
    AtLeast,
    Below,
    Above,
}

impl Relation {
    pub fn is_side_condition(self) -> bool {
        !matches!(self, Self::Equal | Self::Implied)
    }
}
