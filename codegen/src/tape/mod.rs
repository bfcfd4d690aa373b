//! Tapes: straight-line programs of interval operations.
//!
//! A few primitives ([`Op`]) are emitted as machine code. Every other function is composed of
//! them here, so that its bounds are right if theirs are.

mod builder;
mod domains;
mod elementary;
mod function;
mod inverses;
mod layout;
mod op;
mod schedule;

pub use builder::{TapeBuilder, Value};
pub use function::{Binary, Unary};
pub use layout::{Step, Tape};
pub use op::{Op, Routine};
