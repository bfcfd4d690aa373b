//! The one thing that pruning can prove of a whole box.

/// A proof that a box holds no root. The box's bounds mean nothing afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NoRoot;
