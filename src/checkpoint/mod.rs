//! Saving a search, and going on from where it was saved.

mod bytes;
mod disk;
mod fingerprint;
mod format;
mod plan;
mod saver;

#[cfg(feature = "mpi")]
pub(crate) use bytes::{Reader, Writer};
#[cfg(feature = "mpi")]
pub(crate) use fingerprint::Fingerprint;
pub use plan::Checkpoint;
#[cfg(feature = "mpi")]
pub(crate) use saver::Saver;
