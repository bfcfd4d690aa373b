//! Ruling out a family of solutions that a strict side condition excludes, such as `x = y`.
//!
//! Let F vanish where the variable `v` is `e`, and a root have `v ≠ e`. By the mean-value theorem
//! `0 = F = (v - e)·s`, for a slope `s` of F by `v` between the two. So that slope is 0. This needs
//! F to be Lipschitz all the way from the box to the edge.

use allroots_codegen::Decoration;

use super::contractor::{Context, Contractor, Remainder, Urgency};
use super::no_root::NoRoot;
use crate::compile::{Compiled, Edge, Evaluator, Runner};
use crate::interval::Interval;

/// A box is beside an edge if reaching that makes its side at most this many times as wide.
const MAX_STRETCH: f64 = 4.0;

pub(super) struct OffEdge<'c> {
    /// Each edge, and the runner of its place.
    edges: Vec<(&'c Edge, Runner)>,
    stretched: Vec<Interval>,
    jacobian_cost: u64,
    work: u64,
}

impl<'c> OffEdge<'c> {
    /// It is `None` unless something vanishes on an edge.
    pub fn new(compiled: &'c Compiled, parameters: &[Interval]) -> Option<Self> {
        let edges = compiled.edges().iter();
        let edges = Vec::from_iter(edges.map(|edge| (edge, edge.place.runner(parameters))));
        (!edges.is_empty()).then(|| Self {
            edges,
            stretched: Vec::new(),
            jacobian_cost: compiled.equations.jacobian.steps(),
            work: 0,
        })
    }

    pub fn check(&mut self, evaluator: &mut Evaluator, domain: &[Interval]) -> Result<(), NoRoot> {
        for (edge, runner) in &mut self.edges {
            let Some(place) = place_on(runner, domain) else {
                continue;
            };
            domain.clone_into(&mut self.stretched);
            self.stretched[edge.variable] = domain[edge.variable].hull(place);
            self.work += self.jacobian_cost;
            let over_box = evaluator.over_box(&self.stretched);
            let add = |sum: Interval, &(equation, weight): &(usize, Interval)| {
                let partial = over_box.jacobian.get(equation, edge.variable);
                partial.map_or(sum, |partial| sum + weight * partial)
            };
            let mut slopes =
                (edge.vanishing.iter()).map(|sum| sum.iter().fold(Interval::ZERO, add));
            if over_box.has_slopes() && slopes.any(|slope| !slope.contains(0.0)) {
                return Err(NoRoot);
            }
        }
        Ok(())
    }
}

fn place_on(runner: &mut Runner, domain: &[Interval]) -> Option<Interval> {
    let is_defined = runner.run(domain) != Decoration::Empty;
    runner.outputs(0).next().filter(|_| is_defined)
}

impl Contractor for OffEdge<'_> {
    fn contract(
        &mut self,
        context: &mut Context,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        self.check(context.evaluator, domain)?;
        Ok(Remainder::Open)
    }

    fn work(&self) -> u64 {
        self.work
    }

    /// Beside an edge nothing else can rule a box out.
    fn urgency(&mut self, _: &mut Context, domain: &[Interval]) -> Urgency {
        let is_beside = |(edge, runner): &mut (&Edge, Runner)| {
            let side = domain[edge.variable];
            let is_near = |place: Interval| {
                side.hull(place).width() <= MAX_STRETCH * side.width().max(place.width())
            };
            place_on(runner, domain).is_some_and(is_near)
        };
        match self.edges.iter_mut().any(is_beside) {
            true => Urgency::Now,
            false => Urgency::IfItPays,
        }
    }
}
