//! The primitives of a tape, each written once over [`Lanes`](lanes::Lanes): the interpreter
//! computes with those, and the JIT emits code.
//!
//! The error bounds in these files are derived in `docs/kernels.md`, where `u` is 2⁻⁵².
//! What is marked `#[inline(always)]` must dissolve into the interpreter's loops to be fast.

pub mod arithmetic;
mod atan;
mod estimate;
mod exp_log;
pub mod lanes;
pub mod machine;
mod outward;
mod periodic;
pub mod routine;
mod sin_cos;
