use std::path::{Path, PathBuf};

use allroots::{Answer, Checkpoint, Error, Options, Solver};
use sha2::{Digest, Sha256};
use tempfile::TempDir;

/// A system with 31 simple roots.
pub const SINE: &str = "var x in [1, 100]; param h = 0.1; sin(x) = h";

/// A folder that is deleted when dropped, and a free path in it.
pub fn free_path() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("search.checkpoint");
    (folder, path)
}

pub fn solver(text: &str) -> Solver {
    Solver::new(&text.parse().unwrap()).unwrap()
}

pub fn solve(text: &str, options: Options, checkpoint: Checkpoint) -> Result<Answer, Error> {
    solver(text).solve_with_checkpoint(&options, &checkpoint)
}

pub fn resume(text: &str, path: &Path) -> Result<Answer, Error> {
    solve(text, Options::new(), Checkpoint::resume(path))
}

/// Saves a search of [`SINE`] that is about half done, and returns the file's bytes.
pub fn save_half(path: &Path) -> Vec<u8> {
    let options = Options::new().threads(1).max_roots(17);
    let answer = solve(SINE, options, Checkpoint::create(path)).unwrap();
    assert!(!answer.is_complete());
    std::fs::read(path).unwrap()
}

/// Gives an edited checkpoint its right checksum.
pub fn seal(bytes: &mut [u8]) {
    let (content, checksum) = bytes.split_at_mut(bytes.len() - 32);
    checksum.copy_from_slice(&Sha256::digest(content));
}

#[track_caller]
pub fn assert_same_roots(found: &Answer, expected: &Answer) {
    assert_eq!(found.status(), expected.status());
    assert_eq!(found.roots().len(), expected.roots().len());
    for (found, expected) in found.roots().iter().zip(expected.roots()) {
        let mut sides = found.bounds().iter().zip(expected.bounds());
        assert!(sides.all(|(a, b)| a.lo() <= b.hi() && b.lo() <= a.hi()));
    }
}
