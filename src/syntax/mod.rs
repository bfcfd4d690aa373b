//! Reading and writing systems as text.

#[derive(Debug, thiserror::Error)]
#[error("unreadable")]
pub struct ReadError;
