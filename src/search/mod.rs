//! The search: bisection over an explicit frontier, on threads or ranks, within limits, and the
//! merging of what it finds into an answer.

mod batch;
mod bisect;
mod checkpoint;
mod clusters;
mod conclusion;
mod deflation;
mod descent;
mod diagnosis;
mod guess;
mod inspect;
mod method;
#[cfg(feature = "mpi")]
mod mpi;
mod options;
mod problem;
mod rescue;
mod roots;
mod rounds;
mod run;
mod snapshot;
mod solver;
mod state;
mod task;
mod threads;
mod trouble;
mod worker;

pub use checkpoint::{Checkpoint, CheckpointError, CheckpointFault};
pub use method::Method;
#[cfg(feature = "mpi")]
pub use mpi::MpiJob;
pub use options::{Options, Progress};
pub use solver::{Solver, solve};
