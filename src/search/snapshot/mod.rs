//! A search's boxes as plain data, to be saved in a file or sent to another rank.

mod bytes;
mod fingerprint;
mod model;

pub(super) use bytes::{Reader, Writer};
pub(super) use fingerprint::{Digest, Fingerprint};
pub(super) use model::Snapshot;
