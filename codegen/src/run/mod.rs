//! Machine code: compiling it, owning it and calling it. All unsafe code is in this folder.

mod call;
mod code;
mod kernel;
mod runtime;

pub use code::Error;
pub use kernel::{Frame, Kernel};
