//! Searching only one part of a symmetric system's domain.
//!
//! The boxes of the rest are set aside, and not dropped. So until the end every root lies in a box
//! of the search, as a checkpoint or a stopped answer needs.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::compile::Compiled;
use crate::interval::Interval;
use crate::presolve::Symmetry;
use crate::system::System;

/// The sides of all boxes that may be set aside, which bounds their memory.
const MAX_SIDES: usize = 1_000_000;

/// The kernel steps that looking for a symmetry may take, and what a run costs beside its own.
const MAX_STEPS: u64 = 4_000_000;
const STEPS_TO_RUN: u64 = 200;

pub(crate) struct Mirror {
    pub symmetry: Symmetry,
    /// The sides that may still be set aside.
    room: AtomicUsize,
}

impl Mirror {
    /// It is `None` if the system has no symmetry that is found.
    pub fn new(system: &System, compiled: &Compiled, parameters: &[Interval]) -> Option<Self> {
        let programs = [&compiled.equations.values, &compiled.conditions];
        let cost = programs
            .iter()
            .map(|it| it.steps() + STEPS_TO_RUN)
            .sum::<u64>();
        let (mut runners, mut runs) = (
            programs.map(|it| it.runner(parameters)),
            0..MAX_STEPS / cost,
        );
        let mark = |point: &[f64]| {
            runs.next()?;
            let point = Vec::from_iter(point.iter().copied().map(Interval::point));
            runners.iter_mut().for_each(|it| _ = it.run(&point));
            let values = runners.iter().flat_map(|it| it.outputs(0));
            let sizes = values
                .filter(|it| it.is_bounded())
                .map(|it| it.mid().abs().ln_1p());
            Some(sizes.sum())
        };
        Some(Self {
            symmetry: Symmetry::find(system.parts(), mark)?,
            room: MAX_SIDES.into(),
        })
    }

    /// Sets no more boxes aside.
    pub(super) fn close(&self) {
        self.room.store(0, Relaxed);
    }

    /// Whether the box holds only images of roots elsewhere, and is to be set aside.
    pub(super) fn sets_aside(&self, domain: &[Interval]) -> bool {
        let taken = |room: usize| room.checked_sub(domain.len());
        self.symmetry.mirrors(domain) && self.room.fetch_update(Relaxed, Relaxed, taken).is_ok()
    }
}
