//! Paving a region: what to do with a box, and how the boxes become an answer.

mod paving;

pub(crate) use paving::{Paver, conclude};
