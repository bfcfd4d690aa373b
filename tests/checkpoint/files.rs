//! Files that are refused, and left as they were.

use std::fs;
use std::path::Path;
use std::time::Duration;

use allroots::{Checkpoint, Error, Options};

use crate::support::*;

const SIGNATURE: &str = "allroots checkpoint\n";

/// Checks that the file can neither be resumed from nor saved over.
#[track_caller]
fn assert_refused(text: &str, path: &Path, reason: &str) {
    let (solver, before) = (solver(text), fs::read(path).unwrap());
    for checkpoint in [Checkpoint::resume(path), Checkpoint::create(path)] {
        match solver.solve_with_checkpoint(&Options::new(), &checkpoint) {
            Err(Error::Checkpoint(error)) => assert!(error.to_string().contains(reason), "{error}"),
            other => panic!("{text}: {other:?}"),
        }
        assert_eq!(fs::read(path).unwrap(), before);
    }
}

#[test]
fn other_file_is_refused() {
    let (_folder, path) = free_path();
    for content in ["", "allroots", SINE] {
        fs::write(&path, content).unwrap();
        assert_refused(SINE, &path, "not a checkpoint");
    }
}

#[test]
fn changed_or_shortened_file_is_refused() {
    let (_folder, path) = free_path();
    let saved = save_half(&path);
    for place in (SIGNATURE.len()..saved.len()).step_by(7) {
        let mut changed = saved.clone();
        changed[place] ^= 1;
        for bytes in [&changed, &saved[..place]] {
            fs::write(&path, bytes).unwrap();
            assert_refused(SINE, &path, "damaged");
        }
    }
}

#[test]
fn newer_format_is_refused() {
    let (_folder, path) = free_path();
    let mut bytes = save_half(&path);
    bytes[SIGNATURE.len()] = 2;
    seal(&mut bytes);
    fs::write(&path, bytes).unwrap();
    assert_refused(SINE, &path, "format 2");
}

#[test]
fn checkpoint_of_another_system_is_refused() {
    let (_folder, path) = free_path();
    save_half(&path);
    for (old, new) in [
        ("100", "101"),
        ("sin", "cos"),
        ("= h", "= -h"),
        ("= h", "= h; x >= 2"),
    ] {
        assert_refused(&SINE.replace(old, new), &path, "another system");
    }
    let nearly = SINE.replace("0.1", "0.100000000000000000000001");
    assert_refused(&nearly, &path, "other parameter values");
}

#[test]
fn new_search_does_not_replace_a_saved_one() {
    let (_folder, path) = free_path();
    let bytes = save_half(&path);
    let error = solve(SINE, Options::new(), Checkpoint::create(&path)).unwrap_err();
    assert!(error.to_string().contains("already saved"));
    assert_eq!(fs::read(&path).unwrap(), bytes);
}

#[test]
fn path_that_cannot_be_used_is_an_error() {
    let (folder, path) = free_path();
    for (checkpoint, reason) in [
        (Checkpoint::resume(&path), "cannot read"),
        (Checkpoint::create(path.join("deeper")), "cannot save"),
        (Checkpoint::create(folder.path()), "not a checkpoint"),
    ] {
        let error = solve(SINE, Options::new(), checkpoint).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn nonsense_under_a_right_checksum_gives_no_false_root() {
    let (_folder, path) = free_path();
    let (saved, solver) = (save_half(&path), solver(SINE));
    let options = Options::new().max_roots(40).timeout(Duration::from_secs(1));
    let mut random = fastrand::Rng::with_seed(9);
    for _ in 0..100 {
        let mut bytes = saved.clone();
        bytes[random.usize(SIGNATURE.len()..saved.len())] = random.u8(..);
        seal(&mut bytes);
        fs::write(&path, bytes).unwrap();
        match solver.solve_with_checkpoint(&options, &Checkpoint::resume(&path)) {
            Ok(answer) => {
                let mut points = answer.roots().iter().map(|root| root.point()[0]);
                assert!(points.all(|x| (x.sin() - 0.1).abs() < 1e-12 * (1.0 + x.abs())));
            }
            Err(error) => assert!(matches!(error, Error::Checkpoint(_))),
        }
    }
}

#[test]
fn save_of_another_run_is_not_overwritten() {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    let endless = "var x in [1, 1e12]; sin(x) = 0";
    let [(_folder, path), (_other_folder, other)] = [free_path(), free_path()];
    solve(
        endless,
        Options::new().max_roots(20),
        Checkpoint::create(&other),
    )
    .unwrap();
    let theirs = std::fs::read(&other).unwrap();

    let (flag, target) = (Arc::<AtomicBool>::default(), path.clone());
    let options = Options::new()
        .max_roots(usize::MAX)
        .cancel_on(Arc::clone(&flag))
        .on_progress(move |_| {
            std::fs::copy(&other, &target).unwrap();
            flag.store(true, Ordering::Relaxed);
        });
    let error = solve(endless, options, Checkpoint::create(&path)).unwrap_err();
    assert!(error.to_string().contains("another run"), "{error}");
    assert_eq!(std::fs::read(&path).unwrap(), theirs);
}
