//! The points at which a curve turns back in its last variable.
//!
//! There the tangent `v` has no part in that variable. With 1 for the axis, `F = 0` and `J·v = 0`
//! are a square system, Moore and Spence's, of which a fold is a simple root.

use std::collections::BTreeMap;

use super::leg::Leg;
use crate::certify::{Certified, Certifier};
use crate::compile::{Equations, Evaluator};
use crate::expr::Form;
use crate::interval::{Boxed, Interval};
use crate::roots::Problem;

/// The most stretches of one leg that are examined, and the extent of the smallest.
const MAX_STRETCHES: usize = 4000;
const FINEST: f64 = 1e-9;

/// A place at which a curve may turn back.
pub(super) enum Turn {
    /// The proof's first sides are the variables.
    Fold(Certified),
    Undecided(Vec<Interval>),
}

pub(super) struct FoldFinder<'p> {
    problem: &'p Problem<'p>,
    evaluator: Evaluator,
    certifier: Certifier<'p>,
    /// The system of the folds, for each axis that has been met.
    systems: BTreeMap<usize, Option<Evaluator>>,
}

impl Turn {
    pub fn sides(&self, variables: usize) -> &[Interval] {
        match self {
            Self::Fold(proof) => &proof.enclosure()[..variables],
            Self::Undecided(sides) => sides,
        }
    }
}

impl<'p> FoldFinder<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            evaluator: problem.compiled.evaluator(&problem.parameters),
            certifier: Certifier::new(&problem.overdue).with(problem.choices.certificate),
            systems: BTreeMap::new(),
        }
    }

    /// In their order along the legs. Between them, the last variable is monotone. A fold at which
    /// two stretches meet comes twice.
    pub fn turns(&mut self, legs: &[Leg]) -> Vec<Turn> {
        let (last, mut turns) = (self.problem.bounds.len() - 1, Vec::new());
        for leg in legs.iter().filter(|leg| leg.piece.axis() != last) {
            let parts = leg.clone().subdivided(MAX_STRETCHES, |part| {
                let turn = self.turn_on(part);
                let is_open = matches!(turn, Some(Turn::Undecided(_)));
                (
                    turn,
                    is_open && self.problem.space.extent(&part.sides) > FINEST,
                )
            });
            turns.extend(parts.into_iter().filter_map(|it| it.1));
        }
        turns
    }

    fn turn_on(&mut self, leg: &mut Leg) -> Option<Turn> {
        let slopes = leg.tighten(&mut self.evaluator);
        let last = leg.sides.len() - 1;
        if slopes.as_ref().is_some_and(|it| !it[last].contains(0.0)) {
            return None;
        }
        match slopes.and_then(|slopes| self.only_fold_near(leg, &slopes)) {
            Some(proof) if !proof.enclosure().meets(&leg.sides) => None,
            Some(proof) if proof.enclosure().is_within(leg.piece.region()) => {
                Some(Turn::Fold(proof))
            }
            _ => Some(Turn::Undecided(leg.sides.clone())),
        }
    }

    fn only_fold_near(&mut self, leg: &Leg, slopes: &[Interval]) -> Option<Certified> {
        let axis = leg.piece.axis();
        let system = self
            .systems
            .entry(axis)
            .or_insert_with(|| system_of_folds(self.problem, axis));
        let unknown = (0..slopes.len() - 1)
            .filter(|&j| j != axis)
            .map(|j| slopes[j]);
        let domain = Vec::from_iter(leg.sides.iter().copied().chain(unknown));
        self.certifier.certify_wide(system.as_mut()?, &domain)
    }
}

/// Its variables are the system's, and then the slopes of all but the axis and the last.
fn system_of_folds(problem: &Problem, axis: usize) -> Option<Evaluator> {
    let (compiled, n) = (problem.compiled, problem.bounds.len());
    let mut graph = compiled.graph.clone();
    let mut tangent = Vec::from_iter((n..2 * n - 2).map(|index| graph.variable(index)));
    tangent.insert(axis, graph.number(1));
    tangent.push(graph.number(0));
    let mut nodes = compiled.equations.nodes.clone();
    nodes.extend(
        compiled
            .equations
            .nodes
            .iter()
            .map(|&it| graph.derivative_along(it, &tangent)),
    );
    let simplified = graph.simplify(&nodes, Form::Horner);
    let equations =
        Equations::new(&mut graph, &nodes, simplified, 2 * n - 2, compiled.settings).ok()?;
    Some(Evaluator::new(
        &equations,
        &problem.parameters,
        problem.best_decoration,
    ))
}
