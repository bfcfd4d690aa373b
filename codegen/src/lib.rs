//! Turns a tape of interval operations into a safe, callable kernel: machine code from Cranelift
//! with the default feature `jit`, or a program for a portable interpreter.
//!
//! This crate serves `allroots` and knows nothing of equations. Its interface follows that
//! crate's needs and may change with any release.
//!
//! ```
//! use allroots_codegen::{Decoration, Kernel, Pair, Settings, TapeBuilder};
//!
//! let mut tape = TapeBuilder::default();
//! let x = tape.input(0);
//! tape.check_within(x, 0.0, f64::INFINITY);
//! let root = tape.sqrt(x);
//!
//! let mut frame = Kernel::new(tape.finish(&[root]), Settings::default())?.frame();
//! frame.inputs()[0] = Pair::new(-1.0, 4.0);
//! assert_eq!(frame.run(), Decoration::Partial);
//! assert!(frame.outputs()[0].hi() >= 2.0);
//! # Ok::<(), allroots_codegen::Error>(())
//! ```

#![deny(clippy::undocumented_unsafe_blocks)]

// Each module imports only from those in the groups before its own.
#[forbid(unsafe_code)]
mod tape;

#[forbid(unsafe_code)]
mod elementary;

mod error;
mod settings;

#[forbid(unsafe_code)]
mod interpret;

#[cfg(feature = "jit")]
mod jit;

#[forbid(unsafe_code)]
mod kernel;

pub use elementary::machine::Rounding;
pub use error::Error;
pub use interpret::program::sin_cos;
pub use kernel::{Frame, Kernel};
pub use settings::{Allocator, Kernels, Settings};
pub use tape::builder::{TapeBuilder, Value};
pub use tape::callout::Callout;
pub use tape::decoration::Decoration;
pub use tape::layout::{Step, Tape};
pub use tape::op::{Op, Routine};
pub use tape::pair::Pair;
