//! The DAG's storage. Equal nodes are stored once, and each after its operands.

use std::ops::Index;

use dashu_ratio::RBig;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::selector::Selector;
use crate::functions::{Binary, Unary};
use crate::interval::Interval;

/// A walk starts with room for so many nodes, which spares most of them any growth.
const USUAL_SIZE: usize = 100;

/// A handle to a node of a [`Graph`]. Operands have smaller handles than their users.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// An exact rational, which [`Graph::as_number`] gives.
    Number(u32),
    Pi,
    Variable(u32),
    Parameter(u32),
    Neg(NodeId),
    Add(NodeId, NodeId),
    Sub(NodeId, NodeId),
    Mul(NodeId, NodeId),
    Div(NodeId, NodeId),
    /// An integer power of any base. The power 0 is 1 wherever the base is defined.
    Powi(NodeId, i32),
    /// Any other power. It needs a positive base, or 0 with a positive exponent.
    Pow(NodeId, NodeId),
    Unary(Unary, NodeId),
    Binary(Binary, NodeId, NodeId),
    /// The second operand where the first is negative, and else the third. All must be defined.
    Select(Selector, NodeId, NodeId, NodeId),
}

impl Node {
    pub fn operands(self) -> impl DoubleEndedIterator<Item = NodeId> {
        use Node::*;
        let slots = match self {
            Number(_) | Pi | Variable(_) | Parameter(_) => [None; 3],
            Neg(a) | Powi(a, _) | Unary(_, a) => [Some(a), None, None],
            Add(a, b) | Sub(a, b) | Mul(a, b) | Div(a, b) | Pow(a, b) | Binary(_, a, b) => {
                [Some(a), Some(b), None]
            }
            Select(_, test, a, b) => [test, a, b].map(Some),
        };
        slots.into_iter().flatten()
    }

    /// The operand that must lie in a range for the operation to be defined, and that range with
    /// its ends, if it is not the whole line.
    pub fn operand_range(self) -> Option<(NodeId, Interval)> {
        match self {
            Self::Pow(a, _) => Some((a, Interval::between(0.0, f64::INFINITY))),
            Self::Unary(function, a) => Some((a, function.definition().domain.range()?)),
            _ => None,
        }
    }

    /// Whether it is an `if`, and not a guard inside one.
    pub fn is_choice(self) -> bool {
        matches!(self, Self::Select(Selector::Jump | Selector::Kink, ..))
    }

    /// The same operation on other operands.
    pub fn map(self, mut replace: impl FnMut(NodeId) -> NodeId) -> Self {
        use Node::*;
        match self {
            Number(_) | Pi | Variable(_) | Parameter(_) => self,
            Neg(a) => Neg(replace(a)),
            Add(a, b) => Add(replace(a), replace(b)),
            Sub(a, b) => Sub(replace(a), replace(b)),
            Mul(a, b) => Mul(replace(a), replace(b)),
            Div(a, b) => Div(replace(a), replace(b)),
            Powi(a, power) => Powi(replace(a), power),
            Pow(a, b) => Pow(replace(a), replace(b)),
            Unary(function, a) => Unary(function, replace(a)),
            Binary(function, a, b) => Binary(function, replace(a), replace(b)),
            Select(kind, test, a, b) => Select(kind, replace(test), replace(a), replace(b)),
        }
    }
}

/// What holds for a whole subexpression.
#[derive(Clone, Copy, Debug, Default)]
struct Facts {
    has_variable: bool,
    has_parameter: bool,
    may_be_undefined: bool,
}

/// A set of expressions that share their common subexpressions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    facts: Vec<Facts>,
    node_ids: FxHashMap<Node, NodeId>,
    numbers: Vec<RBig>,
    number_ids: FxHashMap<RBig, NodeId>,
}

impl Graph {
    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn number(&mut self, value: impl Into<RBig>) -> NodeId {
        let value = value.into();
        if let Some(&id) = self.number_ids.get(&value) {
            return id;
        }
        let id = self.intern(Node::Number(self.numbers.len() as u32));
        self.numbers.push(value.clone());
        self.number_ids.insert(value, id);
        id
    }

    pub fn pi(&mut self) -> NodeId {
        self.intern(Node::Pi)
    }

    /// `sqrt(-1)`, which has a value only once it is split into parts.
    pub fn imaginary_unit(&mut self) -> NodeId {
        let minus_one = self.number(-1);
        self.intern(Node::Unary(Unary::Sqrt, minus_one))
    }

    pub fn is_imaginary_unit(&self, id: NodeId) -> bool {
        matches!(self[id], Node::Unary(Unary::Sqrt, a) if self.as_number(a) == Some(&RBig::NEG_ONE))
    }

