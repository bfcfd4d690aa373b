//! Running a tape as machine code from Cranelift. All unsafe code is in this folder.

mod call;
mod callout;
mod code;
#[forbid(unsafe_code)]
mod emitter;
#[forbid(unsafe_code)]
mod inline;
pub mod program;
#[forbid(unsafe_code)]
mod routine;
mod runtime;
#[forbid(unsafe_code)]
mod shared;
#[forbid(unsafe_code)]
mod threaded;
#[forbid(unsafe_code)]
mod vectors;
