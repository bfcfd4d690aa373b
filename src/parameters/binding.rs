//! A parameter's value in doubles.

use crate::base::Error;
use crate::expr::{Graph, NodeId};
use crate::interval::{Interval, decimal_of, enclose_decimal};
use crate::system::System;

/// A parameter's value in one search.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub name: String,
    pub range: Interval,
    /// The double whose shortest decimal is the value, if there is one.
    pub decimal: Option<f64>,
    /// Whether it is any number in a range, and not one that was rounded.
    pub is_interval: bool,
}

impl Binding {
    /// The values that a system gives its parameters.
    pub fn declared(system: &System) -> Result<Vec<Self>, Error> {
        let (graph, parameters) = (&system.parts().graph, system.parts().parameters.iter());
        (parameters.map(|it| Self::between(&it.name, graph, it.lower, it.upper))).collect()
    }

    /// The parameter `name` at the shortest decimal of `value`.
    pub fn decimal(name: &str, value: f64) -> Result<Self, Error> {
        Ok(Self {
            name: name.to_owned(),
            range: enclose_decimal(value).ok_or_else(|| not_a_number(name))?,
            decimal: Some(value + 0.0),
            is_interval: false,
        })
    }

    /// The parameter `name` anywhere in `range`.
    pub fn within(name: &str, range: Interval) -> Self {
        Self {
            name: name.to_owned(),
            range,
            decimal: None,
            is_interval: range.width() > 0.0,
        }
    }

    /// The parameter `name` between two constants.
    pub(super) fn between(
        name: &str,
        graph: &Graph,
        lower: NodeId,
        upper: NodeId,
    ) -> Result<Self, Error> {
        let ends = graph.enclose(lower).zip(graph.enclose(upper));
        let range = ends.and_then(|(lower, upper)| Interval::new(lower.lo(), upper.hi()));
        let range = range.ok_or_else(|| not_a_number(name))?;
        let exact = graph.as_number(lower).filter(|_| lower == upper);
        let is_exact = |&x: &f64| exact.is_some() && decimal_of(x).as_ref() == exact;
        Ok(Self {
            name: name.to_owned(),
            range,
            decimal: [range.hi(), range.lo()].into_iter().find(is_exact),
            is_interval: lower != upper,
        })
    }
}

fn not_a_number(name: &str) -> Error {
    Error::Invalid(format!(
        "the value of `{name}` is not a real number or a range of them"
    ))
}
