//! From statements to a system: names are looked up, and loops, sums, functions and matrices
//! are expanded into the DAG.

mod budget;
mod call;
mod declare;
mod evaluate;
mod file;
mod lowering;
mod matrix;
mod order;
mod repeat;
mod scope;
mod statement;
mod value;

pub(super) use file::{system, value};
