//! Expressions as a hash-consed DAG with exact constants, and what is derived from them.

mod fold;
mod function;
mod graph;

pub(crate) use fold::{MAX_EXPONENT, PowerError};
pub(crate) use function::{Binary, Unary};
pub(crate) use graph::{Graph, Node, NodeId};

mod constant;
