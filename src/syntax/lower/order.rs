//! The order in which the statements of an `.eqs` file take effect.

use rustc_hash::FxHashSet;

use crate::syntax::tree::{Meaning, Op, Statement, Target};

/// Every name that a statement declares, wherever it stands.
pub(super) fn declared_names<'a>(text: &'a str, statements: &[Statement]) -> FxHashSet<&'a str> {
    let targets = statements
        .iter()
        .flat_map(declarations)
        .flat_map(|(targets, _)| targets);
    targets.map(|target| target.name.of(text)).collect()
}

/// The statements, ordered so that a variable may be declared after its use: the declarations,
/// then the `let`s that depend on a variable, then the constraints. Each group keeps its order.
pub(super) fn declarations_first<'s>(
    text: &str,
    statements: &'s [Statement],
) -> Vec<&'s Statement> {
    let names = |targets: &'s [Target]| targets.iter().map(|target| target.name.of(text));
    let mut varying: FxHashSet<&str> = (statements.iter().flat_map(declarations))
        .filter(|(_, meaning)| matches!(meaning, Meaning::Variable(_) | Meaning::Angle))
        .flat_map(|(targets, _)| names(targets))
        .collect();
    let (mut first, mut second, mut last) = (Vec::new(), Vec::new(), Vec::new());
    for statement in statements {
        let declared = declarations(statement);
        if declared.is_empty() {
            last.push(statement);
        } else if (declared.iter()).any(|(_, meaning)| is_alias_of_any(text, meaning, &varying)) {
            varying.extend(declared.iter().flat_map(|(targets, _)| names(targets)));
            second.push(statement);
        } else {
            first.push(statement);
        }
    }
    [first, second, last].concat()
}

/// The declarations in a statement, those inside loops included.
fn declarations(statement: &Statement) -> Vec<(&[Target], &Meaning)> {
    match statement {
        Statement::Declaration(targets, meaning) => vec![(targets, meaning)],
        Statement::Loop(repetition) => repetition.body.iter().flat_map(declarations).collect(),
        Statement::Function(_) | Statement::Constraint(..) => Vec::new(),
    }
}

fn is_alias_of_any(text: &str, meaning: &Meaning, names: &FxHashSet<&str>) -> bool {
    let Meaning::Alias(value) = meaning else {
        return false;
    };
    let mut uses = (value.steps.iter()).filter(|step| matches!(step.op, Op::Name | Op::Element(_)));
    uses.any(|step| names.contains(step.span.of(text)))
}
