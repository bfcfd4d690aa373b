//! Proofs that a box holds exactly one solution, or one arc of them. Only this folder can make a
//! [`Certified`] or a [`Piece`].

mod certified;
mod certifier;
mod count;
mod existence;
mod fixed_point;
mod frame;
mod miranda;
mod opposite_monotone;
mod piece;
mod precise;
mod rotation;
mod strong_monotone;
#[cfg(test)]
mod tests;
mod transformed;

pub use certified::Certificate;
pub(crate) use certified::{Certified, Identity};
pub(crate) use certifier::Certifier;
pub(crate) use count::Count;
pub(crate) use piece::{Piece, Stretch, solution_near};
pub(crate) use precise::{Doubts, Isolator, Placement, Placer, Verdict};
