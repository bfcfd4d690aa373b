//! Whole searches, through the library.

mod builder;
mod limits;
mod planted;
mod proofs;
mod support;
mod trouble;
mod unbounded;