    /// Whether the expression is a constant that is written with the imaginary unit.
    pub fn is_complex_constant(&self, id: NodeId) -> bool {
        self.is_constant(id) && (self.reachable([id]).iter()).any(|&it| self.is_imaginary_unit(it))
    }

    pub fn variable(&mut self, index: usize) -> NodeId {
        self.intern(Node::Variable(index as u32))
    }

    pub fn parameter(&mut self, index: usize) -> NodeId {
        self.intern(Node::Parameter(index as u32))
    }

    /// Stores `node` as it is, with no folding.
    pub(super) fn intern(&mut self, node: Node) -> NodeId {
        if let Some(&id) = self.node_ids.get(&node) {
            return id;
        }
        let id = NodeId(self.nodes.len() as u32);
        self.facts.push(self.facts_of(node));
        self.nodes.push(node);
        self.node_ids.insert(node, id);
        id
    }

    fn facts_of(&self, node: Node) -> Facts {
        let own = Facts {
            has_variable: matches!(node, Node::Variable(_)),
            has_parameter: matches!(node, Node::Parameter(_)),
            may_be_undefined: match node {
                Node::Div(_, divisor) => self.as_number(divisor).is_none_or(RBig::is_zero),
                Node::Powi(_, power) => power < 0,
                Node::Pow(..) => true,
                Node::Binary(function, ..) => !function.definition().is_total,
                Node::Unary(function, _) => !function.definition().domain.is_total(),
                _ => false,
            },
        };
        let operands = node.operands().map(|id| self.facts[id.index()]);
        operands.fold(own, |a, b| Facts {
            has_variable: a.has_variable || b.has_variable,
            has_parameter: a.has_parameter || b.has_parameter,
            may_be_undefined: a.may_be_undefined || b.may_be_undefined,
        })
    }

    pub fn as_number(&self, id: NodeId) -> Option<&RBig> {
        match self[id] {
            Node::Number(index) => Some(&self.numbers[index as usize]),
            _ => None,
        }
    }

    pub fn has_variable(&self, id: NodeId) -> bool {
        self.facts[id.index()].has_variable
    }

    /// Whether the expression has neither a variable nor a parameter.
    pub fn is_constant(&self, id: NodeId) -> bool {
        !self.has_variable(id) && !self.facts[id.index()].has_parameter
    }

    /// Whether the expression is plainly defined everywhere, so that dropping it from a larger
    /// one cannot enlarge the domain.
    pub fn is_total(&self, id: NodeId) -> bool {
        !self.facts[id.index()].may_be_undefined
    }

    /// Whether the operation is linear in its operands that have a variable, and there is one.
    pub fn is_linear(&self, id: NodeId) -> bool {
        self.has_variable(id)
            && match self[id] {
                Node::Neg(_) | Node::Add(..) | Node::Sub(..) => true,
                Node::Mul(a, b) => !self.has_variable(a) || !self.has_variable(b),
                Node::Div(_, divisor) => !self.has_variable(divisor),
                _ => false,
            }
    }

    /// The linear operations among `nodes` that are only a part of one larger sum: they are not
    /// `roots`, and have a single user, which is linear too.
    pub fn inside_sums(&self, nodes: &[NodeId], roots: &[NodeId]) -> FxHashSet<NodeId> {
        let mut is_inside = FxHashMap::from_iter(roots.iter().map(|&root| (root, false)));
        for &user in nodes {
            for operand in self[user].operands().filter(|&id| self.is_linear(id)) {
                (is_inside.entry(operand))
                    .and_modify(|is_inside| *is_inside = false)
                    .or_insert(self.is_linear(user));
            }
        }
        let inside = is_inside.into_iter().filter(|it| it.1);
        inside.map(|(id, _)| id).collect()
    }

    /// The variables that occur in the expressions `roots`, each once.
    pub fn variables_of(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<usize> {
        let index = |id| match self[id] {
            Node::Variable(index) => Some(index as usize),
            _ => None,
        };
        self.reachable(roots)
            .into_iter()
            .filter_map(index)
            .collect()
    }

    /// The nodes of the expressions `roots`, each once and after its operands.
    pub fn reachable(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
        let mut seen =
            FxHashSet::with_capacity_and_hasher(self.len().min(USUAL_SIZE), FxBuildHasher);
        let mut found: Vec<NodeId> = roots.into_iter().filter(|&id| seen.insert(id)).collect();
        let mut next = 0;
        while let Some(&id) = found.get(next) {
            found.extend(self[id].operands().filter(|&id| seen.insert(id)));
            next += 1;
        }
        found.sort_unstable();
        found
    }
}

impl Index<NodeId> for Graph {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}
