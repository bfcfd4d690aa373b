//! The library's error type.

use super::checkpoint_error::CheckpointError;
use super::read_error::ReadError;

/// Why a system could not be read, built or solved.
///
/// ```
/// use allroots::{Error, System};
///
/// let error = "var x in [0, 1]; x^2 = ".parse::<System>().unwrap_err();
/// assert!(matches!(error, Error::Read(_)));
/// eprintln!("{error}");
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text or the file is not a valid system.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A built system, an option or an argument is not valid. The text says what to do.
    #[error("{0}")]
    Invalid(String),
    /// Machine code cannot be made or run on this machine.
    #[error("{0}")]
    Compile(String),
    /// A checkpoint cannot be read or written.
    #[error(transparent)]
    Checkpoint(#[from] CheckpointError),
    /// The ranks of an MPI job cannot work together. The text says why.
    #[error("{0}")]
    Mpi(String),
    /// An [`Interval`](crate::Interval) cannot be empty.
    #[error("the interval is empty")]
    EmptyInterval,
}

impl From<allroots_codegen::Error> for Error {
    fn from(error: allroots_codegen::Error) -> Self {
        Self::Compile(format!("{error}: set kernels to `auto` or `interpreter`"))
    }
}

/// What a program may want to tell apart among errors, from [`Error::kind`].
///
/// ```
/// use allroots::{ErrorKind, Options, Solver};
///
/// let solver = Solver::new(&"var x in [0, 2]; x^2 = 2".parse()?)?;
/// let error = solver.solve_with(&Options::new().param("a", 1.0)).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::UnknownParameter);
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text or a file is not a valid system or value.
    Syntax,
    /// A setting names a parameter that the system lacks.
    UnknownParameter,
    /// A parameter's value is not a real number or a range of them.
    ParameterValue,
    /// A number of threads, roots or cases, or a width, is out of range.
    OptionValue,
    /// The system is too large to be compiled.
    TooLarge,
    /// The system has no complex form.
    NotComplex,
    /// The thread does not round as proofs need.
    FloatingPointMode,
    /// Any other argument is not valid, such as a built system, a table or a robot.
    InvalidInput,
    /// Machine code cannot be made or run.
    Compile,
    /// A checkpoint cannot be read or written.
    Checkpoint,
    /// The ranks of an MPI job cannot work together.
    Mpi,
}

/// [`Error::Invalid`] holds only a text, so each kind of it is known by the words that it opens with.
const OPENINGS: [(&str, ErrorKind); 11] = [
    ("there is no parameter `", ErrorKind::UnknownParameter),
    ("the value of `", ErrorKind::ParameterValue),
    ("a function of a parameter", ErrorKind::ParameterValue),
    ("the number of threads", ErrorKind::OptionValue),
    ("the most roots", ErrorKind::OptionValue),
    ("the smallest width", ErrorKind::OptionValue),
    ("a sweep ", ErrorKind::OptionValue),
    ("the Jacobian is too large", ErrorKind::TooLarge),
    ("cannot split constraint", ErrorKind::NotComplex),
    ("the angle `", ErrorKind::NotComplex),
    (
        "this thread's floating-point mode",
        ErrorKind::FloatingPointMode,
    ),
];

impl Error {
    /// What kind of fault it is.
    ///
    /// ```
    /// use allroots::{ErrorKind, Options, Solver};
    ///
    /// let solver = Solver::new(&"var x in [0, 9]; param a = 4; x^2 = a".parse()?)?;
    /// let error = solver.solve_with(&Options::new().param("b", 1.0)).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::UnknownParameter);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Read(_) => ErrorKind::Syntax,
            Self::Invalid(text) => {
                let found = OPENINGS.iter().find(|(words, _)| text.starts_with(words));
                found.map_or(ErrorKind::InvalidInput, |&(_, kind)| kind)
            }
            Self::EmptyInterval => ErrorKind::InvalidInput,
            Self::Compile(_) => ErrorKind::Compile,
            Self::Checkpoint(_) => ErrorKind::Checkpoint,
            Self::Mpi(_) => ErrorKind::Mpi,
        }
    }
}
