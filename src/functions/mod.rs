//! The named functions: one file for each family, with all that is known of each member.
//!
//! `definition` says what must be known, and `catalogue` lists the functions.

mod catalogue;
mod composite;
mod definition;
mod domain;
mod exponential;
mod formula;
mod hyperbolic;
mod inverse_trigonometric;
mod piecewise;
mod radical;
mod rounding;
mod special;
#[cfg(test)]
mod tests;
mod trigonometric;

pub use catalogue::{Binary, Unary};
pub(crate) use composite::Composite;
pub use definition::Inversion;
pub(crate) use definition::Spelling;
pub(crate) use formula::{Operation, Term, evaluate};
