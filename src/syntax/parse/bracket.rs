//! An open bracket in an expression: what may separate its items, and what closing it yields.

use super::hints::{decimal_comma, unexpected_after_operand};
use super::token::Kind;
use super::tokens::Tokens;
use crate::functions::Binary;
use crate::syntax::builtin::{Builtin, IF_EXAMPLE};
use crate::syntax::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::format::Format;
use crate::syntax::tree::{Op, Step};
use crate::system::Relation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// `(a)`, which in Minibex becomes a row or a column at its first separator.
    Group,
    Row,
    Column,
    Interval,
    Abs,
    Call,
    /// `if(...)`, which is a plain call until it has a comparison.
    If(Option<Relation>),
    Element,
    Select {
        first: u8,
    },
    /// In a sum over this name, at its first value, and then at its last.
    SumStart(Span),
    SumEnd(Span),
    /// In the term of the sum that is this step.
    SumTerm(usize),
}

pub(super) struct Bracket {
    pub purpose: Purpose,
    /// How many of the waiting operators are outside it.
    pub outer_operators: usize,
    /// The bracket, or the name before it.
    span: Span,
    items: u32,
    /// The error to give if a comma between digits turns out to make too many items.
    suspect_comma: Option<Diagnostic>,
}

impl Bracket {
    pub fn new(purpose: Purpose, span: Span, outer_operators: usize) -> Self {
        Self {
            purpose,
            outer_operators,
            span,
            items: 1,
            suspect_comma: None,
        }
    }

    pub fn closer(&self) -> Kind {
        match self.purpose {
            Purpose::Interval | Purpose::Element | Purpose::Select { first: 0 } => {
                Kind::CloseSquare
            }
            Purpose::Abs => Kind::Bar,
            _ => Kind::CloseRound,
        }
    }

    /// Accepts the next token of `rest` as the start of another item.
    pub fn separate(&mut self, rest: Tokens, steps: &mut Vec<Step>) -> Result<()> {
        use Purpose::*;
        let has_matrices = rest.format() == Format::Minibex;
        self.purpose = match (self.purpose, rest.kind(0)) {
            (Group | Row, Kind::Comma) if has_matrices => Row,
            (Group | Column, Kind::Semicolon) if has_matrices => Column,
            (Interval | Call | If(_) | Element | Select { first: 1 }, Kind::Comma) => self.purpose,
            (If(None), Kind::Relation(relation)) if self.items == 1 => If(Some(relation)),
            (SumStart(index), Kind::Dots | Kind::Colon) => SumEnd(index),
            (SumEnd(span), Kind::Comma) => {
                steps.push(Step {
                    op: Op::Sum(0),
                    span,
                });
                SumTerm(steps.len() - 1)
            }
            _ => return Err(self.misplaced(rest)),
        };
        self.items += 1;
        if rest.format() == Format::Eqs && self.suspect_comma.is_none() {
            self.suspect_comma = decimal_comma(rest);
        }
        Ok(())
    }

    /// Accepts the next token of `rest` as the closing bracket.
    pub fn close(self, rest: Tokens, steps: &mut Vec<Step>) -> Result<()> {
        let (items, whole) = (self.items, self.span.to(rest.span(0)));
        let (op, span) = match self.purpose {
            Purpose::Group => return Ok(()),
            Purpose::Row => (Op::Row(items), whole),
            Purpose::Column => (Op::Column(items), whole),
            Purpose::Abs => (Op::Abs, whole),
            Purpose::Interval if items == 2 => (Op::Interval, whole),
            Purpose::Interval => {
                let advice = match items {
                    1 => "write `[a, b]`; only round brackets group terms",
                    _ => "write `[a, b]`, and a decimal as `1.5`, not `1,5`",
                };
                return Err(whole.error("an interval has two bounds", advice));
            }
            // `max(x, 1,5)` could have two arguments or three.
            Purpose::Call => match self.suspect_comma {
                Some(fault) if items > 2 && takes_any_number(rest.text_of(self.span)) => {
                    return Err(fault);
                }
                _ => (Op::Call(items), self.span),
            },
            Purpose::If(None) => (Op::Call(items), self.span),
            Purpose::If(Some(relation)) if items == 4 => (Op::If(relation), self.span),
            Purpose::If(_) => {
                return Err(whole.error("`if` takes a comparison and two values", IF_EXAMPLE));
            }
            Purpose::Element => (Op::Element(items), self.span),
            Purpose::Select { first } => (
                Op::Select {
                    indices: items,
                    first,
                },
                whole,
            ),
            Purpose::SumStart(_) | Purpose::SumEnd(_) => return Err(self.misplaced(rest)),
            Purpose::SumTerm(at) => {
                steps[at].op = Op::Sum((steps.len() - at - 1) as u32);
                return Ok(());
            }
        };
        steps.push(Step { op, span });
        Ok(())
    }

    /// The error for a next token that neither separates nor closes.
    fn misplaced(&self, rest: Tokens) -> Diagnostic {
        let closer = match self.closer() {
            Kind::CloseSquare => "`]`",
            Kind::Bar => "`|`",
            _ => "`)`",
        };
        let is_over = match rest.kind(0) {
            Kind::End | Kind::Newline | Kind::Relation(_) => true,
            Kind::Semicolon => self.purpose != Purpose::Interval,
            _ => rest.gap(0).contains('\n'),
        };
        match self.purpose {
            Purpose::SumStart(_) if rest.format() == Format::Minibex => {
                unexpected_after_operand(rest, "`:`")
            }
            Purpose::SumStart(_) => {
                unexpected_after_operand(rest, "`..`, as in `sum(i in 1..n, x[i])`")
            }
            Purpose::SumEnd(_) => unexpected_after_operand(rest, "`,` and the term to add up"),
            Purpose::If(Some(_)) if self.items == 2 && joins_conditions(rest) => {
                let advice = "put one `if` inside another: `if(x > 0, if(x < 1, a, b), b)`";
                (rest.span(0)).error("the condition of `if` is one comparison", advice)
            }
            _ if is_over => {
                (self.span).error("this bracket is never closed", format!("add the {closer}"))
            }
            Purpose::Interval if self.items == 1 => {
                unexpected_after_operand(rest, "`,` between the bounds")
            }
            Purpose::Group if rest.kind(0) == Kind::Comma => {
                let advice = "write an interval as `[a, b]`, and a decimal as `1.5`, not `1,5`";
                rest.span(0)
                    .error("unexpected `,` in round brackets", advice)
            }
            _ => unexpected_after_operand(rest, closer),
        }
    }
}

fn joins_conditions(rest: Tokens) -> bool {
    matches!(rest.kind(0), Kind::Relation(_) | Kind::Bar)
        || ["and", "or", "&"].iter().any(|word| rest.is_word(0, word))
}

fn takes_any_number(function: &str) -> bool {
    matches!(
        Builtin::named(function),
        Some(Builtin::Binary(Binary::Min | Binary::Max))
    )
}
