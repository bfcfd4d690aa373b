//! The bytes of a checkpoint. Every format starts with the signature and its number, and ends with
//! the SHA-256 hash of all before it. In format 1, the fingerprint and a snapshot lie between.

use sha2::{Digest as _, Sha256};

use super::bytes::{Reader, Writer};
use super::fingerprint::Fingerprint;
use crate::base::CheckpointFault;
use crate::roots::Snapshot;
use crate::system::digest::Digest;

pub(super) const SIGNATURE: &[u8] = b"allroots checkpoint\n";
const FORMAT: u64 = 1;

pub(super) fn encode(fingerprint: &Fingerprint, snapshot: &Snapshot) -> Vec<u8> {
    let mut writer = Writer(SIGNATURE.to_vec());
    writer.word(FORMAT);
    writer.0.extend(fingerprint.system);
    writer.0.extend(fingerprint.parameters);
    writer.snapshot(snapshot);
    writer.0.extend(checksum(&writer.0));
    writer.0
}

/// The snapshot in `bytes`, which must be of a system with this fingerprint and so many variables.
pub(super) fn decode(
    bytes: &[u8],
    fingerprint: &Fingerprint,
    variables: usize,
) -> Result<Snapshot, CheckpointFault> {
    use CheckpointFault::*;
    let (content, sum) = bytes.split_last_chunk().ok_or(Damaged)?;
    if checksum(content) != *sum {
        return Err(Damaged);
    }
    let rest = content.strip_prefix(SIGNATURE).ok_or(NotACheckpoint)?;
    let (format, rest) = rest.split_first_chunk().ok_or(Damaged)?;
    match u64::from_le_bytes(*format) {
        FORMAT => {}
        0 => return Err(Damaged),
        newer => return Err(NewerFormat(newer)),
    }
    let rest = rest.strip_prefix(&fingerprint.system).ok_or(OtherSystem)?;
    let rest = (rest.strip_prefix(&fingerprint.parameters)).ok_or(OtherParameters)?;
    Reader::whole(rest, variables, Reader::snapshot).ok_or(Damaged)
}

fn checksum(content: &[u8]) -> Digest {
    Sha256::digest(content).into()
}
