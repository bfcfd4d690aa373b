//! Writing Minibex, the language of Ibex.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::names::split_indices;
use super::printer::Printer;
use crate::base::{Error, excerpt, harmless};
use crate::expr::{Graph, Node, NodeId};
use crate::functions::{Binary, Spelling};
use crate::syntax::format::Format;
use crate::system::{Domain, Draft, Relation, System};

/// A warning lists this many names, and counts the rest.
const MAX_LISTED: usize = 5;

const BINARY_IN_MINIBEX: [Binary; 3] = [Binary::Atan2, Binary::Min, Binary::Max];

/// A system in another format, with what could not be said in it.
///
/// ```
/// let system: allroots::System = "var x in [0, 2]; x^2 = 2".parse()?;
/// assert!(system.to_minibex().text.contains("Constraints"));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conversion {
    /// The contents of the file.
    pub text: String,
    /// One sentence for each kind of thing that was written as its nearest equivalent.
    pub warnings: Vec<String>,
}

impl System {
    /// Like [`System::to_minibex`], but it refuses a function that Minibex lacks.
    ///
    /// ```
    /// let system: allroots::System = "var x in [0, 2]; if(x < 1, x, 2) = 0.5".parse()?;
    /// assert!(system.try_to_minibex().is_err());
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn try_to_minibex(&self) -> Result<Conversion, Error> {
        if self.parts().imaginary.first_use.is_some() {
            let message = "Minibex has no complex numbers: keep the system as `.eqs`";
            return Err(Error::Invalid(message.to_owned()));
        }
        match &lacking_functions(self.parts())[..] {
            [] => Ok(self.to_minibex()),
            names => Err(Error::Invalid(format!(
                "Minibex has no {}: keep the system as `.eqs`, or write it with other functions",
                names.join(" and no ")
            ))),
        }
    }

    /// Writes the system in Minibex, with every number exact.
    ///
    /// Minibex has no angles, parameters or implied equations, and allows fewer names. Each is
    /// written as its nearest equivalent, with a warning. A function that it lacks is written as
    /// in `.eqs`, with a warning too.
    ///
    /// ```
    /// let system: allroots::System = "angle a; sin(a) = 0.5".parse()?;
    /// let conversion = system.to_minibex();
    /// assert!(conversion.text.contains("a in [-pi, pi];"));
    /// assert_eq!(conversion.warnings.len(), 1);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn to_minibex(&self) -> Conversion {
        let draft = with_functions_of_minibex(self.parts());
        let printer = Printer::of_system(&draft, Format::Minibex);
        let blocks = [
            ("Constants", constants(&draft, &printer)),
            ("Variables", variables(&draft, &printer)),
            ("Constraints", constraints(&draft, &printer)),
        ];
        let mut text = String::new();
        for (heading, lines) in blocks.into_iter().filter(|(_, lines)| !lines.is_empty()) {
            text.extend([heading, "\n"]);
            text.extend(lines.iter().flat_map(|line| ["  ", line, ";\n"]));
        }
        text += "end\n";
        let warnings = warnings(&draft, &printer);
        Conversion { text, warnings }
    }
}

fn constants(draft: &Draft, printer: &Printer) -> Vec<String> {
    let parameters = printer.names.parameters.iter().zip(&draft.parameters);
    let parameters = parameters.map(|(name, p)| match p.lower == p.upper {
        true => format!("{name} = {}", printer.expression(p.lower)),
        false => format!(
            "{name} in {}",
            printer.interval(Some(p.lower), Some(p.upper))
        ),
    });
    let named = printer.definitions(|id| draft.graph.is_constant(id));
    named.chain(parameters).collect()
}

fn variables(draft: &Draft, printer: &Printer) -> Vec<String> {
    let domains = draft
        .variables
        .iter()
        .map(|variable| match variable.domain {
            Domain::Range(lower, upper) => printer.interval(lower, upper),
            Domain::Angle => "[-pi, pi]".to_owned(),
        });
    let bases = (printer.names.variables.iter())
        .map(|name| split_indices(name).map_or(&**name, |(base, _)| base));
    let variables: Vec<(&str, String)> = bases.zip(domains).collect();
    let declaration = |entries: &[(&str, String)]| {
        let ((name, first), length) = (&entries[0], entries.len());
        let domains: Vec<&str> = entries.iter().map(|(_, domain)| &**domain).collect();
        if length == 1 {
            format!("{name} in {first}")
        } else if domains.iter().all(|domain| domain == first) {
            format!("{name}[{length}] in {first}")
        } else {
            format!("{name}[{length}] in ({})", domains.join("; "))
        }
    };
    variables
        .chunk_by(|a, b| a.0 == b.0)
        .map(declaration)
        .collect()
}

fn constraints(draft: &Draft, printer: &Printer) -> Vec<String> {
    let constraints = draft
        .constraints
        .iter()
        .map(|&constraint| match constraint.relation {
            Relation::Implied => format!("// implied: {}", printer.constraint(constraint)),
            _ => printer.constraint(constraint),
        });
    let temporaries = printer.definitions(|id| !draft.graph.is_constant(id));
    temporaries.chain(constraints).collect()
}

