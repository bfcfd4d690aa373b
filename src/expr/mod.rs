//! Expressions as a hash-consed DAG with exact constants, and what is derived from them.

mod constant;
mod derivative;
mod fold;
mod graph;
mod horner;
mod record;
mod simplify;

pub(crate) use allroots_codegen::{Binary, Unary};
pub(crate) use fold::MAX_EXPONENT;
pub(crate) use graph::{Graph, Node, NodeId};
pub(crate) use record::record_check;
pub(crate) use simplify::Form;
