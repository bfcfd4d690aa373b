//! The DAG as it was written, evaluated in multiprecision with no kernel.

mod exact_value;
mod interpreter;
mod jet;
mod mean_value;
mod rates;

pub(crate) use exact_value::ExactValue;
pub(crate) use interpreter::Interpreter;
pub(crate) use jet::Jet;
pub(crate) use mean_value::MeanValueForm;
