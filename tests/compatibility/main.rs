//! A program, command lines and stored files, all written against release 0.1.0.
//!
//! Every later build must pass these unchanged. Add to them for a new release; never adapt them.

#![cfg(feature = "cli")]

mod commands;
mod program;
