//! Tables: many cases in, from a sweep or a CSV file, and all their answers out.

mod cases;
mod layout;
mod sheet;

pub use cases::Cases;
