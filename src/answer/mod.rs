//! What a search found, and its forms as text, JSON and CSV.

mod csv;
pub(crate) mod digits;
mod json;
mod model;
mod order;
mod reason;
mod table;
mod text;

pub(crate) use model::Binding;
pub use model::{Answer, Limit, Region, Root, Stats, Status};
pub(crate) use order::sort_by_box;
pub use reason::Reason;
pub use table::Cases;
