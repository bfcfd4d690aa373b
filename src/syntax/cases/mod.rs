//! Tables of cases: values for parameters, from a sweep or a CSV file.

mod row;
mod sheet;
mod table;

pub(crate) use row::Column;
pub use table::Cases;
