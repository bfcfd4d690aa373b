//! Inverse kinematics, and solving in batches.

#![cfg(feature = "urdf")]

mod batches;
#[cfg(feature = "cli")]
mod command;
mod faults;
mod planted;
mod postures;
mod support;
