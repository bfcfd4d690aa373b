//! The library's error type.

use crate::search::CheckpointError;
use crate::syntax::ReadError;

/// Why a system could not be read, built or solved.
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
        Self::Compile(error.to_string())
    }
}
