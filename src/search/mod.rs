//! The search: bisection over an explicit frontier, on threads, within limits, and the merging of
//! what it finds into an answer.

mod batch;
mod bisect;
mod checkpoint;
mod clusters;
mod deflation;
mod descent;
mod diagnosis;
mod inspect;
mod method;
mod options;
mod problem;
mod rescue;
mod roots;
mod rounds;
mod solver;
mod task;
mod threads;
mod trouble;
mod worker;

pub use checkpoint::*;
pub use method::*;
pub use options::{Options, Progress};
pub use solver::{Solver, solve};
