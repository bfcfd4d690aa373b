//! From a system to tapes and kernels, and the evaluator with which each thread runs them.

mod compiled;
mod equations;
mod evaluator;
mod linear_form;
mod narrowing;
mod program;
mod recorder;
mod relaxation;
mod sleeve;
mod taylor;

pub(crate) use compiled::{Compiled, Goal};
pub(crate) use equations::Equations;
pub use evaluator::{Evaluation, Evaluator};
pub(crate) use program::{Program, Runner};
pub(crate) use relaxation::Relaxation;
