//! `diff(f, x)` and `diff(f, x, order)`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::evaluate::operand_count;
use super::lowering::Lowering;
use super::value::{Element, Quantity};
use crate::base::Warning;
use crate::expr::{Node, NodeId};
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::limits::MAX_ORDER;
use crate::syntax::tree::{Function, Op, Step};
use crate::system::{MAX_VARIABLES, place};

/// What a placeholder stands for.
pub(super) struct Argument {
    value: NodeId,
    /// What its name means outside the function.
    hidden: Option<NodeId>,
}

impl Lowering<'_> {
    pub fn diff(&mut self, arguments: &[Quantity], span: Span) -> Result<Quantity> {
        let (function, by, order) = match arguments {
            [function, by] => (function, by, 1),
            [function, by, order] => (function, by, self.order(order, span)?),
            _ => return Err(span.error("`diff` takes two or three arguments", EXAMPLE)),
        };
        let (mut node, by) = (
            self.scalar_node(function, span)?,
            self.scalar_node(by, span)?,
        );
        if !is_unknown(self.draft.graph[by]) {
            let problem = "the second argument of `diff` must be a variable or a parameter";
            return Err(span.error(problem, "declare it with `var` or `param`"));
        }
        if !self.arguments.is_empty() && self.is_ambiguous(node, by) {
            let problem = "this `diff` could be by an argument or by the variable behind it";
            let advice = "make its first operand a function, as in `let slope(x) = diff(f(x), x)`, \
                          or write the `diff` outside the definition";
            return Err(span.error(problem, advice));
        }
        if let Some(name) = self.function_of_order(node, by) {
            let problem = format!("`{name}` has no derivative by its order here");
            return Err(span.error(problem, "write a difference of two orders instead"));
        }
        for _ in 0..order {
            self.spend_on_rebuilding(node, span)?;
            let derivative = self.draft.graph.diff(node, by);
            node = derivative.node;
            if derivative.omits_breaks {
                self.warn_of_breaks(span);
            }
        }
        Ok(Quantity::node(node))
    }

    /// The name of a function in `root` whose order depends on `by`.
    fn function_of_order(&self, root: NodeId, by: NodeId) -> Option<&'static str> {
        let graph = &self.draft.graph;
        let mut dependent = FxHashSet::from_iter([by]);
        for id in graph.reachable([root]) {
            if let Node::Binary(function, a, b) = graph[id]
                && let Some(order) = function.definition().order
                && dependent.contains(&[a, b][order.position])
            {
                return Some(function.name());
            }
            if graph[id].operands().any(|it| dependent.contains(&it)) {
                dependent.insert(id);
            }
        }
        None
    }

    fn order(&mut self, order: &Quantity, span: Span) -> Result<u8> {
        let id = self.scalar_node(order, span)?;
        let integer = self.draft.graph.as_number(id).filter(|it| it.is_int());
        let order = integer.and_then(|it| u8::try_from(it.numerator()).ok());
        order.filter(|&it| it <= MAX_ORDER).ok_or_else(|| {
            let problem = format!("the order of `diff` must be an integer from 0 to {MAX_ORDER}");
            span.error(problem, EXAMPLE)
        })
    }

    fn warn_of_breaks(&mut self, span: Span) {
        const CODE: &str = "not-differentiable";
        if self.draft.warnings.iter().all(|it| it.code() != CODE) {
            let message = format!(
                "`diff` at {} is undefined wherever a part of its function has a kink or a jump, \
                 so no root is sought there: check those points apart, as an extremum may lie at one",
                place(self.text, span.start())
            );
            self.draft.warnings.push(Warning::new(CODE, message));
        }
    }

    /// Pays for a pass over `root`, in which each `if` goes through its branches again.
    fn spend_on_rebuilding(&mut self, root: NodeId, span: Span) -> Result<()> {
        for id in self.draft.graph.reachable([root]) {
            if id == root || self.draft.graph[id].is_choice() {
                self.spend_on_rewriting(&[id], span)?;
            }
        }
        Ok(())
    }

    /// A variable of its own for an argument of `function`, if the body differentiates by it.
    /// The derivative is then partial, and is taken before the argument's value is put in. A bare
    /// variable in a formula that is differentiated gets one too, so that an ambiguity shows.
    pub fn placeholder(
        &mut self,
        function: &Function,
        argument: Span,
        value: &Quantity,
        span: Span,
    ) -> Result<Option<(NodeId, NodeId)>> {
        let name = argument.of(self.text);
        let is_a_name = matches!(value, &Quantity::Scalar(Element::Node(id)) if is_unknown(self.draft.graph[id]));
        let is_wanted = |operands: &[Mention]| {
            operands[1] == Mention::Alone || (is_a_name && operands[0] == Mention::Within)
        };
        if !has_diff(&function.result.steps, name, self.text, is_wanted) {
            return Ok(None);
        }
        let value = self.scalar_node(value, span)?;
        let hidden = match self.scope.value(name) {
            Some(&Quantity::Scalar(Element::Node(id))) => Some(id),
            _ => None,
        };
        let graph = &mut self.draft.graph;
        let placeholder = graph.variable(MAX_VARIABLES + graph.len());
        self.arguments
            .insert(placeholder, Argument { value, hidden });
        Ok(Some((placeholder, value)))
    }

    /// Whether `root` depends on `by` in a way that an argument hides from the partial derivative.
    fn is_ambiguous(&self, root: NodeId, by: NodeId) -> bool {
        let graph = &self.draft.graph;
        let parts = FxHashSet::from_iter(graph.reachable([root]));
        let is_used = |id: NodeId| is_unknown(graph[id]) && parts.contains(&id);
        let passed = parts.iter().filter_map(|it| self.arguments.get(it));
        graph.reachable(passed.map(|it| it.value)).contains(&by)
            || self.arguments.get(&by).is_some_and(|argument| {
                argument.hidden.is_some_and(is_used) || (!is_used(by) && is_used(argument.value))
            })
    }

    /// `result`, with the `values` in the places of their placeholders.
    pub fn fill_in(
        &mut self,
        result: Quantity,
        values: &FxHashMap<NodeId, NodeId>,
        span: Span,
    ) -> Result<Quantity> {
        if values.is_empty() {
            return Ok(result);
        }
        self.arguments.retain(|it, _| !values.contains_key(it));
        let root = self.scalar_node(&result, span)?;
        self.spend_on_rebuilding(root, span)?;
        Ok(Quantity::node(self.draft.graph.replaced(root, values)))
    }
}

fn is_unknown(node: Node) -> bool {
    matches!(node, Node::Variable(_) | Node::Parameter(_))
}

/// How an operand uses a name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mention {
    Absent,
    Alone,
    Within,
}

/// Whether there is a `diff` whose operands use `name` in a way that `is_wanted`.
fn has_diff(
    steps: &[Step],
    name: &str,
    text: &str,
    is_wanted: impl Fn(&[Mention]) -> bool,
) -> bool {
    let mut mentions = Vec::new();
    steps.iter().any(|&Step { op, span }| {
        let operands = mentions.split_off(mentions.len() - operand_count(op));
        // The term that follows a sum stands for it.
        if !matches!(op, Op::Sum(_)) {
            mentions.push(match operands.iter().all(|&it| it == Mention::Absent) {
                _ if op == Op::Name && span.of(text) == name => Mention::Alone,
                true => Mention::Absent,
                false => Mention::Within,
            });
        }
        matches!(op, Op::Call(2..)) && is_diff(span.of(text)) && is_wanted(&operands)
    })
}

pub(super) fn is_diff(name: &str) -> bool {
    name.eq_ignore_ascii_case("diff")
}

const EXAMPLE: &str = "write `diff(f, x)`, or `diff(f, x, 2)` for the second derivative";
