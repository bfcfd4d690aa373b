//! Inverse kinematics: every posture of a serial arm that reaches a pose, or a proof of none.
//!
//! ```
//! use allroots::kinematics::{Arm, Pose};
//!
//! let arm = Arm::from_urdf("examples/arm.urdf")?;
//! let answer = arm.solve(&Pose::from_rpy([0.4, 0.2, 0.3], [3.0, 0.2, 0.5])?)?;
//! assert!(answer.is_complete());
//! for posture in answer.roots() {
//!     println!("{:?}", posture.point());
//! }
//! # assert!(!answer.roots().is_empty());
//! # Ok::<(), allroots::Error>(())
//! ```
//!
//! A [`Robot`] is a URDF file's tree of links. An [`ArmBuilder`] picks a chain from it and holds
//! its redundant joints. The [`Arm`] is compiled once, and solved for any number of [`Pose`]s.
//! The proofs are about the file's own numbers: `1.5708` is not a right angle.

mod arm;
mod builder;
mod chain;
mod cloud;
mod equations;
mod frame;
mod joint;
mod moments;
mod patch;
mod pose;
mod poses;
mod real;
mod report;
mod robot;
mod separation;
mod sieve;
mod urdf;

pub use arm::Arm;
pub use builder::ArmBuilder;
pub use pose::Pose;
pub use robot::Robot;
