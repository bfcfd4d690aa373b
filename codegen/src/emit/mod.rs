//! Cranelift IR for the primitives, and for the two forms of a kernel.
//!
//! The error bounds in these files are derived in `docs/kernels.md`, where `u` is 2⁻⁵².

mod arithmetic;
mod atan;
mod emitter;
mod exp_log;
mod inline;
mod lanes;
mod periodic;
mod routine;
mod sin_cos;
mod threaded;

pub(crate) use emitter::Target;
pub(crate) use inline::inline_kernel;
pub(crate) use routine::routine;
pub(crate) use threaded::{dispatcher, threaded_program};
