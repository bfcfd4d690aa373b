//! Whether a proved solution is a root: the domain's edge and the side conditions.

use allroots_codegen::Decoration;

use super::problem::Problem;
use crate::base::Stop;
use crate::certify::{Certified, Doubts, Placement, Placer};
use crate::compile::{Goal, Runner};
use crate::interval::Interval;
use crate::system::Relation;

/// A root's box is narrowed in multiprecision if a side is wider than this share of its scale.
const NARROW_SHARE: f64 = 1e-9;

pub(super) struct Conditions<'p> {
    problem: &'p Problem<'p>,
    runner: Runner,
    /// Whether every part of the system without a variable is shown to be defined.
    are_constants_defined: bool,
    /// Made when first wanted, as few roots are near an edge.
    placer: Option<Option<Box<Placer<'p>>>>,
    stop: &'p Stop,
}

impl<'p> Conditions<'p> {
    pub fn new(problem: &'p Problem<'p>, stop: &'p Stop) -> Self {
        Self {
            problem,
            runner: problem.compiled.conditions.runner(&problem.parameters),
            are_constants_defined: problem.best_decoration > Decoration::Partial,
            placer: None,
            stop,
        }
    }

    /// Whether no point of the box meets the side conditions.
    pub fn exclude(&mut self, domain: &[Interval]) -> bool {
        self.in_doubt(domain).is_none()
    }

    /// Whether a side condition may be undefined somewhere in the box.
    pub fn may_be_undefined(&mut self, domain: &[Interval]) -> bool {
        self.runner.run(domain) <= Decoration::Partial
    }

    /// Where the solution lies. Doubles decide if its box is tight and clear of every edge, and
    /// otherwise multiprecision, which also narrows the box.
    pub fn place(&mut self, proof: &mut Certified) -> Placement {
        let (problem, enclosure) = (self.problem, proof.enclosure());
        let Some(conditions) = self.in_doubt(enclosure) else {
            return Placement::Outside;
        };
        let scales = || (0..enclosure.len()).map(|j| problem.space.scale(j, enclosure[j]));
        let reached = || (0..enclosure.len()).map(|j| self.reaches_a_bound(j, enclosure[j]));
        let is_inside = !conditions.contains(&true) && !reached().any(|it| it);
        let is_narrow = |(side, scale): (&Interval, f64)| side.width() <= NARROW_SHARE * scale;
        if is_inside && (problem.has_spread() || enclosure.iter().zip(scales()).all(is_narrow)) {
            return Placement::Inside;
        }
        let (scales, variables) = (Vec::from_iter(scales()), reached().collect());
        let doubts = Doubts {
            variables,
            conditions,
        };
        let placer = self.placer.get_or_insert_with(|| {
            let system = problem.system;
            let values = problem.settings.exact_values(system)?;
            let evaluator = problem.compiled.evaluator(&problem.parameters);
            Some(Box::new(Placer::new(
                system.parts(),
                values,
                evaluator,
                self.stop,
            )))
        });
        let finely = placer.as_ref().map(|it| it.place(proof, &scales, &doubts));
        match is_inside {
            true => Placement::Inside,
            false => finely.unwrap_or(Placement::Unknown),
        }
    }

    /// For each side condition, whether it is not proved to hold on all of the box. It is `None`
    /// if one is proved to hold nowhere.
    fn in_doubt(&mut self, domain: &[Interval]) -> Option<Vec<bool>> {
        let is_defined = match self.runner.run(domain) {
            Decoration::Empty => return None,
            decoration => decoration > Decoration::Partial && self.are_constants_defined,
        };
        let goals = self.problem.compiled.goals.iter();
        let goals = goals.filter(|goal| goal.relation.is_side_condition());
        let is_in_doubt = |(goal, value): (&Goal, Interval)| {
            let is_strict = matches!(goal.relation, Relation::Below | Relation::Above);
            let met = value.intersection(goal.range)?;
            let is_clear = is_defined && !value.contains(0.0);
            (!is_strict || met != Interval::ZERO).then_some(!is_clear)
        };
        goals.zip(self.runner.outputs(0)).map(is_in_doubt).collect()
    }

    /// An angle's two ends are one place, which is an edge only for a condition on that angle.
    fn reaches_a_bound(&self, variable: usize, side: Interval) -> bool {
        let bounds = self.problem.bounds[variable];
        bounds.is_reached_by(side)
            && (!bounds.is_angle || self.runner.variables().contains(&variable))
    }
}
