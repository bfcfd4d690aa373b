//! What a search found, and its forms as text, JSON and CSV.

mod coverage;
mod csv;
mod curves;
mod curves_output;
pub(crate) mod digits;
mod family;
mod json;
mod model;
mod order;
mod paving;
mod postures;
mod reason;
mod region;
mod root;
mod saved;
mod table;
mod text;
mod verdict;

pub use coverage::Coverage;
pub use curves::{Curve, Curves, End, RootCount};
pub use model::{Answer, Stats, Status};
pub(crate) use order::sort_by_box;
pub use paving::{BoundaryBox, Paving};
#[cfg(feature = "urdf")]
pub(crate) use postures::Postures;
pub use postures::{Miss, Posture, Reach};
pub use reason::Reason;
pub use region::Region;
pub use root::Root;
pub use table::Table;
#[cfg(feature = "urdf")]
pub(crate) use verdict::Wording;
