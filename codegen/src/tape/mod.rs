//! Tapes: straight-line programs of interval operations.
//!
//! Kernels run a few primitives ([`Op`](op::Op)). Every other function is composed of them here,
//! so that its bounds are right if theirs are.

pub mod builder;
pub mod callout;
pub mod decoration;
mod domains;
mod elementary;
mod inverses;
pub mod layout;
pub mod op;
pub mod pair;
mod schedule;
