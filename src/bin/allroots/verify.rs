//! `allroots verify`, and the same checks as flags of `solve`.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use allroots::{Answer, Limit, Options, Solver, Verification, Verifier, VerifyError};
use clap::builder::RangedU64ValueParser;

use crate::input::Input;
use crate::output::{Failure, print, tell};
use crate::solve::assignment;

#[derive(clap::Args)]
#[command(
    allow_missing_positional = true,
    override_usage = "allroots verify <FILE> <ANSWER> [OPTIONS]",
    after_help = "\
It proves that each root's box holds exactly one solution, and that no two hold the same. It does \
not prove that there is no other root. The exit status is 1 if a root fails.

Example:
  allroots solve examples/elbow.eqs --json > elbow.json
  allroots verify examples/elbow.eqs elbow.json"
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,

    /// The answer, as `solve --json` prints it, or - for standard input
    answer: PathBuf,

    /// The exact value, such as pi/4, of a parameter that the answer records only as two bounds
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    /// The answer is from `solve --complex`
    #[arg(long)]
    complex: bool,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let set = |options: Options, (name, value): &(String, String)| options.param_text(name, value);
    let options = arguments.set.iter().fold(Options::new(), set);
    let mut system = arguments.input.read()?;
    if arguments.complex {
        system = system.split_complex()?;
    }
    let verifier = Verifier::new(&system).options(&options);
    let (name, outcome) = if arguments.answer.as_os_str() == "-" {
        ("<stdin>".into(), verifier.verify_json(io::stdin().lock()))
    } else {
        let name = arguments.answer.to_string_lossy();
        let unreadable = |error| Failure::Other(format!("cannot open {name}: {error}"));
        let file = File::open(&arguments.answer).map_err(unreadable)?;
        (name, verifier.verify_json(file))
    };
    let report = outcome.map_err(|error| Failure::Other(format!("{name}: {error}")))?;
    print(|out| writeln!(out, "{report}"))?;
    Ok(ExitCode::SUCCESS)
}

/// `solve`'s `--verify` and `--digits`.
#[derive(clap::Args)]
#[command(next_help_heading = "Checks")]
pub struct Checks {
    /// Prove each root again, as `allroots verify` does, and say so on standard error
    #[arg(long)]
    verify: bool,

    /// Refine each root to N proved significant digits, from 1 to 10000
    #[arg(long, value_name = "N", conflicts_with = "csv", value_parser = digit_count())]
    digits: Option<usize>,
}

fn digit_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=Verifier::MAX_DIGITS as u64)
}

impl Checks {
    /// Checks and refines each answer, under the options that it was solved with. After Ctrl-C,
    /// the answers that are left stay as the search gave them.
    pub fn apply(
        &self,
        solver: &Solver,
        options: impl IntoIterator<Item = Options>,
        answers: &mut [Answer],
    ) -> Result<Checked, Failure> {
        if !self.verify && self.digits.is_none() {
            return Ok(Checked::All);
        }
        let is_batch = answers.len() > 1;
        for (index, (options, answer)) in options.into_iter().zip(answers.iter_mut()).enumerate() {
            let verifier = Verifier::new(solver.system()).options(&options);
            match self.check(&verifier, answer) {
                Ok(report) => report.filter(|_| !is_batch).into_iter().for_each(tell),
                Err(VerifyError::Cancelled) => {
                    tell("warning: interrupted, so not all roots are verified or refined");
                    return Ok(Checked::Interrupted);
                }
                Err(error) if is_batch => {
                    return Err(Failure::Other(format!("case {}: {error}", index + 1)));
                }
                Err(error) => return Err(Failure::Other(error.to_string())),
            }
        }
        if self.verify && is_batch {
            tell("The roots of every case are verified. Not checked: that there is no other root.");
        }
        Ok(Checked::All)
    }

    fn check(
        &self,
        verifier: &Verifier,
        answer: &mut Answer,
    ) -> Result<Option<Verification>, VerifyError> {
        if answer.limit() == Some(Limit::Cancelled) {
            return Err(VerifyError::Cancelled);
        }
        let report = self.verify.then(|| verifier.verify(answer)).transpose()?;
        if let Some(digits) = self.digits {
            *answer = verifier.refine(answer.clone(), digits)?;
        }
        Ok(report)
    }
}

/// How far the checks got.
pub enum Checked {
    All,
    Interrupted,
}
