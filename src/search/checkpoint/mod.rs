//! Saving a search, and going on from where it was saved.

mod disk;
mod error;
mod format;
mod plan;
mod saver;

pub use error::{CheckpointError, CheckpointFault};
pub use plan::Checkpoint;
pub(super) use saver::Saver;
