//! Forward-backward contraction (HC4), repeated while it passes news between constraints.
//!
//! The forward half is the paper's exclusion test.

use std::collections::VecDeque;

use allroots_codegen::Decoration;

use super::NoRoot;
use crate::compile::{Compiled, Runner};
use crate::interval::Interval;

/// A variable that keeps less than this share of its width wakes the blocks that use it.
/// It trades the last small gains for fewer runs.
const WAKING_SHARE: f64 = 0.9;

/// A propagation ends after this many runs for each block, as some converge very slowly.
const MAX_RUNS_PER_BLOCK: usize = 24;

/// What calling a kernel costs, in steps.
const CALL_COST: u64 = 15;

pub(crate) struct Propagator {
    /// Each block, and what a run of it costs.
    blocks: Vec<(Runner, u64)>,
    /// For each variable, the blocks that use it.
    users: Vec<Vec<usize>>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
    /// Each change since the last call, as the variable and its interval before.
    pub trail: Vec<(usize, Interval)>,
    /// The steps run so far.
    pub work: u64,
}

impl Propagator {
    pub fn new(compiled: &Compiled, parameters: &[Interval]) -> Self {
        let mut users = vec![Vec::new(); compiled.variables];
        for (index, block) in compiled.blocks.iter().enumerate() {
            block
                .variables
                .iter()
                .for_each(|&variable| users[variable].push(index));
        }
        let blocks = compiled.blocks.iter();
        Self {
            blocks: blocks
                .map(|block| (block.runner(parameters), block.steps() + CALL_COST))
                .collect(),
            users,
            queue: VecDeque::new(),
            is_queued: vec![false; compiled.blocks.len()],
            trail: Vec::new(),
            work: 0,
        }
    }

    /// Narrows the box by every constraint.
    pub fn narrow(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        self.queue.extend(0..self.blocks.len());
        self.is_queued.fill(true);
        self.run(domain)
    }

    /// Narrows a box in which only `variable` has changed since it was last narrowed.
    pub fn narrow_after(&mut self, variable: usize, domain: &mut [Interval]) -> Result<(), NoRoot> {
        wake(&self.users[variable], &mut self.queue, &mut self.is_queued);
        self.run(domain)
    }

    fn run(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        self.trail.clear();
        let mut outcome = Ok(());
        for _ in 0..MAX_RUNS_PER_BLOCK * self.blocks.len() {
            let Some(index) = self.queue.pop_front() else {
                break;
            };
            self.is_queued[index] = false;
            let (block, cost) = &mut self.blocks[index];
            self.work += *cost;
            if block.run(domain) == Decoration::Empty {
                outcome = Err(NoRoot);
                break;
            }
            for (&variable, narrowed) in block.variables().iter().zip(block.outputs(0)) {
                let before = std::mem::replace(&mut domain[variable], narrowed);
                if narrowed != before {
                    self.trail.push((variable, before));
                    if narrowed.share_of(before) < WAKING_SHARE {
                        wake(&self.users[variable], &mut self.queue, &mut self.is_queued);
                    }
                }
            }
        }
        self.queue
            .drain(..)
            .for_each(|index| self.is_queued[index] = false);
        outcome
    }
}

fn wake(blocks: &[usize], queue: &mut VecDeque<usize>, is_queued: &mut [bool]) {
    for &block in blocks {
        if !std::mem::replace(&mut is_queued[block], true) {
            queue.push_back(block);
        }
    }
}
