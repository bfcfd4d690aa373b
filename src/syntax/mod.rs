//! Reading and writing systems as text, in the `.eqs`, Minibex and RealPaver formats.
//!
//! Bytes are decoded (`decode`), parsed into statements that all formats share (`parse`, `tree`)
//! and expanded into a system (`lower`). `print` goes the other way.

mod builtin;
mod decimal;
mod decode;
mod diagnostic;
mod error;
mod format;
mod limits;
mod lower;
mod parse;
mod print;
mod read;
mod tree;

pub(crate) use decode::read_text;
pub use error::ReadError;
pub use format::{Format, UnknownFormat};
pub use print::Conversion;
pub(crate) use print::print_expressions;
pub(crate) use read::parse_value;
