//! The independent checker, proved digits, and the search's retry in multiprecision.

mod accepts;
#[cfg(feature = "cli")]
mod command;
mod digits;
mod proofs;
mod rejects;
mod retry;
mod support;
