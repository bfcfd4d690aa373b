//! What every other folder may use: errors, warnings, limits and helpers for text.

mod checkpoint_error;
mod error;
mod limit;
mod read_error;
mod stop;
mod warning;
mod words;

pub use checkpoint_error::{CheckpointError, CheckpointFault};
pub use error::{Error, ErrorKind};
pub use limit::Limit;
pub use read_error::ReadError;
pub(crate) use stop::{Stop, StopCheck};
pub use warning::Warning;
pub(crate) use words::{MAX_QUOTED, continue_columns, counted, excerpt, harmless, write_columns};
