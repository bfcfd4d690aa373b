//! Carrying out one statement.

use super::lowering::Lowering;
use super::value::{Element, Quantity, SCALAR};
use crate::expr::NodeId;
use crate::syntax::builtin::is_reserved;
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::format::Format;
use crate::syntax::limits::MAX_CONSTRAINTS;
use crate::syntax::tree::{Condition, Expression, Op, Statement, Step};
use crate::system::{Constraint, Relation};

impl<'a> Lowering<'a> {
    pub fn statement(&mut self, statement: &'a Statement) -> Result<()> {
        match statement {
            Statement::Declaration(targets, meaning) => self.declare(targets, meaning),
            Statement::Function(function) => {
                self.check_not_reserved(function.name)?;
                (self.scope).define_function(function.name.of(self.text), function)
            }
            Statement::Loop(repetition) => self.unroll(repetition),
            Statement::Constraint(lhs, Condition::Compare(Relation::Equal, Some(rhs)))
                if self.is_new_temporary(lhs) =>
            {
                self.temporary(lhs.span, rhs)
            }
            Statement::Constraint(lhs, Condition::Compare(relation, rhs)) => {
                self.compare(lhs, *relation, rhs.as_ref())
            }
            Statement::Constraint(lhs, Condition::Within(range)) => self.confine(lhs, range),
        }
    }

    /// In Minibex, `name = expression` defines the name if it is new, and is else an equation.
    fn is_new_temporary(&self, lhs: &Expression) -> bool {
        let name = lhs.span.of(self.text);
        self.format == Format::Minibex
            && matches!(*lhs.steps, [Step { op: Op::Name, span }] if span == lhs.span)
            && self.scope.value(name).is_none()
            && !is_reserved(name, self.format)
    }

    /// A temporary in a loop lasts for one round.
    fn temporary(&mut self, span: Span, value: &Expression) -> Result<()> {
        let value = self.evaluate(value)?;
        if self.is_nested() {
            return self.define_local(span, &value);
        }
        let (name, value) = (span.of(self.text), self.settle(&value, span)?);
        if let Quantity::Scalar(Element::Node(id)) = value {
            self.draft.aliases.push((name.to_owned(), id));
        }
        self.scope.define(name.into(), value, span)
    }

    fn compare(
        &mut self,
        lhs: &Expression,
        relation: Relation,
        rhs: Option<&Expression>,
    ) -> Result<()> {
        let span = lhs.span.to(rhs.unwrap_or(lhs).span);
        let left = self.evaluate(lhs)?;
        let right = match rhs {
            Some(rhs) => self.evaluate(rhs)?,
            None => Quantity::node(self.draft.graph.number(0)),
        };
        self.for_each_pair(&left, &right, span, |this, left, right| {
            let (left, right) = (this.node(left, span)?, this.node(right, span)?);
            this.constrain(left, relation, right, span)
        })
    }

    /// `lhs in range`: an equation if the range is one point, and else side conditions.
    fn confine(&mut self, lhs: &Expression, range: &Expression) -> Result<()> {
        let span = lhs.span.to(range.span);
        let (left, right) = (self.evaluate(lhs)?, self.evaluate(range)?);
        self.for_each_pair(&left, &right, span, |this, left, right| {
            let left = this.node(left, span)?;
            let (lower, upper) = this.range(right, range.span)?;
            let mut bounds = lower.into_iter().chain(upper);
            let is_known = bounds.all(|bound| this.draft.graph.is_constant(bound));
            let is_literal = matches!(right, Element::Range(..));
            if !(if this.format == Format::Eqs {
                is_literal
            } else {
                is_known
            }) {
                let advice = "write `[a, b]` with constant bounds, or two inequalities";
                return Err(range.span.error("this is not a constant interval", advice));
            }
            match (lower, upper) {
                (Some(point), _) if lower == upper => {
                    this.constrain(left, Relation::Equal, point, span)
                }
                (Some(lower), Some(upper)) => {
                    this.check_order(lower, upper, range.span)?;
                    this.constrain(left, Relation::AtLeast, lower, span)?;
                    this.constrain(left, Relation::AtMost, upper, span)
                }
                (Some(lower), None) => this.constrain(left, Relation::AtLeast, lower, span),
                (None, Some(upper)) => this.constrain(left, Relation::AtMost, upper, span),
                // All that is left to say is that the expression is defined.
                (None, None) => this.constrain(left, Relation::AtMost, left, span),
            }
        })
    }

    /// Visits the matching entries of two sides. A scalar matches every entry.
    fn for_each_pair(
        &mut self,
        left: &Quantity,
        right: &Quantity,
        span: Span,
        mut visit: impl FnMut(&mut Self, Element, Element) -> Result<()>,
    ) -> Result<()> {
        let size @ (rows, columns) = if left.size() == SCALAR {
            right.size()
        } else {
            left.size()
        };
        right.check_fits(size, span)?;
        (0..rows * columns).try_for_each(|at| {
            let (i, j) = (at / columns, at % columns);
            visit(self, left.at(i, j), right.at(i, j))
        })
    }

    fn constrain(
        &mut self,
        lhs: NodeId,
        relation: Relation,
        rhs: NodeId,
        span: Span,
    ) -> Result<()> {
        if self.draft.constraints.len() == MAX_CONSTRAINTS {
            let problem = format!("there are more than {MAX_CONSTRAINTS} constraints");
            return Err(span.error(problem, "split the system"));
        }
        self.origins.constraints.push(span);
        self.draft
            .constraints
            .push(Constraint { lhs, relation, rhs });
        Ok(())
    }
}
