//! Writing the `.eqs` format.

use std::fmt;

use super::names::split_indices;
use super::printer::Printer;
use crate::expr::NodeId;
use crate::syntax::format::Format;
use crate::system::{Domain, Draft, Relation, System};

/// A line declares at most this many variables or arrays.
const NAMES_PER_LINE: usize = 12;

/// Writes the system in the `.eqs` format, with every number exact. Parsing the text gives the
/// same system. A name that the format does not allow is replaced, and a comment says so.
///
/// ```
/// let system: allroots::System = "x² + y² = 1; y = 0.1·x; var x, y in [-1, 1]".parse()?;
/// assert_eq!(system.to_string(), "var x, y in [-1, 1]\nx^2 + y^2 = 1\ny = 0.1*x\n");
/// # Ok::<(), allroots::Error>(())
/// ```
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let draft = self.parts();
        let printer = Printer::of_system(draft, Format::Eqs);
        for (old, new) in &printer.names.changes {
            writeln!(f, "# {new} stands for {old:?}")?;
        }
        for definition in printer.definitions(|id| draft.graph.is_constant(id)) {
            writeln!(f, "const {definition}")?;
        }
        write_variables(f, draft, &printer)?;
        write_parameters(f, draft, &printer)?;
        for definition in printer.definitions(|id| !draft.graph.is_constant(id)) {
            writeln!(f, "let {definition}")?;
        }
        for &constraint in &draft.constraints {
            let is_implied = constraint.relation == Relation::Implied;
            let keyword = if is_implied { "implied " } else { "" };
            writeln!(f, "{keyword}{}", printer.constraint(constraint))?;
        }
        Ok(())
    }
}

/// A `let` line for each shared part of the expressions, and then `label = expression` for each.
pub(crate) fn print_expressions(draft: &Draft, labelled: &[(String, NodeId)]) -> String {
    let roots: Vec<NodeId> = labelled.iter().map(|&(_, id)| id).collect();
    let printer = Printer::new(draft, &roots, Format::Eqs);
    let definitions = printer
        .definitions(|_| true)
        .map(|line| format!("let {line}\n"));
    let expressions =
        (labelled.iter()).map(|(label, id)| format!("{label} = {}\n", printer.expression(*id)));
    definitions.chain(expressions).collect()
}

/// One expression for a message. A long part of it may be given by a name alone.
pub(crate) fn print_expression(draft: &Draft, id: NodeId) -> String {
    Printer::new(draft, &[id], Format::Eqs).operation(id)
}

fn write_variables(f: &mut fmt::Formatter<'_>, draft: &Draft, printer: &Printer) -> fmt::Result {
    let domains = (draft.variables.iter().enumerate())
        .map(|(index, variable)| (variable.domain, draft.imaginary.ranges.get(&index)));
    let variables: Vec<_> = printer.names.variables.iter().zip(domains).collect();
    let mut names = printer
        .names
        .variables
        .iter()
        .chain(&printer.names.parameters);
    let unit = if names.any(|name| name == "i") {
        "I"
    } else {
        "i"
    };
    for group in variables.chunk_by(|a, b| a.1 == b.1) {
        let runs = group.chunk_by(|a, b| is_next_element(a.0, b.0));
        let targets: Vec<String> = runs.map(|run| target(run[0].0, run.len())).collect();
        for line in targets.chunks(NAMES_PER_LINE) {
            let names = line.join(", ");
            match group[0].1 {
                (Domain::Angle, _) => writeln!(f, "angle {names}")?,
                (Domain::Range(lower, upper), Some(&Domain::Range(bottom, top))) => {
                    let (real, imaginary) = (
                        printer.interval(lower, upper),
                        printer.interval(bottom, top),
                    );
                    writeln!(f, "var {names} in {real} + {imaginary}*{unit}")?;
                }
                (Domain::Range(lower, upper), _) => {
                    writeln!(f, "var {names} in {}", printer.interval(lower, upper))?;
                }
            }
        }
    }
    Ok(())
}

/// Whether `next` is `name` with its last index one higher.
fn is_next_element(name: &str, next: &str) -> bool {
    split_indices(name).is_some_and(|(base, mut indices)| {
        if let Some(last) = indices.last_mut() {
            *last += 1;
        }
        split_indices(next) == Some((base, indices))
    })
}

/// `x`, or `x[1..5]` for five elements that start with `x[1]`.
fn target(first: &str, count: usize) -> String {
    match split_indices(first).and_then(|(_, indices)| indices.last().copied()) {
        Some(start) if count > 1 => {
            format!(
                "{}..{}]",
                first.trim_end_matches(']'),
                start + count as i64 - 1
            )
        }
        _ => first.to_owned(),
    }
}

fn write_parameters(f: &mut fmt::Formatter<'_>, draft: &Draft, printer: &Printer) -> fmt::Result {
    for (name, parameter) in printer.names.parameters.iter().zip(&draft.parameters) {
        let (lower, upper) = (parameter.lower, parameter.upper);
        if parameter.is_settable && lower == upper {
            writeln!(f, "param {name} = {}", printer.expression(lower))?;
        } else {
            let keyword = if parameter.is_settable {
                "param"
            } else {
                "const"
            };
            let range = printer.interval(Some(lower), Some(upper));
            writeln!(f, "{keyword} {name} in {range}")?;
        }
    }
    Ok(())
}
