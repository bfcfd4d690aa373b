//! The order in which the pruning steps are tried.

use super::infinity::{FAR, Infinity};
use super::newton::{Jacobian, Newton};
use super::payoff::Payoff;
use super::propagate::Propagator;
use super::relax::Relaxer;
use super::shave::Shaver;
use super::taylor::Taylor;
use super::{NoRoot, Stop};
use crate::compile::{Compiled, Evaluator};
use crate::interval::{Boxed, Interval};

/// The steps are repeated while some side keeps less than this share of its width.
/// It trades passes for bisections.
const REPEATING_SHARE: f64 = 0.6;

/// Passes over one box. More are only wanted where it converges slowly on a multiple root.
const MAX_PASSES: usize = 40;

/// A box that has shrunk to this share on every side is probably closing in on a root.
const CLOSING_SHARE: f64 = 0.3;

/// A value this small may owe its sign to underflow.
const UNDERFLOW: f64 = 1e-150;

/// What a bit of volume is worth from each step, in boxes. The relaxation's is high because it
/// converges quadratically, so that its gains feed themselves.
const RELAXING_PRICE: f64 = 6.0;
const SHAVING_PRICE: f64 = 0.4;
const NEWTON_PRICE: f64 = 1.0;
const INFINITY_PRICE: f64 = 20.0;

/// A step that the search can do without, so that benchmarks can show what it contributes.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    Relaxation,
    Shaving,
}

/// What is to be done with a box that pruning could not discard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outlook {
    /// Newton's method has converged on it, so a proof is likely.
    NearRoot,
    Open,
}

pub(crate) struct Pruner<'c> {
    propagator: Propagator,
    infinity: Infinity<'c>,
    taylor: Taylor<'c>,
    shaver: Shaver,
    relaxer: Option<Relaxer<'c>>,
    newton: Newton,
    /// One record for each variable, as often only a few are worth shaving.
    shaving: Vec<Payoff>,
    relaxing: Payoff,
    stepping: Payoff,
    testing_at_infinity: Payoff,
    newton_cost: u64,
    stop: &'c Stop,
    before_pass: Vec<Interval>,
    before_step: Vec<Interval>,
}

impl<'c> Pruner<'c> {
    pub fn new(compiled: &'c Compiled, parameters: &[Interval], stop: &'c Stop) -> Self {
        let narrowing: u64 = compiled.blocks.iter().map(|block| block.steps() + 15).sum();
        let (n, entries) = (
            compiled.variables as u64,
            compiled.equations.partials.values().len() as u64,
        );
        // What a box costs with no optional step. Halving it is worth a bit.
        let box_cost = (2 * narrowing + compiled.equations.jacobian.steps() + 100) as f64;
        let payoff = |price: f64| Payoff::new(price * box_cost, compiled.variables);
        Self {
            propagator: Propagator::new(compiled, parameters),
            infinity: Infinity::new(compiled, parameters),
            taylor: Taylor::new(compiled, parameters),
            shaver: Shaver::default(),
            relaxer: (compiled.relaxation.as_ref())
                .map(|relaxation| Relaxer::new(relaxation, parameters)),
            newton: Newton::default(),
            shaving: vec![payoff(SHAVING_PRICE); compiled.variables],
            relaxing: payoff(RELAXING_PRICE),
            stepping: payoff(NEWTON_PRICE),
            testing_at_infinity: payoff(INFINITY_PRICE),
            newton_cost: compiled.equations.values.steps() + n.min(24) * (2 * entries + 20 * n),
            stop,
            before_pass: Vec::new(),
            before_step: Vec::new(),
        }
    }

    pub fn without(mut self, steps: &[Step]) -> Self {
        for step in steps {
            match step {
                Step::Relaxation => self.relaxer = None,
                Step::Shaving => self.shaving.clear(),
            }
        }
        self
    }

