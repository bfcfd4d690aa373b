//! Pruning by a linear relaxation, whose rows a kernel gives.

use allroots_codegen::Decoration;

use super::contractor::{Context, Contractor, Remainder};
use super::no_root::NoRoot;
use super::polytope::Polytope;
use crate::base::Stop;
use crate::compile::{LazyRelaxation, Relaxation, Runner};
use crate::interval::Interval;

pub(super) struct Relaxer<'c> {
    relaxation: &'c LazyRelaxation,
    parameters: &'c [Interval],
    runner: Option<Runner>,
    polytope: Polytope,
    steps: u64,
}

impl<'c> Relaxer<'c> {
    pub fn new(relaxation: &'c LazyRelaxation, parameters: &'c [Interval], stop: &Stop) -> Self {
        Self {
            relaxation,
            parameters,
            runner: None,
            polytope: Polytope::until(stop),
            steps: 0,
        }
    }

    pub fn narrow(&mut self, domain: &mut [Interval]) -> Result<(), NoRoot> {
        let Some(Relaxation {
            program,
            columns,
            rows,
        }) = self.relaxation.get()
        else {
            return Ok(());
        };
        let runner = (self.runner).get_or_insert_with(|| program.runner(self.parameters));
        self.steps += program.steps();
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
        self.steps + self.polytope.work() / 3
    }
}
