#![forbid(unsafe_code)]
#![allow(dead_code, unused_imports)]

mod error;
mod expr;
mod interval;
mod syntax;
mod system;

pub use error::Error;
pub use interval::Interval;
pub use syntax::*;
pub use system::System;
