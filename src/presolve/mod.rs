//! Rewriting a hard system so that it is easier to prune, whichever way it was typed.
//!
//! It only adds consequences and defined variables, in exact arithmetic. So every root of the
//! user's system, with the values of the definitions there, meets every rewritten constraint. The
//! converse need not hold, and no root is ever proved on them. It also finds the system's symmetries.

mod consequences;
mod differences;
mod echelon;
mod expansion;
mod invariance;
mod mean_field;
mod rewriting;
mod shared;
mod substitution;
mod sum;
mod symmetry;
mod univariate;

pub(crate) use expansion::{Expander, Monomial, Polynomial};
pub(crate) use rewriting::Rewriting;
pub(crate) use symmetry::Symmetry;
