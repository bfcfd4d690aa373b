//! Proofs that a box holds exactly one solution. Only this folder can make a [`Certified`].

mod certified;
mod certifier;
mod existence;
mod fixed_point;
pub(crate) mod precise;
mod rotation;
mod strong_monotone;
#[cfg(test)]
mod tests;
mod transformed;

pub use certified::Certificate;
pub(crate) use certified::{Certified, Identity};
pub(crate) use certifier::Certifier;
