//! The order in which the pruning steps are tried.

use super::infinity::Infinity;
use super::newton::{Jacobian, Newton};
use super::payoff::Payoff;
use super::propagate::Propagator;
use super::relax::Relaxer;
use super::shave::Shaver;
use super::taylor::Taylor;
use super::{NoRoot, Stop};
use crate::compile::{Compiled, Evaluator};
use crate::interval::{Boxed, Interval};
use crate::tune;

/// The steps are repeated while some side keeps less than this share of its width.
/// It trades passes for bisections.
const REPEATING_SHARE: f64 = 0.6;

/// Passes over one box. More are only wanted where it converges slowly on a multiple root.
const MAX_PASSES: usize = 40;

/// A box that has shrunk to this share on every side is probably closing in on a root.
const CLOSING_SHARE: f64 = 0.3;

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
    shaving: Payoff,
    relaxing: Payoff,
    stepping: Payoff,
    /// What a box costs with no optional step, and what a Newton step does.
    box_cost: f64,
    newton_cost: f64,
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
        Self {
            propagator: Propagator::new(compiled, parameters),
            infinity: Infinity::new(compiled, parameters),
            taylor: Taylor::new(compiled, parameters),
            shaver: Shaver::default(),
            relaxer: (compiled.relaxation.as_ref())
                .map(|relaxation| Relaxer::new(relaxation, parameters)),
            newton: Newton::default(),
            shaving: Payoff::default(),
            relaxing: Payoff::default(),
            stepping: Payoff::default(),
            box_cost: (2 * narrowing + compiled.equations.jacobian.steps() + 100) as f64,
            newton_cost: (compiled.equations.values.steps() + n.min(24) * (2 * entries + 20 * n))
                as f64,
            stop,
            before_pass: Vec::new(),
            before_step: Vec::new(),
        }
    }

    pub fn prune(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Outlook, NoRoot> {
        for _ in 0..MAX_PASSES {
            copy(domain, &mut self.before_pass);
            self.narrow(domain)?;
            self.taylor.narrow(domain)?;
            if tune("PR", 1.0) > 0.0 && self.relaxing.is_due() {
                self.relax(domain)?;
            }
            if tune("PS", 1.0) > 0.0 && self.shaving.is_due() {
                self.shave(domain)?;
            }
            let sides = domain.iter().zip(&self.before_pass);
            let is_closing = sides
                .into_iter()
                .all(|(x, &was)| x.share_of(was) < CLOSING_SHARE || x.width() == 0.0);
            if (is_closing || self.stepping.is_due())
                && self.step(evaluator, domain)? == Jacobian::Regular
            {
                return Ok(Outlook::NearRoot);
            }
            if domain.least_share_of(&self.before_pass) > tune("REP", REPEATING_SHARE)
                || self.stop.is_due()
            {
                break;
            }
        }
        Ok(Outlook::Open)
    }

    /// The steps that are never skipped.
    pub fn narrow(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        self.propagator.narrow(domain)?;
        self.infinity.check(domain)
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
        self.newton.converge(evaluator, domain).map(|_| ())
    }

    fn relax(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        let Some(relaxer) = &mut self.relaxer else {
            return Ok(());
        };
        copy(domain, &mut self.before_step);
        let start = relaxer.work();
        let outcome = relaxer.narrow(domain);
        let cost = (relaxer.work() - start) as f64;
        let price = self.box_cost * tune("PR", 4.0);
        self.relaxing.note(
            &self.before_step,
            outcome.ok().map(|()| &*domain),
            cost,
            price,
        );
        outcome
    }

    fn shave(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        copy(domain, &mut self.before_step);
        let start = self.propagator.work;
        let outcome = (0..domain.len()).try_for_each(|variable| match variable % 16 {
            15 if self.stop.is_due() => Ok(()),
            _ => self.shaver.shave(&mut self.propagator, variable, domain),
        });
        let cost = (self.propagator.work - start) as f64;
        let price = self.box_cost * tune("PS", 1.0);
        self.shaving.note(
            &self.before_step,
            outcome.ok().map(|()| &*domain),
            cost,
            price,
        );
        outcome
    }

    fn step(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Jacobian, NoRoot> {
        copy(domain, &mut self.before_step);
        let outcome = self.newton.converge(evaluator, domain);
        let after = (outcome == Ok(Jacobian::Unclear)).then_some(&*domain);
        let price = self.box_cost * tune("PN", 1.0);
        self.stepping
            .note(&self.before_step, after, self.newton_cost, price);
        outcome
    }
}

fn copy(domain: &[Interval], to: &mut Vec<Interval>) {
    to.clear();
    to.extend_from_slice(domain);
}
