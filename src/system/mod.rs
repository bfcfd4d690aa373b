//! What is to be solved: variables, domains, parameters, equations and side conditions.

mod bounds;
mod builder;
mod check;
mod expression;
mod model;
mod period;

pub(crate) use bounds::Bounds;
pub use builder::Builder;
pub(crate) use check::{MAX_NODES, MAX_VARIABLES, Place};
pub use expression::Expr;
pub use model::System;
pub(crate) use model::{Constraint, Domain, Draft, Parameter, Relation, Variable};
