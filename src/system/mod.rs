//! What is to be solved: variables, domains, parameters, equations and side conditions.

mod check;
mod model;
mod period;

pub(crate) use check::{Fault, MAX_NODES, MAX_VARIABLES, Place};
pub use model::System;
pub(crate) use model::{Constraint, Domain, Draft, Parameter, Relation, Variable};
