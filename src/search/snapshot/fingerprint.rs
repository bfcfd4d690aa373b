//! Recognising a system, in every release.
//!
//! Only the mathematics is hashed: operations by name, numbers as exact fractions, and variables
//! and parameters by position. Names, layout, the order of the equations and that of the two sides
//! of a sum or a product leave no trace. Any change here needs a new format of checkpoint.

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;
use sha2::{Digest as _, Sha256};

use crate::Error;
use crate::expr::{Graph, Node, NodeId};
use crate::interval::decimal_of;
use crate::search::options::Setting;
use crate::search::problem::Problem;
use crate::syntax::parse_value;
use crate::system::{Domain, Draft, Relation};

/// A SHA-256 hash.
pub(in crate::search) type Digest = [u8; 32];

/// Two searches with the same fingerprint have the same roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search) struct Fingerprint {
    /// Of the domain, the equations and the side conditions.
    pub system: Digest,
    /// Of the parameters' values.
    pub parameters: Digest,
}

impl Fingerprint {
    pub fn of(problem: &Problem) -> Result<Self, Error> {
        let parts = problem.solver.system.parts();
        let mut declared = Expressions::new(&parts.graph);
        let values = parts.parameters.iter().map(|parameter| {
            let settings = &problem.options.parameters;
            match settings.iter().rfind(|(name, _)| *name == parameter.name) {
                Some((_, setting)) => of_setting(setting),
                None => Ok(declared.range(parameter.lower, parameter.upper)),
            }
        });
        let values = values.collect::<Result<Vec<_>, _>>()?;
        Ok(Self {
            system: of_system(parts, &mut declared),
            parameters: hash("parameters", &values),
        })
    }
}

fn of_system(parts: &Draft, expressions: &mut Expressions) -> Digest {
    let domains = Vec::from_iter(parts.variables.iter().map(|it| match it.domain {
        Domain::Angle => hash("angle", &[]),
        Domain::Range(lower, upper) => {
            let end = |end: Option<_>| end.map_or(hash("infinite", &[]), |id| expressions.of(id));
            hash("range", &[lower, upper].map(end))
        }
    }));
    let mut constraints = Vec::from_iter(parts.constraints.iter().map(|constraint| {
        let relation = match constraint.relation {
            Relation::Equal => "=",
            Relation::Implied => "implied",
            Relation::AtMost => "<=",
            Relation::AtLeast => ">=",
            Relation::Below => "<",
            Relation::Above => ">",
        };
        let sides = [constraint.lhs, constraint.rhs];
        hash(relation, &sides.map(|side| expressions.of(side)))
    }));
    constraints.sort_unstable();
    hash("system", &[domains, constraints].concat())
}

/// The same digest as for a declaration of that value.
fn of_setting(setting: &Setting) -> Result<Digest, Error> {
    let ends = match setting {
        Setting::Decimal(value) => [decimal_of(*value), decimal_of(*value)],
        Setting::Range(range) => [range.lo(), range.hi()].map(|end| RBig::try_from(end).ok()),
        Setting::Text(text) => {
            let (graph, lower, upper) = parse_value(text)?;
            return Ok(Expressions::new(&graph).range(lower, upper));
        }
    };
    let end = |end: Option<RBig>| end.as_ref().map_or(hash("infinite", &[]), of_number);
    Ok(hash("range", &ends.map(end)))
}

fn of_number(number: &RBig) -> Digest {
    let (numerator, denominator) = (number.numerator(), number.denominator());
    hash(&format!("number {numerator}/{denominator}"), &[])
}

fn hash(label: &str, parts: &[Digest]) -> Digest {
    let labelled = Sha256::new().chain_update(label).chain_update([0]);
    let whole = labelled.chain_update(parts.as_flattened());
    whole.finalize().into()
}

/// The digests of a graph's expressions, each made from those of its operands.
struct Expressions<'g> {
    graph: &'g Graph,
    known: FxHashMap<NodeId, Digest>,
}

impl<'g> Expressions<'g> {
    fn new(graph: &'g Graph) -> Self {
        let known = FxHashMap::default();
        Self { graph, known }
    }

    fn range(&mut self, lower: NodeId, upper: NodeId) -> Digest {
        hash("range", &[self.of(lower), self.of(upper)])
    }

    fn of(&mut self, root: NodeId) -> Digest {
        let mut wanted = vec![root];
        while let Some(&id) = wanted.last() {
            let mut operands = self.graph[id].operands();
            match operands.find(|operand| !self.known.contains_key(operand)) {
                Some(operand) => wanted.push(operand),
                None => {
                    self.known.insert(id, self.of_node(id));
                    wanted.pop();
                }
            }
        }
        self.known[&root]
    }

    fn of_node(&self, id: NodeId) -> Digest {
        let node = self.graph[id];
        let mut operands = Vec::from_iter(node.operands().map(|operand| self.known[&operand]));
        if matches!(node, Node::Add(..) | Node::Mul(..)) {
            operands.sort_unstable();
        }
        let label = match node {
            Node::Number(_) => return self.graph.as_number(id).map(of_number).unwrap_or_default(),
            Node::Pi => "pi",
            Node::Variable(index) => &format!("variable {index}"),
            Node::Parameter(index) => &format!("parameter {index}"),
            Node::Neg(_) => "neg",
            Node::Add(..) => "+",
            Node::Sub(..) => "-",
            Node::Mul(..) => "*",
            Node::Div(..) => "/",
            Node::Powi(_, power) => &format!("power {power}"),
            Node::Pow(..) => "^",
            Node::Unary(function, _) => function.name(),
            Node::Binary(function, ..) => function.name(),
        };
        hash(label, &operands)
    }
}
