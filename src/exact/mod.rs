//! What follows from the equations in exact arithmetic: their factors, and their roots at points
//! that can be written down. It uses no kernel, and both the search and the checker build on it.

mod candidates;
mod count;
mod factors;
mod forbidden;
mod independent;
mod normal_form;
mod point;
mod polynomial;
mod system;
mod tangent;
mod univariate;

pub(crate) use candidates::SimpleNumber;
pub(crate) use system::{ExactSystem, Vanishing};
