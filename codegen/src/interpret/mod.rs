//! Running a tape in safe, portable Rust, with no generated code.

mod doubles;
pub mod program;
