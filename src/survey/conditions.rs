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
        self.within(domain, |_| 0.0)
    }

    /// The same, where a condition that is not strict may miss by what it changes over `speck`.
    pub fn nearly_on(&mut self, domain: &[Interval], speck: &[Interval]) -> Truth {
        match self.on(domain) {
            Truth::Unknown if self.runner.run(speck) >= Decoration::Lipschitz => {
                let slacks = Vec::from_iter(self.runner.outputs(0).map(Interval::width));
                self.within(domain, |index| slacks[index])
            }
            truth => truth,
        }
    }

    fn within(&mut self, domain: &[Interval], slack: impl Fn(usize) -> f64) -> Truth {
        let defined = match self.runner.run(domain).min(self.best) {
            Decoration::Empty => return Truth::Nowhere,
            Decoration::Partial => Truth::Unknown,
            _ => Truth::Everywhere,
        };
        let truth = |(index, (goal, value)): (usize, (&Goal, Interval))| {
            let is_strict = matches!(goal.relation, Relation::Below | Relation::Above);
            match value.intersection(goal.range) {
                None => Truth::Nowhere,
                Some(met) if is_strict && met == Interval::ZERO => Truth::Nowhere,
                Some(_) if is_strict && value.contains(0.0) => Truth::Unknown,
                Some(met) if met == value => Truth::Everywhere,
                Some(_) if value.is_within(goal.range + Interval::symmetric(slack(index))) => {
                    Truth::Nearly
                }
                Some(_) => Truth::Unknown,
            }
        };
        let each = self.goals.iter().zip(self.runner.outputs(0)).enumerate();
        each.map(truth).fold(defined, Truth::min)
    }
}
