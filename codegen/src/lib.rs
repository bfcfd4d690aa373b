//! Compiles a tape of interval operations to a safe, callable kernel.
//!
//! This crate serves `allroots` and knows nothing of equations. Its interface follows that
//! crate's needs and may change with any release.
//!
//! ```
//! use allroots_codegen::{Decoration, Kernel, Pair, Settings, TapeBuilder, Unary};
//!
//! let mut tape = TapeBuilder::default();
//! let x = tape.input(0);
//! tape.check_unary(Unary::Sqrt, x);
//! let root = tape.unary(Unary::Sqrt, x);
//!
//! let mut frame = Kernel::new(tape.finish(&[root]), Settings::default())?.frame();
//! frame.inputs()[0] = Pair::new(-1.0, 4.0);
//! assert_eq!(frame.run(), Decoration::Partial);
//! assert!(frame.outputs()[0].hi() >= 2.0);
//! # Ok::<(), allroots_codegen::Error>(())
//! ```

#![deny(clippy::undocumented_unsafe_blocks)]

mod decoration;
#[forbid(unsafe_code)]
mod emit;
mod pair;
mod run;
mod settings;
#[forbid(unsafe_code)]
mod tape;

pub use decoration::Decoration;
pub use pair::Pair;
pub use run::{Error, Frame, Kernel};
pub use settings::{Allocator, Rounding, Settings};
pub use tape::{Binary, Op, Routine, Step, Tape, TapeBuilder, Unary, Value};
