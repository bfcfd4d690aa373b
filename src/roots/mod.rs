//! Finding roots: what to do with a box, and how the findings become an answer.
//!
//! Start reading at `Pruning::work` in `pruning`, which is the work on one box.

mod announcer;
mod choices;
mod clusters;
mod conclusion;
mod deflation;
mod descent;
mod diagnosis;
mod distinct;
mod findings;
mod guess;
mod images;
mod mirror;
mod paper;
mod placement;
mod plan;
mod problem;
mod prover;
mod pruning;
mod retry;
mod rounds;
mod snapshot;
mod tails;
mod trouble;

pub use choices::Method;
pub(crate) use choices::{DEFAULT_MAX_ROOTS, Listener, RootChoices};
pub(crate) use clusters::Cluster;
pub(crate) use descent::Descent;
pub(crate) use findings::{RootTask, Trouble};
pub(crate) use mirror::Mirror;
pub(crate) use plan::RootPlan;
pub(crate) use problem::{Model, Problem, Start};
pub(crate) use snapshot::{Portable, Snapshot};
