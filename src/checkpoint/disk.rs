//! Reading a checkpoint's file, and replacing it so that a crash leaves the old one or the new.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::format::SIGNATURE;
use crate::base::CheckpointFault::{self, NotACheckpoint, Unreadable};

/// The file's bytes, if it starts as a checkpoint does.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, CheckpointFault> {
    // Opening a pipe could wait for ever.
    if !fs::metadata(path).map_err(Unreadable)?.is_file() {
        return Err(NotACheckpoint);
    }
    let mut file = File::open(path).map_err(Unreadable)?;
    let mut bytes = Vec::new();
    let mut start = (&file).take(SIGNATURE.len() as u64);
    start.read_to_end(&mut bytes).map_err(Unreadable)?;
    if bytes != SIGNATURE {
        return Err(NotACheckpoint);
    }
    file.read_to_end(&mut bytes).map_err(Unreadable)?;
    Ok(bytes)
}

/// Whether anything is at `path`, be it a broken link.
pub(super) fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// The path without its links, if it leads to a file.
pub(super) fn resolve(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Writes a new file beside `path`, syncs it and renames it.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = resolve(path);
    let (draft, file) = new_draft(&path)?;
    let written = fill(file, bytes, &path).and_then(|()| fs::rename(&draft, &path));
    if written.is_err() {
        _ = fs::remove_file(&draft);
    }
    written?;
    // Not every system can sync a folder. There, a power cut may bring back the save before.
    if let Some(folder) = resolve(&path).parent() {
        _ = File::open(folder).and_then(|folder| folder.sync_all());
    }
    Ok(())
}

/// A new file beside `path`. Process ids repeat across machines, so a name may be taken.
fn new_draft(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut number = u64::from(std::process::id());
    loop {
        let draft = path.with_added_extension(format!("{number}.partial"));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            created => return Ok((draft, created?)),
        }
    }
}

/// Writes and syncs the draft, with the permissions of the file that it is to replace.
fn fill(mut draft: File, bytes: &[u8], replaced: &Path) -> io::Result<()> {
    if let Ok(old) = fs::metadata(replaced) {
        draft.set_permissions(old.permissions())?;
    }
    draft.write_all(bytes)?;
    draft.sync_all()
}
