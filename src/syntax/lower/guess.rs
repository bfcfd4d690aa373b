//! What the author of an unknown name may have meant, other than a misspelling.

use rustc_hash::{FxHashMap, FxHashSet};

use super::diff::is_diff;
use super::order::declared_names;
use crate::base::excerpt;
use crate::syntax::builtin::{Builtin, advice_on_lacking};
use crate::syntax::diagnostic::{Result, Span, nearest};
use crate::syntax::tree::{Condition, Expression, Op, Statement, Step};
use crate::system::Relation;

/// Only so many statements get advice, as the first unknown name ends the reading.
const MAX_ASSIGNMENTS: usize = 1000;

/// For each undeclared name that stands alone before `=`, how to make that a declaration.
pub(super) fn declarations<'a>(
    text: &'a str,
    statements: &[Statement],
    declared: &FxHashSet<&str>,
) -> FxHashMap<&'a str, String> {
    let assignments = (statements.iter().filter_map(assignment))
        .map(|(name, value)| (name.of(text), value))
        .filter(|(name, _)| !declared.contains(name));
    let mut advice = FxHashMap::default();
    for (name, value) in assignments.take(MAX_ASSIGNMENTS) {
        let is_name = |step: &&Step| matches!(step.op, Op::Name | Op::Element(_));
        let mut names = value.steps.iter().filter(is_name);
        let has_declared_name = names.any(|step| declared.contains(step.span.of(text)));
        let value = excerpt(value.span.of(text));
        advice.entry(name).or_insert(if has_declared_name {
            format!("write `let {name} = {value}`, or declare it, as in `var {name} in [0, 1]`")
        } else {
            format!("write `const {name} = {value}` to give it a value")
        });
    }
    advice
}

fn assignment(statement: &Statement) -> Option<(Span, &Expression)> {
    let Statement::Constraint(lhs, Condition::Compare(Relation::Equal, Some(rhs))) = statement
    else {
        return None;
    };
    match *lhs.steps {
        [Step { op: Op::Name, span }] => Some((span, rhs)),
        _ => None,
    }
}

/// Refuses `p(v) = ... v ...` with an unknown `p`, which is meant to define it.
pub(super) fn check_definitions(text: &str, statements: &[Statement]) -> Result<()> {
    let mut known = None;
    for statement in statements {
        let Statement::Constraint(lhs, Condition::Compare(Relation::Equal, Some(rhs))) = statement
        else {
            continue;
        };
        let [
            arguments @ ..,
            Step {
                op: Op::Call(_),
                span,
            },
        ] = &*lhs.steps
        else {
            continue;
        };
        let name = span.of(text);
        let is_real = || {
            Builtin::named(name).is_some()
                || is_diff(name)
                || name.contains('.')
                || advice_on_lacking(name).is_some()
        };
        if arguments.iter().any(|it| it.op != Op::Name) || is_real() {
            continue;
        }
        let known = known.get_or_insert_with(|| {
            let mut names = declared_names(text, statements);
            names.extend(statements.iter().filter_map(|it| match it {
                Statement::Function(function) => Some(function.name.of(text)),
                _ => None,
            }));
            names
        });
        let arguments = FxHashSet::from_iter(arguments.iter().map(|it| it.span.of(text)));
        let is_argument = |step: &Step| arguments.contains(step.span.of(text));
        if known.contains(name) || !rhs.steps.iter().any(is_argument) {
            continue;
        }
        let fix = format!("write `let {} = ...`", excerpt(lhs.span.of(text)));
        let advice = match nearest(name, Builtin::own_names().map(|it| -> &str { it })) {
            Some(other) => format!("did you mean `{other}`? To define it, {fix}"),
            None => format!("to define it, {fix}"),
        };
        return Err(span.error(format!("unknown function `{name}`"), advice));
    }
    Ok(())
}

/// `xy` as `x*y` and `sinx` as `sin(x)`, if the name is made of known ones.
pub(super) fn as_formula(name: &str, is_known: &impl Fn(&str) -> bool) -> Option<String> {
    // For each start of a character, how the rest of the name reads. The longest factor wins.
    let mut readings: Vec<(usize, String)> = Vec::new();
    for (start, _) in name.char_indices().rev() {
        let joined = readings
            .iter()
            .find_map(|(end, rest)| match &name[start..*end] {
                head if is_known(head) => Some(format!("{head}*{rest}")),
                head if Builtin::named(head).is_some() => Some(format!("{head}({rest})")),
                _ => None,
            });
        let whole = is_known(&name[start..]).then(|| name[start..].to_owned());
        readings.extend(whole.or(joined).map(|reading| (start, reading)));
    }
    let (start, reading) = readings.pop()?;
    (start == 0).then_some(reading)
}

/// `xsin` as `x*sin`, for a name that is called.
pub(super) fn as_multiple_of_function(
    name: &str,
    is_known: &impl Fn(&str) -> bool,
) -> Option<String> {
    name.char_indices().find_map(|(at, _)| {
        let (factor, function) = name.split_at(at);
        Builtin::named(function)?;
        Some(format!("{}*{function}", as_formula(factor, is_known)?))
    })
}
