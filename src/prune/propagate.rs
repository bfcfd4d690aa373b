//! Forward-backward contraction (HC4), repeated while it passes news between constraints.
//!
//! The forward half is the paper's exclusion test.

use std::collections::VecDeque;

use allroots_codegen::Decoration;

use super::invert::Inverter;
use super::no_root::NoRoot;
use crate::base::{Stop, StopCheck};
use crate::compile::{Contraction, Runner};
use crate::interval::Interval;

/// A variable that keeps less than this share of its width wakes the blocks that use it.
/// It trades the last small gains for fewer runs.
const WAKING_SHARE: f64 = 0.9;

/// A propagation ends after this many runs for each block, as some converge very slowly.
const MAX_RUNS_PER_BLOCK: usize = 24;

/// What calling a kernel costs, in steps.
const CALL_COST: u64 = 15;

enum Block {
    /// A kernel, and what a run of it costs.
    Constraints(Runner, u64),
    Univariate(Inverter),
}

/// What has changed, and which blocks must hear of it.
struct Agenda {
    /// For each side, the blocks that use it.
    users: Vec<Vec<usize>>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
    /// Each change since the last call, as the side and its interval before.
    trail: Vec<(usize, Interval)>,
}

pub(crate) struct Propagator {
    blocks: Vec<Block>,
    agenda: Agenda,
    /// The steps run so far.
    pub work: u64,
    check: StopCheck,
}

impl Block {
    fn sides(&self) -> &[usize] {
        match self {
            Self::Constraints(runner, _) => runner.variables(),
            Self::Univariate(inverter) => &inverter.sides,
        }
    }
}

impl Propagator {
    pub fn new(contraction: &Contraction, parameters: &[Interval], stop: &Stop) -> Self {
        let univariates = contraction
            .univariates
            .iter()
            .map(|it| Block::Univariate(Inverter::new(it, parameters)));
        let constraints = contraction
            .blocks
            .iter()
            .map(|it| Block::Constraints(it.runner(parameters), it.steps() + CALL_COST));
        let blocks = Vec::from_iter(univariates.chain(constraints));
        let mut users = vec![Vec::new(); contraction.sides];
        for (index, block) in blocks.iter().enumerate() {
            block
                .sides()
                .iter()
                .for_each(|&side| users[side].push(index));
        }
        Self {
            agenda: Agenda {
                users,
                queue: VecDeque::new(),
                is_queued: vec![false; blocks.len()],
                trail: Vec::new(),
            },
            blocks,
            work: 0,
            check: StopCheck::new(stop),
        }
    }

    /// Each change by the last call, as the side and its interval before.
    pub fn trail(&self) -> &[(usize, Interval)] {
        &self.agenda.trail
    }

    /// How many blocks use a side.
    pub fn users_of(&self, side: usize) -> usize {
        self.agenda.users[side].len()
    }

    /// Variables, each with an interval within its side in whose interior no root lies.
    pub fn gaps(&mut self, domain: &[Interval]) -> impl Iterator<Item = (usize, Interval)> {
        self.blocks.iter_mut().filter_map(|block| match block {
            Block::Univariate(it) => Some((it.sides[0], it.narrow(domain)?.gap?)),
            Block::Constraints(..) => None,
        })
    }

    /// Narrows the box by every constraint.
    pub fn narrow(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        self.agenda.queue.extend(0..self.blocks.len());
        self.agenda.is_queued.fill(true);
        self.run(domain)
    }

    /// Narrows a box in which only `variable` has changed since it was last narrowed.
    pub fn narrow_after(&mut self, variable: usize, domain: &mut [Interval]) -> Result<(), NoRoot> {
        self.agenda.wake(variable);
        self.run(domain)
    }

    fn run(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        self.agenda.trail.clear();
        let mut outcome = Ok(());
        for _ in 0..MAX_RUNS_PER_BLOCK * self.blocks.len() {
            let Some(index) = self.agenda.queue.pop_front() else {
                break;
            };
            let before = self.work;
            outcome = self.run_block(index, domain);
            if outcome.is_err() || self.check.is_due_after((self.work - before) as usize) {
                break;
            }
        }
        self.agenda
            .queue
            .drain(..)
            .for_each(|index| self.agenda.is_queued[index] = false);
        outcome
    }

    fn run_block(&mut self, index: usize, domain: &mut [Interval]) -> Result<(), NoRoot> {
        self.agenda.is_queued[index] = false;
        match &mut self.blocks[index] {
            Block::Constraints(runner, cost) => {
                self.work += *cost;
                if runner.run(domain) == Decoration::Empty {
                    return Err(NoRoot);
                }
                for (&side, narrowed) in runner.variables().iter().zip(runner.outputs(0)) {
                    self.agenda.replace(domain, side, narrowed);
                }
            }
            Block::Univariate(inverter) => {
                let found = inverter.narrow(domain);
                self.work += std::mem::take(&mut inverter.work);
                let (found, [argument, value]) = (found.ok_or(NoRoot)?, inverter.sides);
                self.agenda.replace(domain, argument, found.argument);
                self.agenda.replace(domain, value, found.value);
            }
        }
        Ok(())
    }
}

impl Agenda {
    #[inline(always)]
    fn replace(&mut self, domain: &mut [Interval], side: usize, narrowed: Interval) {
        let before = std::mem::replace(&mut domain[side], narrowed);
        if narrowed != before {
            self.trail.push((side, before));
            if narrowed.share_of(before) < WAKING_SHARE {
                self.wake(side);
            }
        }
    }

    fn wake(&mut self, side: usize) {
        for &block in &self.users[side] {
            if !std::mem::replace(&mut self.is_queued[block], true) {
                self.queue.push_back(block);
            }
        }
    }
}
