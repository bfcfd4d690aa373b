//! Deciding which nodes get a name, and how tightly the others hold together.

use rustc_hash::FxHashMap;

use super::names::Names;
use crate::expr::{Node, NodeId, Selector};
use crate::syntax::decimal::text_of;
use crate::system::Draft;

/// A shared expression of up to about this many characters is written out at each use. It
/// trades the text's size for fewer names.
const MAX_REPEATED_WIDTH: usize = 24;

/// A shorter number keeps its digits even if the author named it: not every `2` is that constant.
const MIN_NAMED_NUMBER_WIDTH: usize = 5;

/// An expression is named where its brackets would nest deeper, so that any reader can take it.
const MAX_NESTING: usize = 40;

/// About what an operator or a function adds to the width.
const OPERATION_WIDTH: usize = 3;

/// How tightly an expression holds together, from loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Sum,
    /// A product or a factor that starts with a minus sign.
    Signed,
    Product,
    Power,
    Atom,
}

/// The bindings that the operands of `node` need in order to go without brackets. A sign never
/// follows an operator, and a power is never an operand of one, for there the formats differ.
pub(super) fn needs(node: Node) -> [Binding; 2] {
    use Binding::*;
    match node {
        Node::Add(..) | Node::Sub(..) => [Sum, Product],
        Node::Mul(..) | Node::Div(..) => [Signed, Power],
        Node::Neg(_) => [Power; 2],
        Node::Powi(..) | Node::Pow(..) => [Atom; 2],
        _ => [Sum; 2],
    }
}

/// How a node appears when it is written out.
#[derive(Clone, Copy)]
struct Look {
    binding: Binding,
    width: usize,
    nesting: usize,
}

impl Look {
    fn of_text(text: &str) -> Self {
        let binding = match text {
            _ if text.starts_with('-') => Binding::Signed,
            _ if text.contains('/') => Binding::Product,
            _ => Binding::Atom,
        };
        let (width, nesting) = (text.len(), 0);
        Self {
            binding,
            width,
            nesting,
        }
    }
}

#[derive(Default)]
pub(super) struct Plan {
    /// The named nodes, each after those that it uses.
    pub definitions: Vec<NodeId>,
    pub names: FxHashMap<NodeId, String>,
    /// The text of each node that has no operands.
    pub leaves: FxHashMap<NodeId, String>,
    /// Each node as an operand: by its name, if it has one.
    looks: FxHashMap<NodeId, Look>,
}

impl Plan {
    pub fn new(draft: &Draft, roots: &[NodeId], names: &mut Names) -> Self {
        let graph = &draft.graph;
        let nodes = graph.reachable(roots.iter().copied());
        let mut uses = vec![0_u32; graph.len()];
        let operands = nodes.iter().flat_map(|&id| {
            let is_guard = matches!(graph[id], Node::Select(Selector::Guard { .. }, ..));
            // A guard is written as its operand, without the test.
            graph[id].operands().skip(is_guard.into())
        });
        for id in operands.chain(roots.iter().copied()) {
            uses[id.index()] += 1;
        }
        let mut aliases = FxHashMap::default();
        for (name, id) in draft
            .aliases
            .iter()
            .filter(|(_, id)| uses.get(id.index()) > Some(&0))
        {
            aliases.entry(*id).or_insert_with(|| names.near(name));
        }
        let mut plan = Self::default();
        for id in nodes {
            let mut look = plan.written_out(draft, id, names);
            let may_be_named = match graph[id] {
                Node::Number(_) => look.width >= MIN_NAMED_NUMBER_WIDTH,
                Node::Pi | Node::Variable(_) | Node::Parameter(_) => false,
                Node::Select(Selector::Guard { .. }, ..) => false,
                _ => true,
            };
            let is_repeated = uses[id.index()] > 1 && look.width > MAX_REPEATED_WIDTH;
            let alias = aliases.remove(&id);
            if may_be_named && (alias.is_some() || is_repeated || look.nesting >= MAX_NESTING) {
                let name = alias.unwrap_or_else(|| names.numbered("t"));
                look = Look::of_text(&name);
                plan.names.insert(id, name);
                plan.definitions.push(id);
            }
            plan.looks.insert(id, look);
        }
        plan
    }

    pub fn binding(&self, id: NodeId) -> Binding {
        self.looks[&id].binding
    }

    fn written_out(&mut self, draft: &Draft, id: NodeId, names: &Names) -> Look {
        let node = draft.graph[id];
        let binding = match node {
            Node::Number(_) | Node::Pi | Node::Variable(_) | Node::Parameter(_) => {
                let text = match node {
                    Node::Variable(index) => names.variables[index as usize].clone(),
                    Node::Parameter(index) => names.parameters[index as usize].clone(),
                    _ => draft.graph.as_number(id).map_or("pi".into(), text_of),
                };
                return Look::of_text(self.leaves.entry(id).or_insert(text));
            }
            Node::Add(..) | Node::Sub(..) => Binding::Sum,
            Node::Mul(a, _) | Node::Div(a, _) if self.binding(a) == Binding::Signed => {
                Binding::Signed
            }
            Node::Mul(..) | Node::Div(..) => Binding::Product,
            Node::Neg(_) => Binding::Signed,
            Node::Powi(..) | Node::Pow(..) => Binding::Power,
            Node::Select(Selector::Guard { kept, .. }, _, a, b) => {
                return self.looks[&kept.first([a, b])[0]];
            }
            Node::Unary(..) | Node::Binary(..) | Node::Select(..) => Binding::Atom,
        };
        let mut look = Look {
            binding,
            width: OPERATION_WIDTH,
            nesting: 0,
        };
        for (operand, need) in node.operands().zip(needs(node).into_iter().cycle()) {
            let operand = self.looks[&operand];
            let is_bracketed = operand.binding < need || binding == Binding::Atom;
            look.width = look.width.saturating_add(operand.width);
            look.nesting = look
                .nesting
                .max(operand.nesting + usize::from(is_bracketed));
        }
        look
    }
}
