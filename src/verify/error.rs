//! Why an answer was not accepted, or could not be refined.

use crate::interval::Interval;

pub(super) const MAX_DIGITS: usize = 10_000;
pub(super) const MAX_VARIABLES: usize = 2_000;

/// Why a [`Verifier`](crate::Verifier) could not do what it was asked.
///
/// ```
/// use allroots::{Verifier, VerifyError};
///
/// let system = "var x in [0, 2]; x^2 = 2".parse()?;
/// let outcome = Verifier::new(&system).refine(allroots::solve(&system)?, 0);
/// assert_eq!(outcome.unwrap_err(), VerifyError::Digits);
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// The text is not an answer.
    #[error("cannot read the answer: {0}; give one answer as `allroots solve --json` prints it")]
    Unreadable(String),
    /// The answer's variables or parameters are not the system's.
    #[error("the answer is for another system: {0}")]
    OtherSystem(String),
    /// The options set a parameter that the system lacks, or to no finite value.
    #[error(
        "a setting does not fit the system; set only its parameters, each to a finite constant"
    )]
    Setting,
    /// The first root that fails.
    #[error("root {} is not verified: {flaw}", index + 1)]
    Root {
        /// Its place among the answer's roots, from 0. Messages count from 1.
        index: usize,
        /// What is wrong with it.
        flaw: Flaw,
    },
    /// The system has more than [`Verifier::MAX_VARIABLES`](crate::Verifier::MAX_VARIABLES) variables.
    #[error(
        "roots are checked for at most {} variables, as that takes a dense inverse",
        MAX_VARIABLES
    )]
    TooLarge,
    /// The number of digits is 0, or above [`Verifier::MAX_DIGITS`](crate::Verifier::MAX_DIGITS).
    #[error("the number of digits must be from 1 to {}", MAX_DIGITS)]
    Digits,
    /// The parameter or constant of this name is an interval, so that a root is no one number.
    #[error("roots have no digits to prove while `{0}` is an interval; give it one value")]
    IntervalParameter(String),
    /// The proof that there is no other root is not accepted.
    #[error("the proof is rejected: {0}")]
    Proof(ProofFlaw),
    /// The options' flag was set, or the deadline passed.
    #[error("the check was cancelled")]
    Cancelled,
}

/// What is wrong with one root of an answer.
///
/// ```
/// use allroots::{Flaw, Verifier, VerifyError};
///
/// let answer = allroots::solve(&"var x in [0, 2]; x^2 = 2".parse()?)?;
/// let error = Verifier::new(&"var x in [0, 2]; x^2 = 3".parse()?).verify(&answer).unwrap_err();
/// assert_eq!(error, VerifyError::Root { index: 0, flaw: Flaw::NoSolution });
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// Its box is proved to hold no solution.
    #[error("its box holds no solution of the equations")]
    NoSolution,
    /// Krawczyk's test fails around its box.
    #[error("its box cannot be proved to hold exactly one solution; it may hold several, or none")]
    NotUnique,
    /// There is one solution nearby, which may be outside its box.
    #[error("the one solution near its box cannot be shown to lie in the box")]
    NotEnclosed,
    /// It may be outside the domain or fail a side condition, and is not merely on the boundary.
    #[error("it cannot be shown to lie in the domain and to meet the side conditions")]
    OutsideDomain,
    /// It cannot be told from the root at this place, counted from 0.
    #[error("it cannot be told from root {}, so one solution may be listed twice", .0 + 1)]
    SameAs(usize),
    /// It is proved, but not to have the multiplicity that it claims.
    #[error("it cannot be shown to have the multiplicity that it claims")]
    Multiplicity,
    /// It is proved, but not to as many digits as were asked for.
    #[error("it cannot be refined to so many digits; ask for fewer")]
    NotRefined,
}

/// What is wrong with a proof that there is no other root.
///
/// ```
/// use allroots::{ProofFlaw, Verifier, VerifyError};
/// use std::io::Cursor;
///
/// let system = "var x in [0, 2]; x^2 = 2".parse()?;
/// let outcome = Verifier::new(&system).verify_proof(&allroots::solve(&system)?, Cursor::new("QED"));
/// assert_eq!(outcome.unwrap_err(), VerifyError::Proof(ProofFlaw::NotAProof));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProofFlaw {
    /// Reading failed, for this reason.
    #[error("it cannot be read: {0}")]
    Unreadable(String),
    /// It does not start as a proof does.
    #[error("it is not a proof; give a file that `allroots solve --proof` wrote")]
    NotAProof,
    /// It is of this format, which this release does not know.
    #[error("its format is {0}, not 1; check it with the release that wrote it")]
    OtherFormat(u32),
    /// It is truncated, or has bytes after its end, or its tree lacks a leaf.
    #[error("it is truncated, or has bytes after its end; write it again")]
    Incomplete,
    /// Its checksum is wrong, or it has a step that makes no sense.
    #[error("it is damaged; write it again")]
    Damaged,
    /// It is longer than 64 GiB, or its tree is too deep.
    #[error("it is longer than 64 GiB, or its tree is too deep; prove the domain in parts")]
    TooLarge,
    /// Its system has another fingerprint.
    #[error("it is for another system; give the system that it was written for")]
    OtherSystem,
    /// It cuts a box outside that box.
    #[error(
        "it cuts a box at a value that is not in it, so it is for another domain or is damaged"
    )]
    Misfit,
    /// A step is not shown to hold.
    #[error(
        "step {step} does not hold on the box {sides}; the answer may lack a root, or not be the proof's"
    )]
    False {
        /// Its number, from 1.
        step: u64,
        /// Its box, as text.
        sides: String,
    },
    /// There is a root near this box that the answer lacks.
    #[error("the answer lacks a root that is proved to lie near {0}")]
    MissingRoot(String),
}

impl ProofFlaw {
    pub(super) fn of_step(step: u64, claims_nothing: bool, domain: &[Interval]) -> Self {
        let sides = Vec::from_iter(domain.iter().map(Interval::to_string)).join(" x ");
        match claims_nothing {
            true => Self::MissingRoot(sides),
            false => Self::False { step, sides },
        }
    }
}
