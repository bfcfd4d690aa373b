//! Expressions as a hash-consed DAG with exact constants, and what is derived from them.

mod choice;
mod complex_arithmetic;
mod complex_parts;
mod constant;
mod continuity;
mod derivative;
mod diff;
mod fold;
mod graph;
mod horner;
mod record;
mod replace;
mod selector;
mod simplify;

pub(crate) use complex_parts::Splitter;
pub(crate) use graph::{Graph, Node, NodeId};
pub(crate) use record::record_check;
pub(crate) use selector::Selector;
pub(crate) use simplify::Form;
