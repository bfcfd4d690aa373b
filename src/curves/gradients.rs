//! What the gradients of the side conditions show of them on an arc.

use super::leg::Leg;
use crate::compile::{Equations, Evaluation, Evaluator};
use crate::interval::Interval;
use crate::roots::Problem;

pub(super) struct Gradients<'p> {
    problem: &'p Problem<'p>,
    /// Of the side conditions, made when first wanted.
    evaluator: Option<Option<Evaluator>>,
}

impl<'p> Gradients<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            evaluator: None,
        }
    }

    /// Each condition's values on the leg's arc, by the mean-value theorem along it. The variables
    /// have these `slopes` there.
    pub fn along(
        &mut self,
        leg: &Leg,
        slopes: &[Interval],
        equations: &mut Evaluator,
    ) -> Option<Vec<Interval>> {
        self.over(&leg.sides)?;
        let middle = Interval::point(leg.span().mid());
        let point = leg.piece.stretch(equations, middle, &leg.sides).sides;
        let at_point = self.over(&point)?.values.clone();
        let jacobian = &self.over(&leg.sides)?.jacobian;
        let range = |(i, value): (usize, Interval)| {
            let rate = Interval::dot(jacobian.row(i).map(|(j, partial)| (partial, slopes[j])));
            value + rate * (leg.span() - middle)
        };
        Some(at_point.into_iter().enumerate().map(range).collect())
    }

    /// For each condition, what it changes by at least, anywhere in the box, over this share of each
    /// variable's scale either way. There are none unless the conditions have slopes there.
    pub fn least_changes(&mut self, domain: &[Interval], share: f64) -> Vec<f64> {
        let scales = self.problem.space.scales(domain);
        let Some(Evaluation { jacobian, .. }) = self.over(domain) else {
            return Vec::new();
        };
        let by_one =
            |(j, partial): (usize, Interval)| partial.mignitude() * 2.0 * share * scales[j];
        let by_all = |i| jacobian.row(i).map(by_one).sum();
        (0..jacobian.rows()).map(by_all).collect()
    }

    fn over(&mut self, domain: &[Interval]) -> Option<&Evaluation> {
        let evaluator = self.evaluator.get_or_insert_with(|| compile(self.problem));
        Some(evaluator.as_mut()?.over_box(domain)).filter(|it| it.has_slopes())
    }
}

fn compile(problem: &Problem) -> Option<Evaluator> {
    let (compiled, mut graph) = (problem.compiled, problem.compiled.graph.clone());
    let goals = compiled.goals.iter();
    let conditions = goals.filter(|it| it.relation.is_side_condition());
    let nodes = Vec::from_iter(conditions.map(|it| it.node));
    let (n, settings) = (compiled.variables, compiled.settings);
    let kernels = Equations::new(&mut graph, &nodes, nodes.clone(), n, settings).ok()?;
    let best = problem.best_decoration;
    Some(Evaluator::new(&kernels, &problem.parameters, best))
}
