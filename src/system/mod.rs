//! What is to be solved: variables, domains, parameters, equations and side conditions.

mod bounds;
mod builder;
mod check;
pub(crate) mod digest;
mod domain;
mod expression;
mod locus;
mod model;
mod period;
mod source;

pub(crate) use bounds::Bounds;
pub use builder::Builder;
pub(crate) use check::{MAX_NODES, MAX_VARIABLES, Place};
pub use expression::Expr;
pub use locus::Locus;
pub use model::System;
pub(crate) use model::{Constraint, Domain, Draft, Parameter, Relation, Unsplit, Variable};
pub(crate) use source::{Source, place};
