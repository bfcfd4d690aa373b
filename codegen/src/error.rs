//! Why a kernel could not be made.

use std::fmt::Display;

/// Machine code could not be made: the processor is not supported, or the system does not allow
/// executable memory.
#[derive(Clone, Debug, thiserror::Error)]
#[error("cannot compile for this machine: {0}")]
pub struct Error(String);

impl Error {
    pub(crate) fn new(cause: impl Display) -> Self {
        Self(cause.to_string())
    }
}