    pub fn prune(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Outlook, NoRoot> {
        let outlook = self.make_passes(evaluator, domain)?;
        self.test_at_infinity(evaluator, domain)?;
        Ok(outlook)
    }

    fn make_passes(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Outlook, NoRoot> {
        for _ in 0..MAX_PASSES {
            copy(domain, &mut self.before_pass);
            self.propagator.narrow(domain)?;
            self.taylor.narrow(domain)?;
            self.relax(domain)?;
            self.shave(domain)?;
            let sides = domain.iter().zip(&self.before_pass);
            let is_closing = sides
                .into_iter()
                .all(|(x, &was)| x.share_of(was) < CLOSING_SHARE || x.width() == 0.0);
            if (is_closing || self.stepping.is_due())
                && self.step(evaluator, domain)? == Jacobian::Regular
            {
                return Ok(Outlook::NearRoot);
            }
            if domain.least_share_of(&self.before_pass) > REPEATING_SHARE || self.stop.is_due() {
                break;
            }
        }
        Ok(Outlook::Open)
    }

    /// The steps that are never skipped.
    pub fn narrow(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<(), NoRoot> {
        self.propagator.narrow(domain)?;
        self.test_at_infinity(evaluator, domain)
    }

    /// It is interpreted, so it must pay its way unless the kernels overflow and nothing else can.
    fn test_at_infinity(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
    ) -> Result<(), NoRoot> {
        if is_near(domain) {
            return Ok(());
        } else if !domain.is_bounded() || !evaluator.over_box(domain).values.is_bounded() {
            return self.infinity.check(domain);
        } else if !self.testing_at_infinity.is_due() {
            return Ok(());
        }
        let start = self.infinity.work;
        let outcome = self.infinity.check(domain);
        let kept = outcome.map_or(0.0, |()| 1.0);
        (self.testing_at_infinity).note(kept, self.infinity.work - start);
        outcome
    }

    /// For a troubled box, in case the trouble is that exponentials are out of the range of doubles.
    pub fn test_exponentials(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
    ) -> Result<(), NoRoot> {
        let is_in_range = |value: &Interval| value.is_bounded() && value.magnitude() > UNDERFLOW;
        if is_near(domain) && evaluator.over_box(domain).values.iter().all(is_in_range) {
            return Ok(());
        }
        self.infinity.check_exponentials(domain)
    }

    /// The steps that may have been skipped, for a box that is about to be given up.
    pub fn prune_fully(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<(), NoRoot> {
        if let Some(relaxer) = &mut self.relaxer {
            relaxer.narrow(domain)?;
        }
        self.newton.converge(evaluator, domain)?;
        self.test_exponentials(evaluator, domain)?;
        self.infinity.check(domain)
    }

    fn relax(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        let Some(relaxer) = self.relaxer.as_mut().filter(|_| self.relaxing.is_due()) else {
            return Ok(());
        };
        copy(domain, &mut self.before_step);
        let start = relaxer.work();
        let outcome = relaxer.narrow(domain);
        let kept = outcome.map_or(0.0, |()| domain.share_of(&self.before_step));
        self.relaxing.note(kept, relaxer.work() - start);
        outcome
    }

    fn shave(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        for (variable, payoff) in self.shaving.iter_mut().enumerate() {
            if variable % 16 == 15 && self.stop.is_due() {
                break;
            }
            if domain[variable].width() > 0.0 && payoff.is_due() {
                let start = self.propagator.work;
                let kept = self.shaver.shave(&mut self.propagator, variable, domain);
                payoff.note(kept.unwrap_or(0.0), self.propagator.work - start);
                kept?;
            }
        }
        Ok(())
    }

    fn step(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Jacobian, NoRoot> {
        copy(domain, &mut self.before_step);
        let outcome = self.newton.converge(evaluator, domain);
        let kept = match outcome {
            Ok(Jacobian::Unclear) => domain.share_of(&self.before_step),
            _ => 0.0,
        };
        self.stepping.note(kept, self.newton_cost);
        outcome
    }
}

fn is_near(domain: &[Interval]) -> bool {
    domain.iter().all(|side| side.magnitude() <= FAR)
}

fn copy(domain: &[Interval], to: &mut Vec<Interval>) {
    to.clear();
    to.extend_from_slice(domain);
}
