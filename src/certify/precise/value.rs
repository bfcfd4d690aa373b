//! Parameters' values, kept exact so that they can be enclosed at any precision.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::Interpreter;
use crate::expr::{Graph, NodeId};
use crate::interval::Interval;
use crate::interval::precise::Precise;
use crate::system::Parameter;

/// Anything between two constant expressions, which may be the same.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    graph: Arc<Graph>,
    ends: [NodeId; 2],
}

impl Value {
    pub fn new(graph: Graph, lower: NodeId, upper: NodeId) -> Self {
        Self {
            graph: Arc::new(graph),
            ends: [lower, upper],
        }
    }

    /// The values that a system gives its parameters.
    pub fn declared(graph: &Graph, parameters: &[Parameter]) -> Vec<Self> {
        let mut shared = None;
        let of = |parameter: &Parameter| Self {
            graph: Arc::clone(shared.get_or_insert_with(|| Arc::new(graph.clone()))),
            ends: [parameter.lower, parameter.upper],
        };
        parameters.iter().map(of).collect()
    }

    pub fn between(lower: RBig, upper: RBig) -> Self {
        let mut graph = Graph::default();
        let (lower, upper) = (graph.number(lower), graph.number(upper));
        Self::new(graph, lower, upper)
    }

    /// Anything in `range`, if that is bounded.
    pub fn within(range: Interval) -> Option<Self> {
        let [lower, upper] = [range.lo(), range.hi()].map(|x| RBig::try_from(x).ok());
        Some(Self::between(lower?, upper?))
    }

    /// The bounds by which an answer records the value, if it is one number.
    pub fn as_recorded(&self) -> Option<Interval> {
        self.graph.enclose(self.ends[0])
    }

    pub fn is_interval(&self) -> bool {
        self.ends[0] != self.ends[1]
    }

    pub fn enclose(&self, bits: usize) -> Option<Precise> {
        let ends = Interpreter::new(&self.graph, self.ends.map(|end| (end, None)).into());
        let ends = ends.values::<Precise>(&[], &[], bits)?;
        Some(ends[0].hull(&ends[1]))
    }
}
