//! The kernels that shrink a box by the constraints, as they were written or as they are presolved.

use allroots_codegen::Settings;
use rustc_hash::FxHashMap;

use super::equations::evaluation;
use super::goal::{Goal, simplified};
use super::narrowing::narrowing;
use super::program::Program;
use super::relaxation::LazyRelaxation;
use crate::base::Error;
use crate::expr::{Form, Graph, Node, NodeId};
use crate::presolve::Rewriting;

/// The most operations in all the equations, counting a shared one in each that uses it.
/// The Jacobian's size is proportional to it.
const MAX_UNSHARED_SIZE: usize = 5_000_000;

/// Up to this many variables, all constraints narrow in one kernel. It trades the focus of
/// running only those whose variables changed for fewer calls and shared subexpressions.
const MAX_VARIABLES_IN_ONE_BLOCK: usize = 8;

/// The relaxation's tableau is dense, so a pivot's cost grows with the square of this. Where there are
/// univariate parts, propagation does more.
const MAX_VARIABLES_TO_RELAX: usize = 256;
const MAX_UNITS_TO_RELAX: usize = 48;

pub(crate) struct Contraction {
    /// How many sides its boxes have: the user's variables, the defined ones, and then one for
    /// the value of each univariate function.
    pub sides: usize,
    /// Forward-backward contraction, one program for each block of constraints.
    pub blocks: Vec<Program>,
    pub univariates: Vec<Univariate>,
    pub relaxation: Option<LazyRelaxation>,
    /// Variables that need no bisection.
    pub eliminated: Vec<usize>,
}

/// Says that the side `value` is a function of the side `argument`.
pub(crate) struct Univariate {
    pub argument: usize,
    pub value: usize,
    /// The function and its derivative, on a box of one side.
    pub program: Program,
}

impl Contraction {
    /// Of the same goals in two forms: Horner's is the narrower on a wide box, and monomials share
    /// their errors.
    pub(super) fn new(
        graph: &Graph,
        horner: &[Goal],
        terms: &[Goal],
        variables: usize,
        settings: Settings,
    ) -> Result<Self, Error> {
        Ok(Self {
            sides: variables,
            blocks: blocks(graph, horner, variables, settings)?,
            univariates: Vec::new(),
            relaxation: (variables <= MAX_VARIABLES_TO_RELAX)
                .then(|| LazyRelaxation::new(graph, terms, settings)),
            eliminated: Vec::new(),
        })
    }

    pub(super) fn presolved(
        rewriting: Rewriting,
        variables: usize,
        settings: Settings,
    ) -> Result<Self, Error> {
        let (mut graph, variables) = (rewriting.graph, variables + rewriting.definitions.len());
        let [horner, terms] = [
            (rewriting.separated, Form::Horner),
            (rewriting.constraints, Form::Terms),
        ]
        .map(|(constraints, form)| {
            let goals = Vec::from_iter(
                constraints
                    .into_iter()
                    .map(|(node, relation)| Goal::new(node, relation)),
            );
            simplified(&mut graph, &goals, form)
        });
        // The same function of many variables is compiled once.
        let (first, mut programs) = (graph.variable(0), FxHashMap::<NodeId, Program>::default());
        let mut univariates = Vec::new();
        for (part, value) in rewriting.parts.iter().zip(variables..) {
            let to_first = |node| matches!(node, Node::Variable(_)).then_some(first);
            let function = graph.replace_leaves(&[part.function], to_first)[0];
            let program = match programs.get(&function) {
                Some(program) => program.clone(),
                None => with_derivative(&mut graph, function, settings)?,
            };
            programs.insert(function, program.clone());
            let argument = part.variable;
            univariates.push(Univariate {
                argument,
                value,
                program,
            });
        }
        let most_to_relax = match univariates.is_empty() {
            true => MAX_VARIABLES_TO_RELAX,
            false => MAX_UNITS_TO_RELAX,
        };
        Ok(Self {
            sides: variables + rewriting.differences.len() + univariates.len(),
            blocks: blocks(&graph, &horner, variables, settings)?,
            univariates,
            relaxation: (variables <= most_to_relax)
                .then(|| LazyRelaxation::new(&graph, &terms, settings)),
            eliminated: rewriting.eliminated,
        })
    }
}

fn with_derivative(
    graph: &mut Graph,
    function: NodeId,
    settings: Settings,
) -> Result<Program, Error> {
    let function = graph.simplify(&[function], Form::Horner);
    let derivative = match graph.gradient(function[0]).first() {
        Some(&(_, derivative)) => derivative,
        None => graph.number(0),
    };
    let derivative = graph.simplify(&[derivative], Form::Horner);
    evaluation(graph, &function, &derivative, settings)
}

fn blocks(
    graph: &Graph,
    goals: &[Goal],
    variables: usize,
    settings: Settings,
) -> Result<Vec<Program>, Error> {
    let shared_size = graph.reachable(goals.iter().map(|goal| goal.node)).len();
    let is_entangled = unshared_size(graph, goals)? > 8 * shared_size;
    let length = if variables <= MAX_VARIABLES_IN_ONE_BLOCK || is_entangled {
        goals.len()
    } else {
        1
    };
    (goals
        .chunks(length)
        .map(|block| Ok(narrowing(graph, block, settings)?)))
    .collect()
}

fn unshared_size(graph: &Graph, goals: &[Goal]) -> Result<usize, Error> {
    goals.iter().try_fold(0, |size, goal| {
        match size + graph.reachable([goal.node]).len() {
            size @ ..=MAX_UNSHARED_SIZE => Ok(size),
            _ => Err(Error::Invalid(format!(
                "the Jacobian is too large: the equations use more than {MAX_UNSHARED_SIZE} \
                 operations in all; make a subexpression that many of them share a variable \
                 with an equation of its own"
            ))),
        }
    })
}
