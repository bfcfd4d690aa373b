//! Lowering a whole text.

use super::free::free_names;
use super::guess::check_definitions;
use super::imaginary::is_unit;
use super::lowering::Lowering;
use super::order::declarations_first;
use super::scope::Scope;
use crate::base::{counted, excerpt};
use crate::expr::{Graph, NodeId, Splitter};
use crate::syntax::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::format::Format;
use crate::syntax::tree::{Condition, Expression, Meaning, Op, Statement, Target};
use crate::system::{Draft, System};

/// An error lists this many free names.
const MAX_LISTED: usize = 12;

pub(in crate::syntax) fn system(
    text: &str,
    format: Format,
    statements: &[Statement],
    is_locus: bool,
) -> Result<System> {
    if format == Format::Eqs {
        check_definitions(text, statements)?;
        if !declares_variable(statements)
            && let free @ [_, ..] = &free_names(text, statements)[..]
        {
            return in_free_names(text, statements, free, is_locus);
        }
    }
    lowered(text, format, statements)?.finish(is_locus)
}

/// The system whose unknowns are the `free` names. `i` is one of them only if that makes as many
/// as there are equations, and is else the imaginary unit.
fn in_free_names(
    text: &str,
    statements: &[Statement],
    free: &[Span],
    is_locus: bool,
) -> Result<System> {
    let attempt = |unknowns: &[Span]| {
        let targets = unknowns.iter().copied().map(Target::scalar).collect();
        let declaration = Statement::Declaration(targets, Meaning::Variable(None));
        let statements = [&[declaration], statements].concat();
        let lowering = lowered(text, Format::Eqs, &statements)?;
        match lowering.draft.equations().count() {
            count if is_locus || count == unknowns.len() => lowering.finish(is_locus),
            _ => Err(miscounted(text, unknowns, &lowering.draft)),
        }
    };
    let real = Vec::from_iter(free.iter().copied().filter(|it| !is_unit(it.of(text))));
    if !is_locus
        && (1..free.len()).contains(&real.len())
        && let Ok(system) = attempt(&real)
    {
        return Ok(system);
    }
    attempt(free)
}

fn miscounted(text: &str, free: &[Span], draft: &Draft) -> Diagnostic {
    let quoted = |span: &Span| format!("`{}`", excerpt(span.of(text)));
    let mut names = Vec::from_iter(free.iter().take(MAX_LISTED).map(quoted));
    names.extend((free.len() > MAX_LISTED).then(|| "...".to_owned()));
    let problem = format!(
        "no variable is declared, and the text has {} for {}: {}",
        counted(draft.equations().count(), "equation"),
        counted(free.len(), "free name"),
        names.join(", ")
    );
    let advice = "declare each unknown, as in `var x in [0, 1]`, and give any other name a value, \
                  as in `const a = 1`";
    free[0].error(problem, format!("{advice}{}", draft.other_command()))
}

fn declares_variable(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| match statement {
        Statement::Declaration(_, Meaning::Variable(_) | Meaning::Angle) => true,
        Statement::Loop(repetition) => declares_variable(&repetition.body),
        _ => false,
    })
}

fn lowered<'a>(text: &'a str, format: Format, statements: &'a [Statement]) -> Result<Lowering<'a>> {
    let scope = Scope::new(text, statements);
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
    if let Some(number) = statements.iter().find_map(bare_number) {
        return Err(number.error(
            "a number alone would be read as an equation that sets it to zero",
            "if it is a count or a label, remove it or start it with `#`; else write `= 0`",
        ));
    }
    Ok(lowering)
}

/// A part of a system in `.eqs`, which is not checked as a whole.
pub(in crate::syntax) fn draft(text: &str, statements: &[Statement]) -> Result<Draft> {
    Ok(lowered(text, Format::Eqs, statements)?.draft)
}

/// The lower and upper bound of a constant expression or an interval.
pub(in crate::syntax) fn value(text: &str, value: &Expression) -> Result<(Graph, NodeId, NodeId)> {
    let mut lowering = Lowering::new(text, Format::Eqs, Scope::default());
    let entry = lowering.evaluate(value)?.scalar(value.span)?;
    let (lower, upper) = lowering.finite_range(entry, value.span)?;
    if lowering.draft.imaginary.first_use.is_some() {
        let advice = "only a parameter that is declared as in `param c = 1 + 0i` takes one";
        return Err(value.span.error("this value is complex", advice));
    }
    let graph = lowering.draft.graph;
    if graph.enclose(lower).is_none() || graph.enclose(upper).is_none() {
        let advice = "look for a division by zero or an argument out of range";
        return Err(value.span.error("this value is undefined", advice));
    }
    Ok((graph, lower, upper))
}

/// The real and the imaginary part of a constant expression.
pub(in crate::syntax) fn complex_value(
    text: &str,
    value: &Expression,
) -> Result<(Graph, [NodeId; 2])> {
    let mut lowering = Lowering::new(text, Format::Eqs, Scope::default());
    let number = lowering.evaluate(value)?;
    let number = lowering.scalar_node(&number, value.span)?;
    let mut graph = lowering.draft.graph;
    let parts = Splitter::new(&mut graph).number(number);
    let parts = parts.map_err(|why| value.span.error("this value is not supported", why))?;
    Ok((graph, parts))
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

/// A statement of numbers alone, such as the count with which PHCpack's files start.
fn bare_number(statement: &Statement) -> Option<Span> {
    let Statement::Constraint(lhs, Condition::Compare(_, None)) = statement else {
        return None;
    };
    let is_numeric = |op| {
        matches!(
            op,
            Op::Number | Op::Positive | Op::Negative | Op::Arithmetic(_)
        )
    };
    (lhs.steps.iter().all(|step| is_numeric(step.op))).then_some(lhs.span)
}

fn is_bare(statement: &Statement) -> bool {
    match statement {
        Statement::Constraint(_, condition) => matches!(condition, Condition::Compare(_, None)),
        Statement::Loop(repetition) => repetition.body.iter().any(is_bare),
        _ => false,
    }
}
