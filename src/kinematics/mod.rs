//! Inverse kinematics: every posture of a serial arm that reaches a pose, or a proof of none.
//!
//! ```
//! use allroots::kinematics::{Arm, Pose};
//!
//! let arm = Arm::from_urdf("examples/arm.urdf")?;
//! let answer = arm.solve(&Pose::from_rpy([0.4, 0.2, 0.3], [3.0, 0.2, 0.5])?)?;
//! assert!(answer.is_complete());
//! for posture in answer.postures() {
//!     println!("{:?}", posture.point());
//! }
//! # assert!(!answer.postures().is_empty());
//! # Ok::<(), allroots::Error>(())
//! ```
//!
//! A [`Robot`] is a file's tree of links. An [`ArmBuilder`] picks a chain from it and holds
//! any of its joints. The [`Arm`] is compiled once, and solved for any number of [`Pose`]s.
//! The proofs are about the file's own numbers: `1.5708` is not a right angle.

mod angle;
mod approach;
mod arm;
mod branches;
mod builder;
mod chain;
mod cut;
mod dh;
mod element;
mod equations;
mod exact;
mod exclusion;
mod family;
mod fit;
mod frame;
mod geometry;
mod joint;
mod least_squares;
mod lever;
mod miss;
mod mjcf;
mod moments;
mod pose;
mod poses;
mod reach;
mod real;
mod report;
mod robot;
mod separation;
mod sieve;
mod stance;
mod tangent;
mod task;
mod travel;
mod urdf;
mod xacro;
mod xml;
mod zonotope;

pub use arm::Arm;
pub use builder::ArmBuilder;
pub use pose::Pose;
pub use robot::Robot;
