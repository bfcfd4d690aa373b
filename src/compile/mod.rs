//! From a system to tapes and kernels, and the evaluator with which each thread runs them.

mod bordered;
mod compiled;
mod contraction;
mod edges;
mod equations;
mod evaluator;
mod goal;
mod linear_form;
mod narrowing;
mod program;
mod recorder;
mod relaxation;
mod sleeve;
mod taylor;
mod terms;

pub(crate) use compiled::Compiled;
pub(crate) use contraction::{Contraction, Univariate};
pub(crate) use edges::Edge;
pub(crate) use equations::{Equations, evaluation};
pub use evaluator::{Evaluation, Evaluator};
pub(crate) use goal::Goal;
pub(crate) use narrowing::narrowing;
pub(crate) use program::{Program, Runner};
pub(crate) use relaxation::{LazyRelaxation, Relaxation};
