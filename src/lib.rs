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
//! Where the solutions are curves or regions, they are a [`Locus`], for a [`Tracer`] or a [`Paver`].
//!
//! A decimal means exactly what was typed, and a double means its shortest decimal: `0.1` is one
//! tenth in both.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod answer;
mod base;
mod certify;
mod checkpoint;
#[cfg(feature = "cli")]
pub mod cli;
#[cfg(feature = "mpi")]
mod cluster;
mod compile;
mod complex;
mod curves;
mod exact;
mod expr;
mod functions;
mod interpret;
mod interval;
#[cfg(feature = "urdf")]
pub mod kinematics;
mod linear;
mod parameters;
#[cfg(feature = "plot")]
pub mod plot;
mod precise;
mod presolve;
mod prune;
mod regions;
mod roots;
mod search;
mod solver;
mod survey;
mod syntax;
mod system;
#[cfg(test)]
mod testing;
mod undefined;
mod verify;
mod witness;

/// How the equations behave on a box.
///
/// ```
/// use allroots::{Decoration, Interval, Options, Solver};
///
/// let solver = Solver::new(&"var x in [-9, 9]; sqrt(x) = 2".parse()?)?;
/// let mut evaluator = solver.evaluator(&Options::new())?;
/// let around_zero = [Interval::new(-1.0, 1.0).unwrap()];
/// assert_eq!(evaluator.evaluate(&around_zero)?.decoration(), Decoration::Partial);
/// # Ok::<(), allroots::Error>(())
/// ```
#[doc(inline)]
pub use allroots_codegen::Decoration;
/// Machine code or the interpreter.
///
/// ```
/// use allroots::{Kernels, Solver};
///
/// let system = "var x in [0, 1]; cos(x) = x".parse()?;
/// assert!(Solver::with_kernels(&system, Kernels::Interpreter)?.solve()?.is_complete());
/// # Ok::<(), allroots::Error>(())
/// ```
#[doc(inline)]
pub use allroots_codegen::Kernels;
pub use answer::{
    Answer, BoundaryBox, Coverage, Curve, Curves, End, Miss, Paving, Posture, Reach, Reason,
    Region, Root, RootCount, Stats, Status, Table,
};
pub use base::{CheckpointError, CheckpointFault, Error, ErrorKind, Limit, ReadError, Warning};
pub use certify::Certificate;
pub use checkpoint::Checkpoint;
#[cfg(feature = "mpi")]
pub use cluster::MpiJob;
pub use compile::{Evaluation, Evaluator};
pub use complex::ComplexDisplay;
#[doc(hidden)]
pub use functions::{Binary, Inversion, Unary};
pub use interval::Interval;
#[doc(hidden)]
pub use prune::Step;
pub use roots::Method;
pub use search::Progress;
pub use solver::{Options, Paver, Solver, Tracer, solve};
#[doc(hidden)]
pub use syntax::Assembler;
pub use syntax::{Cases, Conversion, Format, UnknownFormat};
pub use system::{Builder, Expr, Locus, System};
pub use verify::{Flaw, ProofFlaw, Verification, Verifier, VerifyError};

/// The README's Rust runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct RustPage;
