//! All the kernels of one system.

use std::sync::OnceLock;

use allroots_codegen::{Decoration, Kernel, Settings};

use super::contraction::Contraction;
use super::edges::Edge;
use super::equations::{Equations, evaluation};
use super::evaluator::Evaluator;
use super::goal::{Goal, simplified};
use super::program::{Program, run_on_parameters};
use super::sleeve::Sleeves;
use super::terms::Terms;
use crate::base::{Error, Warning};
use crate::expr::{Form, Graph, NodeId};
use crate::interval::Interval;
use crate::presolve::Rewriting;
use crate::system::{Relation, System};

pub(crate) struct Compiled {
    pub settings: Settings,
    /// The system's graph, and all that was derived from it.
    pub graph: Graph,
    pub variables: usize,
    pub goals: Vec<Goal>,
    pub equations: Equations,
    /// The side conditions' values.
    pub conditions: Program,
    pub contraction: Contraction,
    /// The goals with their terms one by one.
    in_terms: Vec<Goal>,
    /// Made when first wanted, as few searches last that long.
    pub(super) taylor: OnceLock<Option<Program>>,
    presolved: OnceLock<Option<Contraction>>,
    edges: OnceLock<Vec<Edge>>,
    terms: OnceLock<Option<Terms>>,
    /// One entry for each variable, made when first wanted.
    sleeves: Vec<OnceLock<Option<Box<Sleeves>>>>,
    /// Checks that the subexpressions without a variable are defined.
    fixed_parts: Kernel,
}

impl Compiled {
    pub fn new(system: &System, settings: Settings) -> Result<Self, Error> {
        let parts = system.parts();
        parts.check_real()?;
        let variables = parts.variables.len();
        let mut graph = parts.graph.clone();
        let as_written: Vec<_> = (parts.constraints.iter())
            .map(|constraint| Goal::of(&mut graph, constraint))
            .collect();
        let goals = simplified(&mut graph, &as_written, Form::Horner);
        let in_terms = simplified(&mut graph, &as_written, Form::Terms);
        let contraction = Contraction::new(&graph, &goals, &in_terms, variables, settings)?;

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
            contraction,
            in_terms,
            presolved: OnceLock::new(),
            taylor: OnceLock::new(),
            edges: OnceLock::new(),
            terms: OnceLock::new(),
            sleeves: (0..variables).map(|_| OnceLock::new()).collect(),
            fixed_parts: graph.kernel_of_fixed(&fixed, settings)?,
            settings,
            graph,
            variables,
            goals,
        })
    }

    /// Says so if machine code was wanted and could not be had.
    pub fn warning(&self) -> Option<Warning> {
        let cause = self.equations.jacobian.kernel.fallback()?;
        let message = format!(
            "{cause}, so the equations were interpreted, which is slower; \
             set kernels to `interpreter` to choose that"
        );
        Some(Warning::new("interpreted", message))
    }

    /// The equations as polynomials in one variable, which are compiled when first wanted.
    pub fn sleeves(&self, variable: usize) -> Option<&Sleeves> {
        let compile = || Sleeves::new(&self.graph, &self.equations, variable, self.settings);
        self.sleeves[variable]
            .get_or_init(|| compile().map(Box::new))
            .as_deref()
    }

    /// What the presolver makes of the system, if anything.
    pub fn rewriting(&self) -> Option<Rewriting> {
        let constraints = Vec::from_iter(self.in_terms.iter().map(|it| (it.node, it.relation)));
        Rewriting::new(&self.graph, &constraints, self.variables)
    }

    /// The kernels of that rewriting, which are compiled when first wanted.
    pub fn presolved(&self) -> Option<&Contraction> {
        let compile =
            || Contraction::presolved(self.rewriting()?, self.variables, self.settings).ok();
        self.presolved.get_or_init(compile).as_ref()
    }

    /// The edges of strict side conditions on which equations vanish, sought when first wanted.
    pub fn edges(&self) -> &[Edge] {
        let find = || {
            Edge::all(
                &self.graph,
                &self.goals,
                &self.equations.nodes,
                self.settings,
            )
        };
        self.edges.get_or_init(find)
    }

    /// The equations' terms, found when first wanted. It is `None` if there are too many.
    pub fn terms(&self) -> Option<&Terms> {
        let find = || Terms::new(&self.graph, &self.equations, self.settings);
        self.terms.get_or_init(find).as_ref()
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

fn is_equation(relation: Relation) -> bool {
    relation == Relation::Equal
}

fn nodes(goals: &[Goal], wanted: impl Fn(Relation) -> bool) -> Vec<NodeId> {
    let chosen = goals.iter().filter(|goal| wanted(goal.relation));
    chosen.map(|goal| goal.node).collect()
}
