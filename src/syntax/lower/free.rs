//! The names that an `.eqs` file uses and does not declare.

use rustc_hash::FxHashSet;

use super::order::declared_names;
use crate::syntax::builtin::{Constant, is_reserved};
use crate::syntax::diagnostic::Span;
use crate::syntax::format::Format;
use crate::syntax::tree::{Condition, Expression, Meaning, Op, Statement};

/// What a walk through some statements has met.
#[derive(Default)]
struct Names {
    /// The indices of loops and sums, and the arguments of functions.
    bound: Vec<Span>,
    used: Vec<Span>,
}

impl Names {
    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declaration(_, Meaning::Alias(value)) => self.expression(value),
            Statement::Declaration(_, Meaning::Constant(value) | Meaning::Parameter(value)) => {
                self.sums(value);
            }
            Statement::Declaration(..) => {}
            Statement::Function(function) => {
                (self.bound).extend(function.arguments.iter().map(|it| it.name));
                self.expression(&function.result);
            }
            Statement::Constraint(lhs, condition) => {
                self.expression(lhs);
                if let Condition::Compare(_, Some(rhs)) | Condition::Within(rhs) = condition {
                    self.expression(rhs);
                }
            }
            Statement::Loop(repetition) => {
                self.bound.push(repetition.index);
                repetition.body.iter().for_each(|it| self.statement(it));
            }
        }
    }

    fn expression(&mut self, expression: &Expression) {
        self.sums(expression);
        let names = expression.steps.iter().filter(|step| step.op == Op::Name);
        self.used.extend(names.map(|step| step.span));
    }

    fn sums(&mut self, expression: &Expression) {
        let sums = (expression.steps.iter()).filter(|step| matches!(step.op, Op::Sum(_)));
        self.bound.extend(sums.map(|step| step.span));
    }
}

/// The first use of each free name, in order.
pub(super) fn free_names(text: &str, statements: &[Statement]) -> Vec<Span> {
    let mut known = declared_names(text, statements);
    known.extend(statements.iter().filter_map(|statement| match statement {
        Statement::Function(function) => Some(function.name.of(text)),
        _ => None,
    }));
    let mut free = Vec::new();
    for statement in statements {
        let mut names = Names::default();
        names.statement(statement);
        let bound = FxHashSet::from_iter(names.bound.iter().map(|span| span.of(text)));
        free.extend(names.used.into_iter().filter(|span| {
            let name = span.of(text);
            let is_built_in =
                is_reserved(name, Format::Eqs) || Constant::named(name, Format::Eqs).is_some();
            !is_built_in && !bound.contains(name) && known.insert(name)
        }));
    }
    free
}

/// The names that serve anywhere as an index or an argument.
pub(super) fn bound_names<'a>(text: &'a str, statements: &[Statement]) -> FxHashSet<&'a str> {
    let mut bound = FxHashSet::default();
    for statement in statements {
        let mut names = Names::default();
        names.statement(statement);
        bound.extend(names.bound.iter().map(|span| span.of(text)));
    }
    bound
}
