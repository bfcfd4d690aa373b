//! All the kernels of one system.

use std::sync::OnceLock;

use allroots_codegen::{Decoration, Kernel, Settings};

use super::equations::evaluation;
use super::narrowing::narrowing;
use super::program::run_on_parameters;
use super::sleeve::Sleeves;
use super::{Equations, Evaluator, Program, Relaxation};
use crate::Error;
use crate::expr::{Form, Graph, NodeId};
use crate::interval::Interval;
use crate::system::{Relation, System};

/// The most operations in all the equations, counting a shared one in each that uses it.
/// The Jacobian's size is proportional to it.
const MAX_UNSHARED_SIZE: usize = 5_000_000;

/// Up to this many variables, all constraints narrow in one kernel. It trades the focus of
/// running only those whose variables changed for fewer calls and shared subexpressions.
const MAX_VARIABLES_IN_ONE_BLOCK: usize = 8;

/// The relaxation's tableau is dense, so a pivot's cost grows with the square of this.
const MAX_VARIABLES_TO_RELAX: usize = 256;

/// A constraint as `node ∈ range`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub node: NodeId,
    pub range: Interval,
    pub relation: Relation,
}

pub(crate) struct Compiled {
    pub settings: Settings,
    /// The system's graph, and all that was derived from it.
    pub graph: Graph,
    pub variables: usize,
    pub goals: Vec<Goal>,
    pub equations: Equations,
    /// The side conditions' values.
    pub conditions: Program,
    /// Forward-backward contraction, one program for each block of constraints.
    pub blocks: Vec<Program>,
    pub relaxation: Option<Relaxation>,
    /// Made when first wanted, as few searches last that long.
    pub(super) taylor: OnceLock<Option<Program>>,
    /// One entry for each variable, made when first wanted.
    pub(super) sleeves: Vec<OnceLock<Option<Box<Sleeves>>>>,
    /// Checks that the subexpressions without a variable are defined.
    fixed_parts: Kernel,
}

impl Compiled {
    pub fn new(system: &System, settings: Settings) -> Result<Self, Error> {
        let parts = system.parts();
        let variables = parts.variables.len();
        let mut graph = parts.graph.clone();
        let as_written: Vec<_> = (parts.constraints.iter())
            .map(|constraint| Goal {
                node: graph.sub(constraint.lhs, constraint.rhs),
                range: range_of(constraint.relation),
                relation: constraint.relation,
            })
            .collect();
        // Horner's form is the narrower on a wide box, and monomials share their errors.
        let goals = simplified(&mut graph, &as_written, Form::Horner);
        let in_terms = simplified(&mut graph, &as_written, Form::Terms);
        let unshared_size = unshared_size(&graph, &goals)?;

        let [written, equations] = [&as_written, &goals].map(|goals| nodes(goals, is_equation));
        let equations = Equations::new(&mut graph, &written, equations, variables, settings)?;
        let conditions = nodes(&goals, Relation::is_side_condition);
        // Simplifying `x/p` leaves the division in a coefficient, so every form is looked at.
        let forms = as_written.iter().chain(&goals).chain(&in_terms);
        let mut fixed = graph.reachable(forms.map(|goal| goal.node));
        fixed.retain(|&id| !graph.has_variable(id) && !graph.is_total(id));

        Ok(Self {
            equations,
            conditions: evaluation(&graph, &conditions, &[], settings)?,
            blocks: blocks(&graph, &goals, variables, unshared_size, settings)?,
            relaxation: match variables {
                ..=MAX_VARIABLES_TO_RELAX => Relaxation::new(&graph, &in_terms, settings)?,
                _ => None,
            },
            taylor: OnceLock::new(),
            sleeves: (0..variables).map(|_| OnceLock::new()).collect(),
            fixed_parts: graph.kernel_of_fixed(&fixed, settings)?,
            settings,
            graph,
            variables,
            goals,
        })
    }

    pub fn evaluator(&self, parameters: &[Interval]) -> Evaluator {
        Evaluator::new(
            &self.equations,
            parameters,
            self.best_decoration(parameters),
        )
    }

    /// The best decoration that any box can have with these parameters.
    pub fn best_decoration(&self, parameters: &[Interval]) -> Decoration {
        match run_on_parameters(&self.fixed_parts, parameters).0 {
            worse @ (Decoration::Empty | Decoration::Partial) => worse,
            // A kink or a jump in a parameter is none in the variables.
            _ => Decoration::Smooth,
        }
    }
}

fn range_of(relation: Relation) -> Interval {
    match relation {
        Relation::Equal | Relation::Implied => Interval::ZERO,
        Relation::AtMost | Relation::Below => Interval::between(f64::NEG_INFINITY, 0.0),
        Relation::AtLeast | Relation::Above => Interval::between(0.0, f64::INFINITY),
    }
}

fn is_equation(relation: Relation) -> bool {
    relation == Relation::Equal
}

fn nodes(goals: &[Goal], wanted: impl Fn(Relation) -> bool) -> Vec<NodeId> {
    let chosen = goals.iter().filter(|goal| wanted(goal.relation));
    chosen.map(|goal| goal.node).collect()
}

fn simplified(graph: &mut Graph, goals: &[Goal], form: Form) -> Vec<Goal> {
    let rewritten = graph.simplify(&nodes(goals, |_| true), form);
    let pairs = goals.iter().zip(rewritten);
    pairs.map(|(&goal, node)| Goal { node, ..goal }).collect()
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

fn blocks(
    graph: &Graph,
    goals: &[Goal],
    variables: usize,
    unshared_size: usize,
    settings: Settings,
) -> Result<Vec<Program>, Error> {
    let shared_size = graph.reachable(nodes(goals, |_| true)).len();
    let is_entangled = unshared_size > 8 * shared_size;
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
