//! Why an answer was not accepted, or could not be refined.

use super::Verifier;

/// Why a [`Verifier`] could not do what it was asked.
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
    /// The system has more than [`Verifier::MAX_VARIABLES`] variables.
    #[error(
        "roots are checked for at most {} variables, as that takes a dense inverse",
        Verifier::MAX_VARIABLES
    )]
    TooLarge,
    /// The number of digits is 0, or above [`Verifier::MAX_DIGITS`].
    #[error("the number of digits must be from 1 to {}", Verifier::MAX_DIGITS)]
    Digits,
    /// The parameter or constant of this name is an interval, so that a root is no one number.
    #[error("roots have no digits to prove while `{0}` is an interval; give it one value")]
    IntervalParameter(String),
    /// The options' flag was set.
    #[error("the check was cancelled")]
    Cancelled,
}

/// What is wrong with one root of an answer.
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
    /// It is proved, but not to as many digits as were asked for.
    #[error("it cannot be refined to so many digits; ask for fewer")]
    NotRefined,
}
