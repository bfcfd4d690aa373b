//! Recognising a system, in every release.
//!
//! Only the mathematics is hashed: operations by name, numbers as exact fractions, and variables
//! and parameters by position. Names, layout, the order of the equations and that of the two sides
//! of a sum or a product leave no trace. Any change here needs a new format of checkpoint and
//! of proof.

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;
use sha2::{Digest as _, Sha256};

use super::model::{Domain, Draft, Relation};
use crate::expr::{Graph, Node, NodeId};

/// A SHA-256 hash.
pub(crate) type Digest = [u8; 32];

impl Draft {
    /// Of the domain, the equations and the side conditions.
    pub fn digest(&self) -> Digest {
        let mut expressions = Digests::new(&self.graph);
        let domains = Vec::from_iter(self.variables.iter().map(|it| match it.domain {
            Domain::Angle => hash("angle", &[]),
            Domain::Range(lower, upper) => {
                let end =
                    |end: Option<_>| end.map_or(hash("infinite", &[]), |id| expressions.of(id));
                hash("range", &[lower, upper].map(end))
            }
        }));
        let mut constraints = Vec::from_iter(self.constraints.iter().map(|constraint| {
            let relation = match constraint.relation {
                Relation::Equal => "=",
                Relation::Implied => "implied",
                Relation::AtMost => "<=",
                Relation::AtLeast => ">=",
                Relation::Below => "<",
                Relation::Above => ">",
            };
            let sides = [constraint.lhs, constraint.rhs];
            hash(relation, &sides.map(|side| expressions.of(side)))
        }));
        constraints.sort_unstable();
        hash("system", &[domains, constraints].concat())
    }
}

pub(crate) fn of_number(number: &RBig) -> Digest {
    let (numerator, denominator) = (number.numerator(), number.denominator());
    hash(&format!("number {numerator}/{denominator}"), &[])
}

pub(crate) fn hash(label: &str, parts: &[Digest]) -> Digest {
    let labelled = Sha256::new().chain_update(label).chain_update([0]);
    let whole = labelled.chain_update(parts.as_flattened());
    whole.finalize().into()
}

/// The digests of a graph's expressions, each made from those of its operands.
pub(crate) struct Digests<'g> {
    graph: &'g Graph,
    known: FxHashMap<NodeId, Digest>,
}

impl<'g> Digests<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let known = FxHashMap::default();
        Self { graph, known }
    }

    pub fn range(&mut self, lower: NodeId, upper: NodeId) -> Digest {
        hash("range", &[self.of(lower), self.of(upper)])
    }

    fn of(&mut self, root: NodeId) -> Digest {
        let mut wanted = vec![root];
        while let Some(&id) = wanted.last() {
            let mut operands = self.graph[id].operands();
            match operands.find(|operand| !self.known.contains_key(operand)) {
                Some(operand) => wanted.push(operand),
                None => {
                    self.known.insert(id, self.of_node(id));
                    wanted.pop();
                }
            }
        }
        self.known[&root]
    }

    fn of_node(&self, id: NodeId) -> Digest {
        let node = self.graph[id];
        let mut operands = Vec::from_iter(node.operands().map(|operand| self.known[&operand]));
        if matches!(node, Node::Add(..) | Node::Mul(..)) {
            operands.sort_unstable();
        }
        let label = match node {
            Node::Number(_) => return self.graph.as_number(id).map(of_number).unwrap_or_default(),
            Node::Pi => "pi",
            Node::Variable(index) => &format!("variable {index}"),
            Node::Parameter(index) => &format!("parameter {index}"),
            Node::Neg(_) => "neg",
            Node::Add(..) => "+",
            Node::Sub(..) => "-",
            Node::Mul(..) => "*",
            Node::Div(..) => "/",
            Node::Powi(_, power) => &format!("power {power}"),
            Node::Pow(..) => "^",
            Node::Unary(function, _) => function.name(),
            Node::Binary(function, ..) => function.name(),
            Node::Select(..) => "if",
        };
        hash(label, &operands)
    }
}
