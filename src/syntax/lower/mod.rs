//! From statements to a system: names are looked up, and loops, sums, functions and matrices
//! are expanded into the DAG.

mod budget;
mod call;
mod declare;
mod diff;
mod evaluate;
mod extent;
mod file;
mod free;
mod guess;
mod imaginary;
mod lowering;
mod matrix;
mod order;
mod places;
mod repeat;
mod scope;
mod statement;
mod value;

pub(super) use file::{complex_value, draft, system, value};
