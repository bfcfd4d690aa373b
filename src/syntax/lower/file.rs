//! Lowering a whole text.

use super::lowering::Lowering;
use super::order::{declarations_first, declared_names};
use super::scope::Scope;
use crate::expr::{Graph, NodeId};
use crate::syntax::Format;
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::tree::{Condition, Expression, Op, Statement};
use crate::system::System;

pub(in crate::syntax) fn system(
    text: &str,
    format: Format,
    statements: &[Statement],
) -> Result<System> {
    let scope = Scope::new(declared_names(text, statements));
    let mut lowering = Lowering::new(text, format, scope);
    let in_order = match format {
        Format::Eqs => declarations_first(text, statements),
        _ => statements.iter().collect(),
    };
    for statement in in_order {
        lowering.statement(statement)?;
    }
    let draft = &lowering.draft;
    let has_spare_equation = draft.equations().count() > draft.variables.len();
    if has_spare_equation && let Some(sign) = broken_line(text, statements) {
        return Err(sign.error(
            "this line may continue the one above, since there are more equations than unknowns",
            "to continue, end the line above with the sign; if not, write `= 0` in each equation",
        ));
    }
    lowering.finish()
}

/// The lower and upper bound of a constant expression or an interval.
pub(in crate::syntax) fn value(text: &str, value: &Expression) -> Result<(Graph, NodeId, NodeId)> {
    let mut lowering = Lowering::new(text, Format::Eqs, Scope::default());
    let entry = lowering.evaluate(value)?.scalar(value.span)?;
    let (lower, upper) = lowering.finite_range(entry, value.span)?;
    let graph = lowering.draft.graph;
    if graph.enclose(lower).is_none() || graph.enclose(upper).is_none() {
        let advice = "look for a division by zero or an argument out of range";
        return Err(value.span.error("this value is undefined", advice));
    }
    Ok((graph, lower, upper))
}

/// A sign that starts a line which reads as well as the rest of the line above. A bare
/// expression is an equation, so a formula that is broken before a sign would be read as two.
fn broken_line(text: &str, statements: &[Statement]) -> Option<Span> {
    statements.windows(2).find_map(|pair| {
        let Statement::Constraint(lhs, _) = &pair[1] else {
            return None;
        };
        let first = lhs.span.start();
        let is_sign = |op| matches!(op, Op::Positive | Op::Negative);
        let sign =
            (lhs.steps.iter()).find(|step| is_sign(step.op) && step.span.start() == first)?;
        let before = text[..first].trim_end_matches(|c: char| c.is_whitespace() && c != '\n');
        let is_open = before.ends_with('\n') && !before.trim_end().ends_with(';');
        (is_open && pair.iter().any(is_bare)).then_some(sign.span)
    })
}

fn is_bare(statement: &Statement) -> bool {
    match statement {
        Statement::Constraint(_, condition) => matches!(condition, Condition::Compare(_, None)),
        Statement::Loop(repetition) => repetition.body.iter().any(is_bare),
        _ => false,
    }
}
