//! Parameters' values, kept exact so that they can be enclosed at any precision.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::interpreter::Interpreter;
use crate::expr::{Graph, NodeId};
use crate::interval::Interval;
use crate::precise::Precise;
use crate::system::Parameter;

/// Anything between two constant expressions, which may be the same.
#[derive(Clone, Debug)]
pub(crate) struct ExactValue {
    graph: Arc<Graph>,
    ends: [NodeId; 2],
}

impl ExactValue {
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

    pub fn is_rational(&self) -> bool {
        !self.is_interval() && self.graph.as_number(self.ends[0]).is_some()
    }

    pub fn is_interval(&self) -> bool {
        self.ends[0] != self.ends[1]
    }

    /// The one number that lies `share` of the way from the lower end to the upper.
    pub fn at(&self, share: RBig) -> Self {
        if !self.is_interval() {
            return self.clone();
        }
        let (mut graph, [lower, upper]) = (Graph::clone(&self.graph), self.ends);
        let (width, share) = (graph.sub(upper, lower), graph.number(share));
        let offset = graph.mul(share, width);
        let value = graph.add(lower, offset);
        Self::new(graph, value, value)
    }

    /// The value as an expression of another graph, unless it is an interval.
    pub fn copy_into(&self, graph: &mut Graph) -> Option<NodeId> {
        (!self.is_interval()).then(|| graph.copy_of(&self.graph, self.ends[0]))
    }

    pub fn enclose(&self, bits: usize) -> Option<Precise> {
        let ends = Interpreter::new(&self.graph, self.ends.map(|end| (end, None)).into());
        let ends = ends.values::<Precise>(&[], &[], bits)?;
        Some(ends[0].hull(&ends[1]))
    }
}
