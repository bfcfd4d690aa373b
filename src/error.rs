//! The library's error type.

use crate::syntax::ReadError;

/// Why a system could not be read, built or solved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text or the file is not a valid system.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// An [`Interval`](crate::Interval) cannot be empty.
    #[error("the interval is empty")]
    EmptyInterval,
}
