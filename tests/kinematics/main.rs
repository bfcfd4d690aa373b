//! Inverse kinematics, and solving in batches.

#![cfg(feature = "urdf")]

mod batches;
#[cfg(feature = "cli")]
mod command;
mod faults;
mod formats;
#[cfg(feature = "cli")]
mod forward;
mod planted;
mod postures;
mod streams;
mod support;
mod tolerance;
mod warnings;
