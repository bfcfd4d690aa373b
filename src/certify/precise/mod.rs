//! Proofs in multiprecision, from the DAG as it was written.

mod derivative;
mod interpreter;
mod isolate;
mod jet;
mod mean_value;
mod value;

pub(crate) use interpreter::Interpreter;
pub(crate) use isolate::{Isolator, Verdict};
pub(crate) use value::Value;
