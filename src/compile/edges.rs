//! The edges of strict side conditions on which equations hold identically, as `f(x) = f(y)` does
//! on the edge of `x < y`.

use std::collections::BTreeMap;

use allroots_codegen::Settings;
use dashu_ratio::RBig;

use super::equations::evaluation;
use super::goal::Goal;
use super::program::Program;
use crate::expr::{Graph, Node, NodeId};
use crate::functions::Unary;
use crate::interval::Interval;
use crate::presolve::{Expander, Monomial, Polynomial};
use crate::system::Relation;

/// A value that one variable has at no root, and what vanishes where it has it.
pub(crate) struct Edge {
    pub variable: usize,
    /// That value, which depends on the other variables only.
    pub place: Program,
    /// Sums of equations, each as `(equation, weight)`, that are zero at every point of the edge
    /// at which the equations are defined.
    pub vanishing: Vec<Vec<(usize, Interval)>>,
}

/// A sum of equations: the weight of each, and the sum's expansion on an edge.
struct Combination {
    weights: BTreeMap<usize, RBig>,
    on_edge: Polynomial,
}

impl Edge {
    /// The edges on which something is found to vanish.
    pub(super) fn all(
        graph: &Graph,
        goals: &[Goal],
        equations: &[NodeId],
        settings: Settings,
    ) -> Vec<Self> {
        let is_strict = |goal: &&Goal| matches!(goal.relation, Relation::Below | Relation::Above);
        let (mut expander, mut edges) = (None, Vec::new());
        for goal in goals.iter().filter(is_strict) {
            let expander = expander.get_or_insert_with(|| Expander::new(graph));
            if expander.spend(0).is_some() {
                edges.extend(Self::new(expander, goal.node, equations, settings));
            }
        }
        edges
    }

    /// The edge `nonzero = 0`.
    fn new(
        expander: &mut Expander,
        mut nonzero: NodeId,
        equations: &[NodeId],
        settings: Settings,
    ) -> Option<Self> {
        while let Node::Neg(a) | Node::Powi(a, 1..) | Node::Unary(Unary::Abs, a) =
            expander.graph[nonzero]
        {
            nonzero = a;
        }
        let condition = expander.expand(&[nonzero], None)?.pop()?;
        let (variable, place) = solved(expander, &condition)?;
        let replaced = (expander.graph.variable(variable), place.clone());
        let on_edge = expander.expand(equations, Some(replaced))?;
        let vanishing = vanishing_sums(expander, on_edge).filter(|sums| !sums.is_empty())?;

        let place = expander.node(&place);
        let mut enclosed = |(equation, weight): (usize, RBig)| {
            let weight = expander.graph.number(weight);
            Some((equation, expander.graph.enclose(weight)?))
        };
        let vanishing = vanishing
            .into_iter()
            .map(|sum| sum.into_iter().map(&mut enclosed).collect());
        Some(Self {
            variable,
            vanishing: vanishing.collect::<Option<_>>()?,
            place: evaluation(&expander.graph, &[place], &[], settings).ok()?,
        })
    }
}

/// Solves `condition = 0` for a variable that occurs in one term only, as a rational multiple.
fn solved(expander: &mut Expander, condition: &Polynomial) -> Option<(usize, Polynomial)> {
    condition.0.iter().find_map(|(monomial, coefficient)| {
        let (&id, _) = monomial.first_key_value()?;
        let Node::Variable(variable) = expander.graph[id] else {
            return None;
        };
        expander.spend(condition.0.len())?;
        let mut rest = condition.clone();
        rest.0.remove(monomial);
        let factors = rest.0.keys().flat_map(Monomial::keys).copied();
        let is_alone =
            *monomial == [(id, 1)].into() && !expander.graph.reachable(factors).contains(&id);
        let place = || Polynomial::default().plus(&(RBig::NEG_ONE / coefficient), &rest);
        is_alone.then(|| (variable as usize, place()))
    })
}

/// The weights of a basis of the sums of these polynomials that are zero, by Gaussian elimination.
fn vanishing_sums(
    expander: &mut Expander,
    on_edge: Vec<Polynomial>,
) -> Option<Vec<BTreeMap<usize, RBig>>> {
    let mut pivots = BTreeMap::<Monomial, Combination>::new();
    let mut vanishing = Vec::new();
    for (equation, on_edge) in on_edge.into_iter().enumerate() {
        let weights = [(equation, RBig::ONE)].into();
        let mut row = Combination { weights, on_edge };
        while let Some((leader, coefficient)) = row.on_edge.0.last_key_value()
            && let Some(pivot) = pivots.get(leader)
            && row.on_edge.is_modest()
        {
            expander.spend(pivot.on_edge.0.len() + pivot.weights.len())?;
            let factor = -coefficient / &pivot.on_edge.0[leader];
            row.on_edge = row.on_edge.plus(&factor, &pivot.on_edge);
            for (&equation, weight) in &pivot.weights {
                *row.weights.entry(equation).or_default() += &factor * weight;
            }
        }
        match row.on_edge.0.last_key_value() {
            Some((leader, _)) => _ = pivots.entry(leader.clone()).or_insert(row),
            None => vanishing.push(row.weights),
        }
    }
    Some(vanishing)
}
