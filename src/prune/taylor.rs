//! A Taylor form of high order, for one equation in one variable.
//!
//! An expanded polynomial can be many orders of magnitude smaller than its terms, and then forms
//! of first or second order only rule out tiny boxes. By Taylor's theorem with Lagrange's
//! remainder, only the last coefficient need be evaluated over the box.

use allroots_codegen::Decoration;

use super::contractor::{Context, Contractor, Remainder};
use super::no_root::NoRoot;
use crate::compile::{Compiled, Runner};
use crate::interval::Interval;

/// A search gets this far before the derivatives are compiled. Most end long before.
const BOXES_BEFORE_USE: u32 = 500;

pub(super) struct Taylor<'c> {
    compiled: &'c Compiled,
    parameters: &'c [Interval],
    boxes: u32,
    runner: Option<Runner>,
}

impl<'c> Taylor<'c> {
    /// It is `None` unless there is one variable.
    pub fn new(compiled: &'c Compiled, parameters: &'c [Interval]) -> Option<Self> {
        (compiled.variables == 1).then_some(Self {
            compiled,
            parameters,
            boxes: 0,
            runner: None,
        })
    }

    /// Puts the form into use, if the system has one.
    pub fn start(&mut self) {
        if self.compiled.best_decoration(self.parameters) == Decoration::Smooth {
            let program = self.compiled.taylor_coefficients();
            self.runner = program.map(|program| program.runner(self.parameters));
        }
    }

    pub fn narrow(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        self.boxes = self.boxes.saturating_add(1);
        if self.boxes == BOXES_BEFORE_USE {
            self.start();
        }
        let Some(runner) = &mut self.runner else {
            return Ok(());
        };
        if runner.run(domain) != Decoration::Smooth {
            return Ok(());
        }
        let remainder = runner.outputs(0).last().unwrap_or(Interval::ENTIRE);
        let centre = Interval::point(domain[0].mid());
        runner.run(&[centre]);
        let at_centre: Vec<_> = runner.outputs(0).collect();

        // f(c + t) = f(c) + t·slope, where the slope is the rest of the series.
        let step = domain[0] - centre;
        let inner = at_centre[1..at_centre.len() - 1].iter();
        let slope = inner.rfold(remainder, |rest, &coefficient| rest * step + coefficient);
        let allowed = step.solving(slope, -at_centre[0]).ok_or(NoRoot)? + centre;
        domain[0] = domain[0].intersection(allowed).ok_or(NoRoot)?;
        Ok(())
    }
}

impl Contractor for Taylor<'_> {
    fn contract(&mut self, _: &mut Context, domain: &mut [Interval]) -> Result<Remainder, NoRoot> {
        self.narrow(domain).map(|()| Remainder::Open)
    }
}
