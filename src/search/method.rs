//! The choice of pruning steps and certificate.

/// How a search prunes and proves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Recipe {}
