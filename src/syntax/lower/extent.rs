//! The values of an expression in interval constants, such as `[-pi, pi]/2`, as an interval.

use allroots_codegen::{Decoration, Kernels};
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::lowering::Lowering;
use crate::expr::{Graph, Node, NodeId};
use crate::functions::{Binary, Unary};
use crate::interval::Interval;
use crate::syntax::diagnostic::{Result, Span};

/// A lower and an upper bound, both constant.
type Ends = [NodeId; 2];

impl Lowering<'_> {
    /// The bounds that interval arithmetic gives `id`. They are `None` if it has a variable or a
    /// parameter that can be set, or may be undefined.
    pub fn extent(&mut self, id: NodeId, span: Span) -> Result<Option<Ends>> {
        if self.draft.graph.has_variable(id) {
            return Ok(None);
        }
        let mut known = FxHashMap::<NodeId, Ends>::default();
        for part in self.draft.graph.reachable([id]) {
            self.spend(1, span)?;
            let ends = match self.draft.graph[part] {
                _ if self.draft.graph.is_constant(part) => Some([part, part]),
                Node::Parameter(index) => {
                    let constant = &self.draft.parameters[index as usize];
                    (!constant.is_settable).then_some([constant.lower, constant.upper])
                }
                node => {
                    let operands = Vec::from_iter(node.operands().map(|id| known[&id]));
                    for &end in operands.as_flattened() {
                        self.spend_on_enclosure(end, span)?;
                    }
                    image(&mut self.draft.graph, node, &operands)
                }
            };
            let Some(ends) = ends else {
                return Ok(None);
            };
            known.insert(part, ends);
        }
        Ok(Some(known[&id]))
    }
}

/// The bounds of one operation: exact where they are taken at a corner, and else rounded outward.
fn image(graph: &mut Graph, node: Node, operands: &[Ends]) -> Option<Ends> {
    let ranges = (operands.iter())
        .map(|&[lower, upper]| Some(graph.enclose(lower)?.hull(graph.enclose(upper)?)))
        .collect::<Option<Vec<_>>>()?;
    let enclosure = enclosure(node, &ranges)?;
    let is_monotone = match node {
        Node::Unary(Unary::Sqrt | Unary::Exp | Unary::Log, _) => true,
        Node::Binary(function, ..) => matches!(function, Binary::Min | Binary::Max),
        Node::Powi(_, power) if power % 2 != 0 => true,
        Node::Powi(..) | Node::Unary(Unary::Abs | Unary::Cosh, _) => {
            ranges[0].lo() >= 0.0 || ranges[0].hi() <= 0.0
        }
        Node::Unary(..) | Node::Select(..) => false,
        _ => true,
    };
    if !is_monotone {
        let [lower, upper] = [enclosure.lo(), enclosure.hi()].map(|end| RBig::try_from(end).ok());
        return Some([graph.number(lower?), graph.number(upper?)]);
    }
    let corners = Vec::from_iter((0..1 << operands.len()).map(|corner| {
        let mut ends = (operands.iter().enumerate()).map(|(i, ends)| ends[corner >> i & 1]);
        graph.insert(node.map(|id| ends.next().unwrap_or(id)))
    }));
    let mut extreme = |which| {
        let corners = corners.iter().copied();
        corners.reduce(|a, b| choose(graph, which, a, b))
    };
    Some([extreme(Binary::Min)?, extreme(Binary::Max)?])
}

/// The `min` or the `max` of two constants, which is one of them if their order is plain.
fn choose(graph: &mut Graph, which: Binary, a: NodeId, b: NodeId) -> NodeId {
    let [least, greatest] = if a == b || graph.exceeds(b, a) {
        [a, b]
    } else if graph.exceeds(a, b) {
        [b, a]
    } else {
        return graph.binary(which, a, b);
    };
    if which == Binary::Min {
        least
    } else {
        greatest
    }
}

/// The operation in interval arithmetic, if it is defined on all of its operands.
fn enclosure(node: Node, operands: &[Interval]) -> Option<Interval> {
    let (mut graph, mut count) = (Graph::default(), 0);
    let on_inputs = node.map(|_| {
        count += 1;
        graph.parameter(count - 1)
    });
    let result = graph.insert(on_inputs);
    let kernel = graph.kernel_of_fixed(&[result], Kernels::Interpreter.into());
    let mut frame = kernel.ok()?.frame();
    for (input, operand) in frame.inputs().iter_mut().zip(operands) {
        *input = operand.0;
    }
    (frame.run() >= Decoration::Defined).then(|| Interval(frame.outputs()[0]))
}
