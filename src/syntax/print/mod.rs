//! Writing systems as text, exactly, in a size linear in the DAG's, and without recursion.

mod eqs;
mod minibex;
mod names;
mod plan;
mod printer;
#[cfg(test)]
mod tests;

pub(crate) use eqs::{print_expression, print_expressions};
pub use minibex::Conversion;
pub(crate) use names::written_names;
