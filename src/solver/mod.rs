//! The public face: a compiled system, the options of a search, and many searches at once.

mod batch;
mod compiled;
mod inspect;
#[cfg(feature = "mpi")]
mod mpi;
mod options;
mod paver;
mod proof;
mod queue;
mod stream;
mod tracer;
mod venue;

pub use compiled::{Solver, solve};
pub use options::Options;
pub use paver::Paver;
pub use tracer::Tracer;
#[cfg(feature = "cli")]
pub(crate) use venue::Venue;
