//! Writing expressions, in the part of the grammar that `.eqs` and Minibex read alike.

use super::names::Names;
use super::plan::{Binding, Plan, needs};
use crate::expr::{Graph, Node, NodeId, Selector};
use crate::functions::Spelling;
use crate::syntax::format::Format;
use crate::system::{Constraint, Domain, Draft, Relation};

pub(super) struct Printer<'a> {
    pub names: Names,
    graph: &'a Graph,
    format: Format,
    plan: Plan,
}

/// A part of an expression that is still to be written.
enum Piece<'a> {
    Text(&'a str),
    Exponent(i32),
    /// A node in a place that needs this binding.
    Operand(NodeId, Binding),
}

impl<'a> Printer<'a> {
    /// A printer for the expressions `roots`.
    pub fn new(draft: &'a Draft, roots: &[NodeId], format: Format) -> Self {
        let mut names = Names::new(draft, format);
        let plan = Plan::new(draft, roots, &mut names);
        Self {
            names,
            graph: &draft.graph,
            format,
            plan,
        }
    }

    /// A printer for every bound and every constraint.
    pub fn of_system(draft: &'a Draft, format: Format) -> Self {
        let domains = draft.variables.iter().map(|variable| variable.domain);
        let bounds =
            (domains.chain(draft.imaginary.ranges.values().copied())).flat_map(
                |domain| match domain {
                    Domain::Range(lower, upper) => [lower, upper],
                    Domain::Angle => [None, None],
                },
            );
        let values = (draft.parameters.iter()).flat_map(|p| {
            [
                Some(p.lower),
                (p.upper != p.lower || !p.is_settable).then_some(p.upper),
            ]
        });
        let sides = draft.constraints.iter().flat_map(|c| [c.lhs, c.rhs]);
        let roots: Vec<_> = bounds.chain(values).flatten().chain(sides).collect();
        Self::new(draft, &roots, format)
    }

    /// `name = expression` for each named node that passes `filter`, each after those it uses.
    pub fn definitions(&self, filter: impl Fn(NodeId) -> bool) -> impl Iterator<Item = String> {
        let chosen = self.plan.definitions.iter().filter(move |&&id| filter(id));
        chosen.map(|id| format!("{} = {}", self.plan.names[id], self.write(self.pieces(*id))))
    }

    pub fn expression(&self, id: NodeId) -> String {
        self.write(vec![Piece::Operand(id, Binding::Sum)])
    }

    /// Like [`Printer::expression`], but written out even if it has a name.
    pub fn operation(&self, id: NodeId) -> String {
        self.write(self.pieces(id))
    }

    pub fn interval(&self, lower: Option<NodeId>, upper: Option<NodeId>) -> String {
        let (least, greatest) = match self.format {
            Format::Minibex => ("-oo", "+oo"),
            _ => ("-inf", "inf"),
        };
        let lower = lower.map_or(least.into(), |id| self.expression(id));
        let upper = upper.map_or(greatest.into(), |id| self.expression(id));
        format!("[{lower}, {upper}]")
    }

    pub fn constraint(&self, Constraint { lhs, relation, rhs }: Constraint) -> String {
        let sign = match relation {
            Relation::Equal | Relation::Implied => "=",
            Relation::AtMost => "<=",
            Relation::AtLeast => ">=",
            Relation::Below => "<",
            Relation::Above => ">",
        };
        format!("{} {sign} {}", self.expression(lhs), self.expression(rhs))
    }

    fn write(&self, pieces: Vec<Piece>) -> String {
        let mut text = String::new();
        let mut stack: Vec<Piece> = pieces.into_iter().rev().collect();
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(part) => text += part,
                Piece::Exponent(power) if power < 0 => text += &format!("^({power})"),
                Piece::Exponent(power) => text += &format!("^{power}"),
                Piece::Operand(id, _) if let Some(name) = self.plan.names.get(&id) => text += name,
                Piece::Operand(id, need) => {
                    if self.plan.binding(id) < need {
                        text.push('(');
                        stack.push(Piece::Text(")"));
                    }
                    stack.extend(self.pieces(id).into_iter().rev());
                }
            }
        }
        text
    }

    /// One level of a node, written out.
    fn pieces(&self, id: NodeId) -> Vec<Piece<'_>> {
        use Piece::{Exponent, Operand, Text};
        let node = self.graph[id];
        let [first, second] = needs(node);
        let infix = |a, sign, b| vec![Operand(a, first), Text(sign), Operand(b, second)];
        match node {
            Node::Number(_) | Node::Pi | Node::Variable(_) | Node::Parameter(_) => {
                vec![Text(&self.plan.leaves[&id])]
            }
            Node::Neg(a) => vec![Text("-"), Operand(a, first)],
            Node::Add(a, b) => infix(a, " + ", b),
            Node::Sub(a, b) => infix(a, " - ", b),
            Node::Mul(a, b) => infix(a, "*", b),
            Node::Div(a, b) => infix(a, "/", b),
            Node::Pow(a, b) => infix(a, "^", b),
            Node::Powi(a, power) => vec![Operand(a, first), Exponent(power)],
            Node::Unary(function, a) => {
                let name = match function.definition().minibex {
                    Spelling::Named(name) if self.format == Format::Minibex => name,
                    _ => function.name(),
                };
                vec![Text(name), Text("("), Operand(a, first), Text(")")]
            }
            Node::Binary(function, a, b) => {
                let opening = [Text(function.name()), Text("(")].into_iter();
                opening
                    .chain(infix(a, ", ", b))
                    .chain([Text(")")])
                    .collect()
            }
            Node::Select(Selector::Guard { kept, .. }, _, a, b) => {
                vec![Operand(kept.first([a, b])[0], first)]
            }
            Node::Select(_, test, a, b) => {
                let opening = [Text("if("), Operand(test, first), Text(" < 0, ")];
                let pieces = opening.into_iter().chain(infix(a, ", ", b));
                pieces.chain([Text(")")]).collect()
            }
        }
    }
}
