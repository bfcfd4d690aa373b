//! Whether the side conditions hold on a box.

use allroots_codegen::Decoration;

use crate::compile::{Goal, Runner};
use crate::interval::Interval;
use crate::roots::Problem;
use crate::system::Relation;

/// The order is from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    Nowhere,
    Unknown,
    /// It may fail, by no more than rounding.
    Nearly,
    Everywhere,
}

pub(crate) struct Conditions {
    runner: Runner,
    goals: Vec<Goal>,
    best: Decoration,
}

impl Conditions {
    pub fn new(problem: &Problem) -> Self {
        let goals = problem.compiled.goals.iter().copied();
        Self {
            runner: problem.compiled.conditions.runner(&problem.parameters),
            goals: goals.filter(|it| it.relation.is_side_condition()).collect(),
            best: problem.best_decoration,
        }
    }

    pub fn on(&mut self, domain: &[Interval]) -> Truth {
        self.nearly_on(domain, &[], &[])
    }

    /// The same for the points of the box at which the conditions have these `values`, where one
    /// that is not strict may miss by its slack. Either list may be empty.
    pub fn nearly_on(&mut self, domain: &[Interval], values: &[Interval], slacks: &[f64]) -> Truth {
        let defined = match self.runner.run(domain).min(self.best) {
            Decoration::Empty => return Truth::Nowhere,
            Decoration::Partial => Truth::Unknown,
            _ => Truth::Everywhere,
        };
        let truth = |(index, (goal, value)): (usize, (&Goal, Interval))| {
            let is_strict = matches!(goal.relation, Relation::Below | Relation::Above);
            let known = values.get(index).and_then(|it| it.intersection(value));
            let value = known.unwrap_or(value);
            let slack = Interval::symmetric(slacks.get(index).copied().unwrap_or(0.0));
            match value.intersection(goal.range) {
                None => Truth::Nowhere,
                Some(met) if is_strict && met == Interval::ZERO => Truth::Nowhere,
                Some(_) if is_strict && value.contains(0.0) => Truth::Unknown,
                Some(met) if met == value => Truth::Everywhere,
                Some(_) if value.is_within(goal.range + slack) => Truth::Nearly,
                Some(_) => Truth::Unknown,
            }
        };
        let each = self.goals.iter().zip(self.runner.outputs(0)).enumerate();
        each.map(truth).fold(defined, Truth::min)
    }
}
