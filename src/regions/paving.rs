//! A box is dropped, or proved to lie in the region, or cut until it is narrow enough.

use crate::answer::{Answer, BoundaryBox, Coverage, Paving};
use crate::certify::solution_near;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::prune::{Occasion, Pruner};
use crate::roots::Problem;
use crate::survey::{Conditions, Fate, Sorted, Sorter, Truth};

pub(crate) struct Paver<'p> {
    pruner: Pruner<'p>,
    evaluator: Evaluator,
    conditions: Conditions,
    width: f64,
}

impl<'p> Paver<'p> {
    pub fn new(problem: &'p Problem<'p>, width: f64) -> Self {
        Self {
            pruner: problem.pruner(),
            evaluator: problem.compiled.evaluator(&problem.parameters),
            conditions: Conditions::new(problem),
            width,
        }
    }
}

impl Sorter for Paver<'_> {
    const CUTS_PER_ROUND: u32 = 5;

    fn sort(&mut self, domain: &mut [Interval]) -> Fate {
        // A region's boundary must be cut to the width anyway, so more than propagation seldom pays.
        let has_equations = self.evaluator.equations() > 0;
        let pruned = match has_equations {
            true => self.pruner.prune(&mut self.evaluator, domain),
            false => self
                .pruner
                .run(Occasion::Probe, &mut self.evaluator, domain),
        };
        match pruned.map_or(Truth::Nowhere, |_| self.conditions.on(domain)) {
            Truth::Nowhere => return Fate::Dropped,
            Truth::Everywhere if !has_equations => return Fate::Proved,
            _ => {}
        }
        let is_wide = |x: Interval| x.width() > self.width.max(4.0 * f64::EPSILON * x.magnitude());
        let wide = (0..domain.len()).filter(|&j| is_wide(domain[j]));
        let widest = wide.max_by(|&a, &b| domain[a].width().total_cmp(&domain[b].width()));
        widest.map_or(Fate::Left, Fate::Cut)
    }
}

/// `answer` has the pending boxes. No boundary box grows beyond `width`.
pub(crate) fn conclude(
    problem: &Problem,
    sorted: Sorted,
    mut answer: Answer,
    width: f64,
) -> Paving {
    let inside = Vec::from_iter(problem.bounds.iter().map(|it| it.inner()));
    let within = sorted.proved.iter().map(|it| volume(it, &inside));
    let all = [&sorted.proved, &sorted.left, &answer.pending]
        .into_iter()
        .flatten();
    let around = all.map(|it| volume(it, &problem.space.domain));
    let sum = |a, b| a + b;
    let (least, most) = (
        within.fold(Interval::ZERO, sum),
        around.fold(Interval::ZERO, sum),
    );

    let (mut evaluator, mut conditions) = (
        problem.compiled.evaluator(&problem.parameters),
        Conditions::new(problem),
    );
    let mut is_late = false;
    let boundary = sorted.left.into_iter().map(|mut bounds| {
        let is_wanted = evaluator.equations() > 0;
        is_late = is_late || (is_wanted && problem.overdue.is_due());
        let solution = (is_wanted && !is_late)
            .then(|| solution_near(&mut evaluator, &bounds, &problem.space.scales(&bounds)));
        // Pruning can leave a side thinner than any proof's, so the box may grow to hold that.
        let fits = |(x, &side): (&Interval, &Interval)| {
            x.is_within(side) || (x.meets(side) && x.hull(side).width() <= width)
        };
        let counts = |it: &Vec<Interval>| {
            it.iter().zip(&bounds).all(fits)
                && it.is_within(&inside)
                && conditions.on(it) == Truth::Everywhere
        };
        let solution = solution.flatten().filter(counts);
        solution.iter().for_each(|it| bounds.cover(it));
        BoundaryBox { bounds, solution }
    });
    let boundary = boundary.collect();
    answer.limit = answer.limit.or(problem.stop.limit().filter(|_| is_late));
    Paving {
        coverage: Coverage(answer),
        inner: sorted.proved,
        boundary,
        volume: Interval::between(least.lo().max(0.0), most.hi()),
    }
}

/// Of the part of a box that is in another.
fn volume(domain: &[Interval], other: &[Interval]) -> Interval {
    let length = |(side, &other): (&Interval, &Interval)| {
        let common = side.intersection(other).unwrap_or(Interval::ZERO);
        Interval::point(common.hi()) - Interval::point(common.lo())
    };
    domain
        .iter()
        .zip(other)
        .map(length)
        .fold(Interval::ONE, |a, b| a * b)
}
