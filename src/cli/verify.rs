//! `allroots verify`, and the same checks as flags of `solve`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use super::input::Input;
use super::output::{Failure, print, tell};
use super::proof::ProofFile;
use super::search::{UNDECIDED, assignment};
use crate::answer::Answer;
use crate::base::{Error, Limit};
use crate::solver::{Options, Solver};
use crate::verify::{Verification, Verifier, VerifyError};
use clap::builder::{RangedU64ValueParser, Resettable};

#[derive(clap::Args)]
#[command(
    allow_missing_positional = true,
    // A single path is taken for the answer, so `run` says itself what is missing.
    mut_arg("file", |file| file.index(1).required_unless_present(Resettable::Reset)),
    override_usage = "allroots verify <FILE> <ANSWER> [OPTIONS]",
    after_help = "\
It proves that each root's box holds exactly one solution, and that no two hold the same. With \
--proof it also checks that there is no other root. The exit status is 1 if a root or the proof \
fails, and 3 if the proof leaves out more than the far part of an infinite side.

Example:
  allroots solve examples/elbow.eqs --json --proof elbow.proof > elbow.json
  allroots verify examples/elbow.eqs elbow.json --proof elbow.proof"
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,

    /// The answer, as `solve --json` prints it, or - for standard input
    #[arg(index = 2)]
    answer: PathBuf,

    /// Check this proof that there is no other root, from `solve --proof`
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,

    /// The exact value, such as pi/4, of a parameter that the answer records only as two bounds
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    /// The answer is from `solve --complex`
    #[arg(long)]
    complex: bool,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    if !arguments.input.is_given() {
        let path = arguments.answer.display();
        let is_answer = path.to_string().ends_with(".json");
        return Err(Failure::Usage(Error::Invalid(if is_answer {
            format!("the system is missing: write `allroots verify <FILE> {path}`")
        } else {
            format!("the answer is missing: write `allroots verify {path} <ANSWER>`")
        })));
    }
    let set = |options: Options, (name, value): &(String, String)| options.param_text(name, value);
    let options = arguments.set.iter().fold(Options::new(), set);
    let mut system = arguments.input.read()?;
    if arguments.complex {
        system = system.split_complex()?;
    }
    let verifier = Verifier::new(&system).options(&options);
    let (name, json): (_, Box<dyn Read>) = match &arguments.answer {
        path if path.as_os_str() == "-" => (Path::new("<stdin>"), Box::new(io::stdin().lock())),
        path => (path, Box::new(open(path)?)),
    };
    let outcome = match &arguments.proof {
        Some(path) => verifier.verify_json_proof(json, open(path)?),
        None => verifier.verify_json(json),
    };
    let report = outcome.map_err(|error| {
        let proof = arguments
            .proof
            .as_deref()
            .filter(|_| matches!(error, VerifyError::Proof(_)));
        Failure::Other(format!("{}: {error}", proof.unwrap_or(name).display()))
    })?;
    print(|out| writeln!(out, "{report}"))?;
    Ok(ExitCode::from(exit_status_of(&report)))
}

pub fn exit_status_of(report: &Verification) -> u8 {
    if report.has_near_gap() { UNDECIDED } else { 0 }
}

fn open(path: &Path) -> Result<File, Failure> {
    File::open(path)
        .map_err(|error| Failure::Other(format!("cannot open {}: {error}", path.display())))
}

/// `solve`'s `--verify` and `--digits`.
#[derive(clap::Args)]
#[command(next_help_heading = "Checks")]
pub struct Checks {
    /// Prove each root again, as `allroots verify` does, and say so on standard error
    #[arg(long)]
    verify: bool,

    /// Refine each root to N proved significant digits, from 1 to 10000
    #[arg(long, value_name = "N", value_parser = digit_count())]
    digits: Option<usize>,

    #[command(flatten)]
    pub proof: ProofFile,

    /// When the time of the whole run is up.
    #[arg(skip)]
    pub deadline: Option<Instant>,
}

/// Checks may pass the time limit by this much, so that a few roots found by then are still checked.
const GRACE: Duration = Duration::from_millis(250);

fn digit_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=Verifier::MAX_DIGITS as u64)
}

impl Checks {
    /// Checks and refines an answer, under the options that it was solved with. After Ctrl-C or
    /// the time limit, it keeps the boxes that the search gave it.
    pub fn apply(
        &self,
        solver: &Solver,
        options: &Options,
        answer: &mut Answer,
    ) -> Result<Checked, VerifyError> {
        if !self.verify && self.digits.is_none() {
            return Ok(Checked::All(None));
        }
        let mut verifier = Verifier::new(solver.system()).options(options);
        if let Some(deadline) = self.deadline.and_then(|it| it.checked_add(GRACE)) {
            verifier = verifier.deadline(deadline);
        }
        match self.check(&verifier, answer) {
            Err(VerifyError::Cancelled) => {
                let is_late = self.deadline.is_some_and(|it| it <= Instant::now());
                answer.limit = answer.limit.or(is_late.then_some(Limit::Timeout));
                Ok(Checked::Interrupted)
            }
            report => report.map(Checked::All),
        }
    }

    /// Says that every case that was printed has passed.
    pub fn tell_of_cases(&self) {
        if self.verify {
            tell("The roots of every case are verified. Not checked: that there is no other root.");
        }
    }

    fn check(
        &self,
        verifier: &Verifier,
        answer: &mut Answer,
    ) -> Result<Option<Verification>, VerifyError> {
        if answer.limit() == Some(Limit::Cancelled) {
            return Err(VerifyError::Cancelled);
        }
        let verify = || match &self.proof.proof {
            Some(path) => File::open(path)
                .map_err(|it| VerifyError::Proof(it.into()))
                .and_then(|it| verifier.verify_proof(answer, it)),
            None => verifier.verify(answer),
        };
        let report = self.verify.then(verify).transpose()?;
        if let Some(digits) = self.digits {
            *answer = verifier.refine(answer.clone(), digits)?;
        }
        Ok(report)
    }
}

/// How far the checks got.
pub enum Checked {
    /// With the report of `--verify`.
    All(Option<Verification>),
    Interrupted,
}

pub const INTERRUPTED: &str = "warning: interrupted, so not all roots are verified or refined";
