//! Running the strategy on a box, and changing to the presolved system once a search has lasted.

use super::contractor::{Context, Remainder, merits_another_pass};
use super::no_root::NoRoot;
use super::propagate::Propagator;
use super::strategy::{Occasion, Setup, Stage, Step};
use super::tearing::Tearing;
use crate::base::StopCheck;
use crate::compile::{Contraction, Evaluator};
use crate::interval::{Boxed, Interval};

/// Passes over one box. More are only wanted where it converges slowly on a multiple root.
const MAX_PASSES: usize = 40;

/// The system is presolved after this many steps, and so many more for each step of a box. An easy
/// search has ended by then, and a hard one has lost about what presolving costs.
const PATIENCE: u64 = 8_000_000;
const PATIENCE_PER_STEP: u64 = 200;

/// With fewer variables, trying cuts costs more than it saves.
const MIN_VARIABLES_TO_TEAR: usize = 24;

/// A side is cut at a gap that is at least this share of it.
const WIDE_GAP: f64 = 0.25;

/// One thread's contractors.
pub(crate) struct Pruner<'c> {
    setup: Setup<'c>,
    contraction: &'c Contraction,
    stages: Vec<Stage<'c>>,
    propagator: Propagator,
    check: StopCheck,
    pass_cost: usize,
    patience: u64,
    /// Whether the search has lasted long enough for the presolver.
    pub is_presolved: bool,
    tearing: Option<Tearing>,
    /// The last box that survived, with the sides of the defined variables.
    extended: Vec<Interval>,
    before_pass: Vec<Interval>,
    before_step: Vec<Interval>,
}

impl<'c> Pruner<'c> {
    pub fn new(setup: Setup<'c>) -> Self {
        let mut pruner = Self::of(setup, &setup.compiled.contraction);
        if setup.uses(Step::Presolving) {
            pruner.patience = PATIENCE + PATIENCE_PER_STEP * pruner.pass_cost as u64;
        }
        pruner
    }

    pub(super) fn of(setup: Setup<'c>, contraction: &'c Contraction) -> Self {
        let propagator = Propagator::new(contraction, setup.parameters, setup.stop);
        Self {
            setup,
            contraction,
            stages: setup.stages(contraction, &propagator),
            propagator,
            check: StopCheck::new(setup.stop),
            pass_cost: setup.box_cost(contraction) as usize,
            patience: u64::MAX,
            is_presolved: false,
            tearing: None,
            extended: Vec::new(),
            before_pass: Vec::new(),
            before_step: Vec::new(),
        }
    }

    /// The pruning that every box gets.
    pub fn prune(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        let remainder = self.extending(domain, |this, domain| this.passes(evaluator, domain))?;
        if remainder == Remainder::NearRoot || !self.has_lasted() || self.setup.stop.is_due() {
            return Ok(remainder);
        }
        self.patience = u64::MAX;
        if let Some(presolved) = self.setup.compiled.presolved() {
            *self = Self::of(self.setup, presolved);
        }
        self.is_presolved = true;
        let is_large =
            self.contraction.sides == domain.len() && domain.len() >= MIN_VARIABLES_TO_TEAR;
        self.tearing = is_large.then(|| Tearing::new(domain.len()));
        self.prune(evaluator, domain)
    }

    /// Runs each contractor of this occasion once.
    pub fn run(
        &mut self,
        occasion: Occasion,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        self.extending(domain, |this, domain| {
            this.run_stages(occasion, evaluator, domain)
        })
    }

    /// The variable to cut, which is the proposed one unless a trial finds a better.
    pub fn reconsider(&mut self, domain: &[Interval], proposed: usize) -> usize {
        let tearing = self.tearing.as_mut().filter(|_| domain.is_bounded());
        tearing.map_or(proposed, |it| {
            it.choose(&mut self.propagator, domain, proposed)
        })
    }

    /// Variables that need no bisection.
    pub fn eliminated(&self) -> &'c [usize] {
        &self.contraction.eliminated
    }

    /// Variables, each with a wide interval within its side in whose interior no root lies.
    pub fn gaps(&mut self, domain: &[Interval]) -> Vec<(usize, Interval)> {
        if self.extended.get(..domain.len()) != Some(domain) {
            return Vec::new();
        }
        let is_wide = |&(side, gap): &(usize, Interval)| {
            domain
                .get(side)
                .is_some_and(|it| gap.width() >= WIDE_GAP * it.width())
        };
        self.propagator
            .gaps(&self.extended)
            .filter(is_wide)
            .collect()
    }

    fn has_lasted(&self) -> bool {
        let others: u64 = self.stages.iter().map(|it| it.contractor.work()).sum();
        self.propagator.work + others > self.patience
    }

    /// Works on the box with a side for each defined variable. What is known of those in one box
    /// holds for the roots in any box within it.
    fn extending(
        &mut self,
        domain: &mut [Interval],
        work: impl FnOnce(&mut Self, &mut [Interval]) -> Result<Remainder, NoRoot>,
    ) -> Result<Remainder, NoRoot> {
        if self.contraction.sides == domain.len() {
            return work(self, domain);
        }
        let mut extended = std::mem::take(&mut self.extended);
        if extended.is_empty() || !domain.is_within(&extended) {
            extended = vec![Interval::ENTIRE; self.contraction.sides];
        }
        extended[..domain.len()].copy_from_slice(domain);
        self.propagator.narrow(&mut extended)?;
        let remainder = work(self, &mut extended)?;
        domain.copy_from_slice(&extended[..domain.len()]);
        self.extended = extended;
        Ok(remainder)
    }

    fn passes(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        let mut remainder = Remainder::Open;
        for _ in 0..MAX_PASSES {
            domain.clone_into(&mut self.before_pass);
            remainder = self.run_stages(Occasion::Pass, evaluator, domain)?;
            if remainder == Remainder::NearRoot
                || !merits_another_pass(domain, &self.before_pass)
                || self.check.is_due_after(self.pass_cost)
                || self.has_lasted()
            {
                break;
            }
        }
        self.run_stages(Occasion::AfterPasses, evaluator, domain)?;
        Ok(remainder)
    }

    fn run_stages(
        &mut self,
        occasion: Occasion,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        let mut context = Context {
            evaluator,
            propagator: &mut self.propagator,
            before_pass: &self.before_pass,
            patience: self.patience,
        };
        let stages = self.stages.iter_mut();
        for stage in stages.filter(|stage| stage.occasions.contains(&occasion)) {
            let seen = match stage.sees_all {
                true => &mut *domain,
                false => &mut domain[..self.setup.compiled.variables],
            };
            if occasion == Occasion::LastTry {
                stage.contractor.contract(&mut context, seen)?;
            } else if stage.run_if_due(&mut context, seen, &mut self.before_step)?
                == Remainder::NearRoot
            {
                return Ok(Remainder::NearRoot);
            }
        }
        Ok(Remainder::Open)
    }
}
