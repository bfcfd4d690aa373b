//! The order in which the statements of an `.eqs` file take effect.

use rustc_hash::FxHashSet;

use crate::syntax::tree::{Expression, Meaning, Op, Statement, Target};

/// Every name that a statement declares, wherever it stands.
pub(super) fn declared_names<'a>(text: &'a str, statements: &[Statement]) -> FxHashSet<&'a str> {
    let targets = statements
        .iter()
        .flat_map(declarations)
        .flat_map(|(targets, _)| targets);
    targets.map(|target| target.name.of(text)).collect()
}

/// The statements, ordered so that a variable may be declared after its use: the functions, the
/// declarations, then the `let`s that depend on a variable, then the constraints. Each group keeps its order.
pub(super) fn declarations_first<'s>(
    text: &str,
    statements: &'s [Statement],
) -> Vec<&'s Statement> {
    let names = |targets: &'s [Target]| targets.iter().map(|target| target.name.of(text));
    let mut varying: FxHashSet<&str> = (statements.iter().flat_map(declarations))
        .filter(|(_, meaning)| matches!(meaning, Meaning::Variable(_) | Meaning::Angle))
        .flat_map(|(targets, _)| names(targets))
        .collect();
    let [mut functions, mut first, mut second, mut last] = [const { Vec::new() }; 4];
    varying.extend(open_functions(text, statements));
    for statement in statements {
        let declared = declarations(statement);
        if let Statement::Function(_) = statement {
            functions.push(statement);
        } else if declared.is_empty() {
            last.push(statement);
        } else if (declared.iter()).any(|(_, meaning)| is_alias_of_any(text, meaning, &varying)) {
            varying.extend(declared.iter().flat_map(|(targets, _)| names(targets)));
            second.push(statement);
        } else {
            first.push(statement);
        }
    }
    [functions, first, second, last].concat()
}

/// The functions that may depend on a variable other than through their arguments: those that use
/// a variable, a `let`, or a function that is not known by then to use neither.
fn open_functions<'a>(text: &'a str, statements: &[Statement]) -> Vec<&'a str> {
    let functions = Vec::from_iter(statements.iter().filter_map(|statement| match statement {
        Statement::Function(function) => Some(function),
        _ => None,
    }));
    if functions.is_empty() {
        return Vec::new();
    }
    let mut open: FxHashSet<&str> = (statements.iter().flat_map(declarations))
        .filter(|(_, meaning)| !matches!(meaning, Meaning::Constant(_) | Meaning::Parameter(_)))
        .flat_map(|(targets, _)| targets.iter().map(|target| target.name.of(text)))
        .chain(functions.iter().map(|function| function.name.of(text)))
        .collect();
    for function in &functions {
        let own = FxHashSet::from_iter(function.arguments.iter().map(|it| it.name.of(text)));
        if names_in(text, &function.result).all(|name| own.contains(name) || !open.contains(name)) {
            open.remove(function.name.of(text));
        }
    }
    let names = functions.iter().map(|function| function.name.of(text));
    names.filter(|name| open.contains(name)).collect()
}

fn names_in<'a>(text: &'a str, expression: &Expression) -> impl Iterator<Item = &'a str> {
    let steps = expression.steps.iter();
    let uses = steps.filter(|step| matches!(step.op, Op::Name | Op::Element(_) | Op::Call(_)));
    uses.map(|step| step.span.of(text))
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
    names_in(text, value).any(|name| names.contains(name))
}
