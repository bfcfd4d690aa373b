//! Printing and parsing again gives the same system, node for node.

use dashu_ratio::RBig;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use rustc_hash::FxHashMap;

use super::eqs::print_expressions;
use crate::expr::{Graph, Node, NodeId};
use crate::functions::{Binary, Spelling, Unary};
use crate::syntax::format::Format;
use crate::system::{Constraint, Domain, Draft, Parameter, Relation, System, Variable};

/// Names that are plain, keywords, functions, look-alikes of made-up names, or no names at all.
const NAMES: [&str; 24] = [
    "x",
    "y",
    "e",
    "t1",
    "var",
    "for",
    "angle",
    "end",
    "End",
    "sum",
    "sin",
    "Sin",
    "sqr",
    "pi",
    "PI",
    "oo",
    "in",
    "θ",
    "q[1]",
    "q[2]",
    "q(1)",
    "left arm-2",
    "2\nx",
    "",
];

#[derive(Clone, Debug)]
struct Recipe {
    names: Vec<&'static str>,
    /// A numerator, a denominator and a power of ten.
    numbers: Vec<(i32, u8, i8)>,
    operations: Vec<(u8, Index, Index, Index)>,
    aliases: Vec<(&'static str, Index)>,
    sides: Vec<Index>,
}

fn recipes() -> impl Strategy<Value = Recipe> {
    use proptest::collection::vec;
    let index = any::<Index>;
    let parts = (
        Just(NAMES.to_vec()).prop_shuffle(),
        vec((-2000..2000, 1..9_u8, -30..30_i8), 1..5),
        vec((0..10_u8, index(), index(), index()), 0..80),
        vec((select(&NAMES[..]), index()), 0..4),
        vec(index(), 12),
    );
    parts.prop_map(|(names, numbers, operations, aliases, sides)| Recipe {
        names,
        numbers,
        operations,
        aliases,
        sides,
    })
}

impl Recipe {
    /// A system with only what `format` can say.
    fn system(&self, format: Format) -> System {
        let is_eqs = format == Format::Eqs;
        let mut draft = Draft::default();
        let numbers = self.numbers.iter().map(|&(numerator, denominator, power)| {
            let scale = RBig::from(10).pow(power.into());
            (draft.graph).number(RBig::from(numerator) / RBig::from(denominator) * scale)
        });
        let mut pool: Vec<NodeId> = numbers.collect();
        let (number, pi, one) = (pool[0], draft.graph.pi(), draft.graph.number(1));
        let domains = [(None, None), (Some(number), None), (Some(one), Some(pi))];
        let variables = (self.names.iter().zip(domains)).map(|(name, (lower, upper))| {
            let (name, domain) = (name.to_string(), Domain::Range(lower, upper));
            draft.declare_variable(Variable { name, domain })
        });
        let variables: Vec<NodeId> = variables.collect();
        for (name, is_settable) in [(self.names[3], false), (self.names[4], is_eqs)] {
            pool.push(draft.declare_parameter(Parameter {
                name: name.to_owned(),
                lower: if is_settable { pi } else { one },
                upper: pi,
                is_settable,
            }));
        }
        pool.extend(variables.iter().chain([&pi]));
        for &(kind, a, b, choice) in &self.operations {
            // Recent nodes make deep expressions, and old ones make shared ones.
            let recent = &pool[pool.len() - 4..];
            let operands = [*a.get(recent), *b.get(&pool)];
            pool.push(operation(&mut draft.graph, kind, operands, choice, is_eqs));
        }
        let aliases = self.aliases.iter();
        draft.aliases = aliases
            .map(|(name, at)| (name.to_string(), *at.get(&pool)))
            .collect();

        let mut sides = self.sides.iter().map(|at| *at.get(&pool));
        let mut constrain = |lhs, relation| {
            let rhs = sides.next().unwrap();
            draft.constraints.push(Constraint { lhs, relation, rhs });
        };
        for variable in variables {
            constrain(variable, Relation::Equal);
        }
        let last = pool[pool.len() - 1];
        let implied = if is_eqs {
            Relation::Implied
        } else {
            Relation::Equal
        };
        for relation in [
            implied,
            Relation::AtMost,
            Relation::AtLeast,
            Relation::Below,
            Relation::Above,
        ] {
            constrain(last, relation);
        }
        draft.finish().unwrap()
    }
}

fn operation(
    graph: &mut Graph,
    kind: u8,
    [a, b]: [NodeId; 2],
    choice: Index,
    is_eqs: bool,
) -> NodeId {
    let [a, b] = *choice.get(&[[a, b], [b, a]]);
    match kind {
        0 => graph.add(a, b),
        1 => graph.sub(a, b),
        2 | 3 => graph.mul(a, b),
        4 => graph.div(a, b),
        5 => graph.neg(a),
        6 => graph.powi(a, *choice.get(&[-2, -1, 0, 1, 2, 3])),
        7 => graph.pow(a, b).unwrap_or(a),
        8 => match *choice.get(Binary::ALL) {
            it if let Some(order) = it.definition().order => {
                let mut operands = [a; 2];
                operands[order.position] = graph.number(order.bounds[0]);
                graph.binary(it, operands[0], operands[1])
            }
            function => graph.binary(function, a, b),
        },
        _ => match *choice.get(Unary::ALL) {
            it if !is_eqs && matches!(it.definition().minibex, Spelling::Formula(_)) => a,
            function => graph.unary(function, a),
        },
    }
}

/// All of a system but its names, with its nodes copied into `shared`, where equal expressions
/// have equal handles.
fn contents(system: &System, shared: &mut Graph) -> impl PartialEq + std::fmt::Debug + use<> {
    let draft = system.parts();
    let mut copy = |root: NodeId| {
        let mut images = FxHashMap::default();
        for id in draft.graph.reachable([root]) {
            let image = match (draft.graph.as_number(id), draft.graph[id]) {
                (Some(number), _) => shared.number(number.clone()),
                (None, node) => shared.insert(Node::map(node, |operand| images[&operand])),
            };
            images.insert(id, image);
        }
        images[&root]
    };
    let domains = draft
        .variables
        .iter()
        .map(|variable| match variable.domain {
            Domain::Range(lower, upper) => {
                Domain::Range(lower.map(&mut copy), upper.map(&mut copy))
            }
            Domain::Angle => Domain::Angle,
        });
    let domains: Vec<_> = domains.collect();
    let parameters = draft.parameters.iter();
    let parameters: Vec<_> = parameters
        .map(|p| (copy(p.lower), copy(p.upper), p.is_settable))
        .collect();
    let constraints = draft.constraints.iter();
    let constraints: Vec<_> = constraints
        .map(|c| (copy(c.lhs), c.relation, copy(c.rhs)))
        .collect();
    (domains, parameters, constraints)
}

fn assert_reads_as(text: &str, system: &System) {
    let again: System = text
        .parse()
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    let mut shared = Graph::default();
    assert_eq!(
        contents(&again, &mut shared),
        contents(system, &mut shared),
        "{text}"
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1788),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn eqs_text_reads_back_as_the_same_system(recipe in recipes()) {
        let system = recipe.system(Format::Eqs);
        assert_reads_as(&system.to_string(), &system);
    }

    #[test]
    fn minibex_text_reads_back_as_the_same_system(recipe in recipes()) {
        let system = recipe.system(Format::Minibex);
        assert_reads_as(&system.to_minibex().text, &system);
    }
}

#[test]
fn labelled_expressions_follow_the_names_that_they_use() {
    let text = "var x, y in [0, 1]; let s = sin(x); let unused = s^2; s*y = 1; s = y";
    let system: System = text.parse().unwrap();
    let draft = system.parts();
    let labelled = [("f".to_owned(), draft.constraints[0].lhs)];
    assert_eq!(
        print_expressions(draft, &labelled),
        "let s = sin(x)\nf = s*y\n"
    );
}
