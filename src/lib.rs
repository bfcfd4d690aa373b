//! Finds every real root of a system of nonlinear equations in a box, proves each, and proves
//! that there is no other.
//!
//! ```
//! let system = "var x, y in [-2, 2]; x^2 + y^2 = 1; y = sin(3*x)".parse()?;
//! let answer = allroots::solve(&system)?;
//! assert!(answer.is_complete());
//! for root in answer.roots() {
//!     println!("{:?}", root.point());
//! }
//! # assert_eq!(answer.roots().len(), 6);
//! # Ok::<(), allroots::Error>(())
//! ```
//!
//! A [`System`] is parsed from text or made with a [`Builder`]. A [`Solver`] compiles it once, and
//! then solves it for any [`Options`] and parameter values. Every root lies in a box of the
//! [`Answer`]: a proved [`Root`], an undecided [`Region`], or one that a limit left pending.
//!
//! A decimal means exactly what was typed, and a double means its shortest decimal: `0.1` is one
//! tenth in both.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod answer;
mod certify;
mod compile;
mod complex;
mod error;
mod expr;
mod interval;
#[cfg(feature = "urdf")]
pub mod kinematics;
#[cfg(feature = "plot")]
pub mod plot;
mod prune;
mod search;
mod syntax;
mod system;
#[cfg(test)]
mod testing;
mod verify;
mod words;

pub use allroots_codegen::Decoration;
pub use answer::{Answer, Cases, Limit, Reason, Region, Root, Stats, Status};
pub use certify::Certificate;
pub use compile::{Evaluation, Evaluator};
pub use complex::ComplexDisplay;
pub use error::Error;
pub use interval::Interval;
#[doc(hidden)]
pub use prune::Step;
#[cfg(feature = "mpi")]
pub use search::MpiJob;
pub use search::{
    Checkpoint, CheckpointError, CheckpointFault, Method, Options, Progress, Solver, solve,
};
pub use syntax::{Conversion, Format, ReadError, UnknownFormat};
pub use system::{Builder, Expr, System};
pub use verify::{Flaw, Verification, Verifier, VerifyError};

/// The README's Rust runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
