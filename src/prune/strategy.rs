//! Which contractors are run, in what order and how often.

use super::contractor::{Context, Contractor, Propagation, Remainder, Urgency};
use super::factors::{ByFactors, Factorization};
use super::infinity::{AtInfinity, Exponentials, Magnitudes};
use super::newton::NewtonStep;
use super::no_root::NoRoot;
use super::off_edge::OffEdge;
use super::payoff::Payoff;
use super::propagate::Propagator;
use super::relax::Relaxer;
use super::shave::Shaving;
use super::taylor::Taylor;
use crate::base::Stop;
use crate::compile::{Compiled, Contraction};
use crate::interval::{Boxed, Interval};

/// What a bit of volume is worth from each step, in boxes. The relaxation's is high because it
/// converges quadratically, so that its gains feed themselves.
const RELAXING_PRICE: f64 = 6.0;
const SHAVING_PRICE: f64 = 0.4;
const NEWTON_PRICE: f64 = 0.5;
const EDGE_PRICE: f64 = 1.0;
const INFINITY_PRICE: f64 = 20.0;

/// With so few variables, most searches end in so many passes, and sooner if those are cheap ones.
const FEW_VARIABLES: usize = 3;
const CHEAP_PASSES: u32 = 24;

/// A step that the search can do without, so that benchmarks can show what it contributes.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    Relaxation,
    Shaving,
    Presolving,
    Symmetry,
}

/// When contractors are run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Occasion {
    /// On every box, again and again while it shrinks.
    Pass,
    /// On every box, once.
    AfterPasses,
    /// On the boxes of a quick dive, which only looks for trouble.
    Probe,
    /// On a box that bisection may never settle.
    Trouble,
    /// On a box that is about to be given up, whatever the cost.
    LastTry,
}

/// A contractor, when it is run, and its record if it must pay its way.
pub(super) struct Stage<'c> {
    pub contractor: Box<dyn Contractor + 'c>,
    pub occasions: &'static [Occasion],
    /// Whether it is given the sides of defined variables too.
    pub sees_all: bool,
    payoff: Option<Payoff>,
}

/// What the contractors are made from.
#[derive(Clone, Copy)]
pub(crate) struct Setup<'c> {
    pub compiled: &'c Compiled,
    pub parameters: &'c [Interval],
    pub factorization: Factorization<'c>,
    pub omitted: &'c [Step],
    pub stop: &'c Stop,
}

impl<'c> Setup<'c> {
    pub(super) fn uses(self, step: Step) -> bool {
        !self.omitted.contains(&step)
    }

    /// The strategy: each contractor in its order.
    pub(super) fn stages(
        self,
        contraction: &'c Contraction,
        propagator: &Propagator,
    ) -> Vec<Stage<'c>> {
        use Occasion::*;
        let Self {
            compiled,
            parameters,
            stop,
            ..
        } = self;
        let payoff =
            |price: f64| Payoff::new(price * self.box_cost(contraction), compiled.variables);
        let is_small = compiled.variables <= FEW_VARIABLES;
        let dear = |price: f64| payoff(price).after(if is_small { CHEAP_PASSES } else { 0 });
        let relaxation = (contraction.relaxation.as_ref()).filter(|_| self.uses(Step::Relaxation));
        let relaxer = relaxation.map(|it| Relaxer::new(it, parameters, stop));
        let shaved = variables_to_shave(contraction, propagator);
        let shaving = self
            .uses(Step::Shaving)
            .then(|| Shaving::new(shaved, dear(SHAVING_PRICE), stop));
        let has_isolated_roots = compiled.equations.nodes.len() >= compiled.variables;
        let stages = [
            Some(Stage::new(Propagation, &[Pass, Probe]).on_all()),
            Some(Stage::new(
                ByFactors::new(self.factorization, compiled.settings),
                &[Pass],
            )),
            Taylor::new(compiled, parameters)
                .filter(|_| has_isolated_roots)
                .map(|it| Stage::new(it, &[Pass])),
            relaxer.map(|it| {
                Stage::new(it, &[Pass, LastTry])
                    .on_all()
                    .at(dear(RELAXING_PRICE))
            }),
            shaving.map(|it| Stage::new(it, &[Pass]).on_all()),
            has_isolated_roots.then(|| {
                Stage::new(NewtonStep::new(compiled, stop), &[Pass, LastTry])
                    .at(payoff(NEWTON_PRICE))
            }),
            OffEdge::new(compiled, parameters)
                .map(|it| Stage::new(it, &[AfterPasses, LastTry]).at(payoff(EDGE_PRICE))),
            Magnitudes::new(compiled, parameters)
                .map(|it| Stage::new(it, &[Trouble, LastTry]).at(payoff(INFINITY_PRICE))),
            Some(Stage::new(
                Exponentials::new(compiled, parameters, stop),
                &[Trouble, LastTry],
            )),
            Some(
                Stage::new(
                    AtInfinity::new(compiled, parameters, stop),
                    &[AfterPasses, Probe, LastTry],
                )
                .at(payoff(INFINITY_PRICE)),
            ),
        ];
        stages.into_iter().flatten().collect()
    }

    /// What a box costs with no optional step. Halving it is worth a bit.
    pub(super) fn box_cost(self, contraction: &Contraction) -> f64 {
        let univariates = contraction.univariates.iter().map(|it| &it.program);
        let narrowing: u64 = contraction
            .blocks
            .iter()
            .chain(univariates)
            .map(|it| it.steps() + 15)
            .sum();
        (2 * narrowing + self.compiled.equations.jacobian.steps() + 100) as f64
    }
}

/// Where units with univariate parts are coupled through a few variables, a slice of a unit only
/// repeats a slice of those.
fn variables_to_shave(contraction: &Contraction, propagator: &Propagator) -> Vec<usize> {
    let variables = 0..contraction.sides - contraction.univariates.len();
    let most_users = variables.clone().map(|it| propagator.users_of(it)).max();
    let is_central = |&it: &usize| {
        contraction.univariates.is_empty() || Some(2 * propagator.users_of(it)) >= most_users
    };
    variables.filter(is_central).collect()
}

impl<'c> Stage<'c> {
    fn new(contractor: impl Contractor + 'c, occasions: &'static [Occasion]) -> Self {
        Self {
            contractor: Box::new(contractor),
            occasions,
            sees_all: false,
            payoff: None,
        }
    }

    fn on_all(self) -> Self {
        Self {
            sees_all: true,
            ..self
        }
    }

    fn at(self, payoff: Payoff) -> Self {
        let payoff = Some(payoff);
        Self { payoff, ..self }
    }

    /// Runs the contractor if it is due, and notes what it gained. `before` is scratch space.
    pub fn run_if_due(
        &mut self,
        context: &mut Context,
        domain: &mut [Interval],
        before: &mut Vec<Interval>,
    ) -> Result<Remainder, NoRoot> {
        let Some(payoff) = &mut self.payoff else {
            return self.contractor.contract(context, domain);
        };
        match self.contractor.urgency(context, domain) {
            Urgency::Now => {}
            Urgency::IfItPays if payoff.is_due() => {}
            _ => return Ok(Remainder::Open),
        }
        domain.clone_into(before);
        let start = self.contractor.work();
        let outcome = self.contractor.contract(context, domain);
        let kept = match outcome {
            Ok(Remainder::Open) => domain.share_of(before),
            _ => 0.0,
        };
        payoff.note(kept, self.contractor.work() - start);
        outcome
    }
}
