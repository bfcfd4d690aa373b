//! Proofs that a box holds exactly one solution. Only this folder can make a [`Certified`].

mod certified;
mod certifier;
mod count;
mod existence;
mod fixed_point;
mod miranda;
mod opposite_monotone;
pub(crate) mod precise;
mod rotation;
mod strong_monotone;
#[cfg(test)]
mod tests;
mod transformed;

pub use certified::Certificate;
pub(crate) use certified::{Certified, Identity};
pub(crate) use certifier::Certifier;
pub(crate) use count::Count;
