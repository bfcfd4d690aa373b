//! Reading and writing systems as text, in the `.eqs`, Minibex and RealPaver formats.
//!
//! Bytes are decoded (`decode`), parsed into statements that all formats share (`parse`, `tree`)
//! and expanded into a system (`lower`). `print` goes the other way.

mod assemble;
mod builtin;
mod cases;
mod decimal;
mod decode;
mod diagnostic;
mod format;
mod limits;
mod lower;
mod parse;
mod print;
mod read;
mod tree;

pub use assemble::Assembler;
pub use cases::Cases;
pub(crate) use cases::Column;
#[cfg(feature = "urdf")]
pub(crate) use decode::read_text;
pub use format::{Format, UnknownFormat};
pub use print::Conversion;
pub(crate) use print::{print_expression, print_expressions, written_names};
#[cfg(feature = "cli")]
pub(crate) use read::open;
pub(crate) use read::{parse_complex_value, parse_value};