fn warnings(draft: &Draft, printer: &Printer) -> Vec<String> {
    let quoted = |name: &str| format!("`{}`", harmless(&excerpt(name)));
    let angles = (draft.variables.iter()).filter(|variable| variable.domain == Domain::Angle);
    let parameters = (draft.parameters.iter()).filter(|parameter| parameter.is_settable);
    let implied = (draft.constraints.iter()).filter(|c| c.relation == Relation::Implied);
    let changes = printer.names.changes.iter();
    let kinds: [(&str, Vec<String>); 6] = [
        (
            "Minibex lacks these functions, so Ibex cannot read the text",
            lacking_functions(draft),
        ),
        (
            "Minibex has no angles, so these range over [-pi, pi], where a root at pi appears twice",
            angles.map(|angle| quoted(&angle.name)).collect(),
        ),
        (
            "Minibex has no parameters, so these are constants",
            parameters
                .map(|parameter| quoted(&parameter.name))
                .collect(),
        ),
        (
            "Minibex has no implied equations, so these are comments",
            implied
                .map(|&equation| quoted(&printer.constraint(equation)))
                .collect(),
        ),
        (
            "Ibex takes a real power of 0 as undefined, so it may miss a root where these are 0",
            bases_of_real_powers(draft)
                .map(|base| quoted(&printer.expression(base)))
                .collect(),
        ),
        (
            "Minibex does not allow some names, so these are changed",
            changes
                .map(|(old, new)| format!("{} to `{new}`", quoted(old)))
                .collect(),
        ),
    ];
    let present = kinds.into_iter().filter(|(_, items)| !items.is_empty());
    let sentence = |(start, items): (&str, Vec<String>)| match items.split_at_checked(MAX_LISTED) {
        Some((listed, rest @ [_, ..])) => {
            format!("{start}: {} and {} more", listed.join(", "), rest.len())
        }
        _ => format!("{start}: {}", items.join(", ")),
    };
    present.map(sentence).collect()
}

/// The quoted names of the functions that have no spelling in Minibex.
fn lacking_functions(draft: &Draft) -> Vec<String> {
    let sides = draft.constraints.iter().flat_map(|c| [c.lhs, c.rhs]);
    let values = draft.parameters.iter().flat_map(|p| [p.lower, p.upper]);
    let bounds = draft.variables.iter().flat_map(|it| match it.domain {
        Domain::Range(lower, upper) => [lower, upper],
        Domain::Angle => [None; 2],
    });
    let nodes = (draft.graph).reachable(sides.chain(values).chain(bounds.flatten()));
    let name = |id: NodeId| match draft.graph[id] {
        Node::Unary(it, _) if matches!(it.definition().minibex, Spelling::Missing) => {
            Some(it.name())
        }
        Node::Binary(it, ..) if !BINARY_IN_MINIBEX.contains(&it) => Some(it.name()),
        Node::Select(..) => Some("if"),
        _ => None,
    };
    let names = BTreeSet::from_iter(nodes.into_iter().filter_map(name));
    names.iter().map(|name| format!("`{name}`")).collect()
}

fn bases_of_real_powers(draft: &Draft) -> impl Iterator<Item = NodeId> {
    let sides = draft.constraints.iter().flat_map(|c| [c.lhs, c.rhs]);
    let nodes = draft.graph.reachable(sides).into_iter();
    nodes.filter_map(|id| match draft.graph[id] {
        Node::Pow(base, _) if draft.graph.has_variable(base) => Some(base),
        _ => None,
    })
}

/// The same system, with the functions that Minibex lacks written in terms of others.
fn with_functions_of_minibex(original: &Draft) -> Draft {
    let mut draft = original.clone();
    let mut slots: Vec<&mut NodeId> = Vec::new();
    for variable in &mut draft.variables {
        if let Domain::Range(lower, upper) = &mut variable.domain {
            slots.extend(lower.iter_mut().chain(upper));
        }
    }
    slots.extend(
        draft
            .parameters
            .iter_mut()
            .flat_map(|p| [&mut p.lower, &mut p.upper]),
    );
    slots.extend(
        draft
            .constraints
            .iter_mut()
            .flat_map(|c| [&mut c.lhs, &mut c.rhs]),
    );
    slots.extend(draft.aliases.iter_mut().map(|(_, id)| id));
    let mut images = FxHashMap::default();
    for id in original.graph.reachable(slots.iter().map(|slot| **slot)) {
        let node = original.graph[id].map(|operand| images[&operand]);
        images.insert(id, equivalent(&mut draft.graph, node));
    }
    for slot in slots {
        *slot = images[slot];
    }
    draft
}

/// A node with the same value and the same domain.
fn equivalent(graph: &mut Graph, node: Node) -> NodeId {
    match node {
        Node::Unary(function, a)
            if let Spelling::Formula(formula) = function.definition().minibex =>
        {
            graph.substitute([a], |[x]| [formula(x)])[0]
        }
        _ => graph.insert(node),
    }
}
