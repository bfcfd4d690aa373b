//! Ruling out boxes on which doubles overflow, by the growth of each term.

mod balance;
mod cones;
mod exponential;
mod growth;
mod inequalities;
mod magnitudes;

pub(super) use cones::AtInfinity;
pub(crate) use cones::FAR;
pub(super) use exponential::Exponentials;
pub(super) use magnitudes::Magnitudes;
