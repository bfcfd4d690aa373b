//! `allroots solve`

use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::batch::{Batch, stream_table};
use super::complex::Field;
use super::input::Input;
use super::long_search::LongSearch;
use super::output::{Failure, Warnings, tell};
use super::picture::Picture;
use super::search::{Layout, STOPPED, SearchFlags, assignment, exit_status};
use super::verify::{Checked, Checks, INTERRUPTED, exit_status_of};
use super::watchdog::Watchdog;
use crate::answer::Answer;
use crate::base::Limit;
use crate::solver::{Options, Solver};
use crate::syntax::Cases;
use crate::system::System;

const EXAMPLES: &str = "\
Examples:
  allroots solve examples/elbow.eqs --json --timeout 60
  allroots solve -e 'var x in [1, 10]; tan(x) = x' --digits 50 --plot tan.svg
  allroots solve examples/bratu.eqs --set lambda=2
  allroots solve examples/bratu.eqs --sweep lambda=1:3:5 --csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("proof", |it| it.conflicts_with_all(["sweep", "params"])))]
#[command(mut_group("LongSearch", |it| it.conflicts_with_all(["sweep", "params"])))]
pub struct Arguments {
    #[command(flatten)]
    input: Input,

    /// Give a parameter another value: a constant such as 0.3 or pi/4, or a range [a, b]
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    #[command(flatten)]
    field: Field,

    #[command(flatten)]
    batch: Batch,

    #[command(flatten)]
    layout: Layout,

    #[command(flatten)]
    checks: Checks,

    #[command(flatten)]
    picture: Picture,

    #[command(flatten)]
    search: SearchFlags,

    #[command(flatten)]
    long_search: LongSearch,
}

pub fn run(mut arguments: Arguments) -> Result<ExitCode, Failure> {
    let start = Instant::now();
    let deadline = arguments.search.deadline(start);
    // A resumed search must get further, and the ranks of a job must end together.
    let watchdog = Watchdog::until(deadline.filter(|_| !arguments.long_search.is_used()));
    let system = arguments.field.real_system(arguments.input.read()?)?;
    let cases = arguments.batch.cases(&system)?;
    watchdog.on_expiry(arguments.unsearched(&system, cases.is_none()));
    let solver = Solver::with_kernels(&system, arguments.search.choice.kernels)?;
    drop(watchdog);
    arguments.checks.deadline = deadline;

    let set = |options: Options, (name, value): &(String, String)| options.param_text(name, value);
    let options = arguments
        .set
        .iter()
        .fold(arguments.search.options(start), set);
    let options = arguments.picture.prepare(&solver, options)?;

    let status = match &cases {
        Some(cases) => arguments.solve_table(&solver, cases, options)?,
        None => arguments.solve_one(&solver, &options)?,
    };
    Ok(ExitCode::from(status))
}

impl Arguments {
    /// What to print if time runs out before the search begins.
    fn unsearched(&self, system: &System, is_one_case: bool) -> impl FnOnce() + Send + use<> {
        let (system, layout) = (system.clone(), self.layout);
        move || {
            let domain = system.parts().bounds().into_iter().map(|it| it.outer());
            let answer = Answer {
                pending: vec![domain.collect()],
                limit: Some(Limit::Timeout),
                ..Answer::empty(&system, Vec::new())
            };
            if !is_one_case || layout.print(&answer).is_err() {
                tell("error: time ran out while the system was compiled: raise --timeout");
            }
        }
    }

    fn solve_one(&self, solver: &Solver, options: &Options) -> Result<u8, Failure> {
        let start = Instant::now();
        let Some(mut answer) = self
            .long_search
            .run(&self.checks.proof.prepare(options)?, |venue, options| {
                solver.solve_at(venue, options)
            })?
        else {
            return Ok(0);
        };
        (self.checks.proof)
            .write(|file| solver.write_proof(&mut answer, &options.left_since(start), file))?;
        let checked = self.checks.apply(solver, options, &mut answer);
        let status = match checked.map_err(|error| Failure::Other(error.to_string()))? {
            Checked::All(report) => {
                report.iter().for_each(tell);
                exit_status(&answer).max(report.as_ref().map_or(0, exit_status_of))
            }
            Checked::Interrupted => {
                tell(INTERRUPTED);
                STOPPED
            }
        };
        self.field.print(&self.layout, &answer)?;
        Warnings::default().tell(answer.warnings());
        self.picture.draw(solver, &[answer], None)?;
        Ok(status)
    }

    fn solve_table(&self, solver: &Solver, cases: &Cases, options: Options) -> Result<u8, Failure> {
        let is_interrupted = AtomicBool::new(false);
        let solve = |index: usize, options| {
            let options = cases.set(index, options);
            let mut answer = solver.solve_with(&options).map_err(Failure::Usage)?;
            let checked = self.checks.apply(solver, &options, &mut answer);
            let located = |error| Failure::Other(format!("case {}: {error}", index + 1));
            if let Checked::Interrupted = checked.map_err(located)? {
                is_interrupted.store(true, Ordering::Relaxed);
            }
            Ok(answer)
        };
        let mut drawn = Vec::new();
        let keep = |answers| {
            if self.picture.is_wanted() {
                drawn.extend(answers);
            }
        };
        let mut status = stream_table(cases, options, &self.layout, solve, keep)?;
        if is_interrupted.into_inner() {
            tell(INTERRUPTED);
            status = STOPPED;
        } else {
            self.checks.tell_of_cases();
        }
        self.picture.draw(solver, &drawn, self.batch.swept())?;
        Ok(status)
    }
}
