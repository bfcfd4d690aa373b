//! Pruning by a linear relaxation, whose rows a kernel gives.

use allroots_codegen::Decoration;

use super::contractor::{Context, Contractor, Remainder};
use super::no_root::NoRoot;
use super::polytope::Polytope;
use crate::base::Stop;
use crate::compile::{Relaxation, Runner};
use crate::interval::Interval;

pub(super) struct Relaxer<'c> {
    relaxation: &'c Relaxation,
    runner: Runner,
    polytope: Polytope,
    runs: u64,
}

impl<'c> Relaxer<'c> {
    pub fn new(relaxation: &'c Relaxation, parameters: &[Interval], stop: &Stop) -> Self {
        Self {
            relaxation,
            runner: relaxation.program.runner(parameters),
            polytope: Polytope::until(stop),
            runs: 0,
        }
    }

    pub fn narrow(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        let (Relaxation { columns, rows, .. }, runner) = (self.relaxation, &mut self.runner);
        self.runs += 1;
        if runner.run(domain) == Decoration::Empty {
            return Err(NoRoot);
        }
        self.polytope
            .start(runner.outputs(0).take(*columns), rows.len());
        let mut coefficients = runner.outputs(columns + rows.len());
        for (number, (pattern, rest)) in rows.iter().zip(runner.outputs(*columns)).enumerate() {
            let terms = pattern.iter().copied().zip(&mut coefficients);
            self.polytope.add_row(number, terms, rest)?;
        }
        self.polytope.narrow(runner.variables().len())?;
        for (column, (&variable, narrowed)) in
            runner.variables().iter().zip(runner.outputs(0)).enumerate()
        {
            let allowed = self.polytope.range(column).unwrap_or(narrowed);
            domain[variable] = narrowed.intersection(allowed).ok_or(NoRoot)?;
        }
        Ok(())
    }
}

impl Contractor for Relaxer<'_> {
    fn contract(&mut self, _: &mut Context, domain: &mut [Interval]) -> Result<Remainder, NoRoot> {
        self.narrow(domain).map(|()| Remainder::Open)
    }

    fn work(&self) -> u64 {
        self.runs * self.relaxation.program.steps() + self.polytope.work() / 3
    }
}
