//! One search on the ranks of an MPI job.
//!
//! Rank 0 leads: it runs the main loop, but lends the frontier's boxes instead of sweeping them.
//! Every rank follows, rank 0 on a thread of its own: it sweeps what it is lent for one shift, and
//! reports what it found and what is left. A loan stays in the leader's state until that report,
//! so the leader can save or stop at any moment, whatever has become of the others.

mod dealer;
#[cfg(test)]
mod estimate;
mod floats;
mod follower;
mod job;
mod leader;
mod message;
mod post;

pub use job::MpiJob;
