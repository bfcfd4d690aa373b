//! What a resumed search finds, and what may differ from the search that was saved.

use std::fs;

use allroots::{Checkpoint, Options, Status};

use crate::support::*;

#[test]
fn format_1_still_opens() {
    let (text, (_folder, path)) = (include_str!("format-1.eqs"), free_path());
    let plain = solver(text).solve().unwrap();
    for sample in [
        &include_bytes!("format-1.checkpoint")[..],
        &include_bytes!("format-1-finished.checkpoint")[..],
    ] {
        fs::write(&path, sample).unwrap();
        let answer = resume(text, &path).unwrap();
        assert_eq!(answer.roots().len(), 13);
        assert_same_roots(&answer, &plain);
    }
}

#[test]
fn search_resumed_at_every_root_finds_the_same_roots() {
    for text in [
        SINE,
        "var x, y in [-1, 1]; sin(2*pi*x) = 0; y^3 - y = 0",
        "angle a, b; sin(3*a) = 0; sin(2*b) = 0",
        "var x in [1, 100]; param h in [0.1, 0.2]; sin(x) = h",
        "var x in [1, 60]; sin(x)*(x - 30)^2 = 0",
    ] {
        let (solver, (_folder, path)) = (solver(text), free_path());
        let plain = solver.solve().unwrap();
        let mut checkpoint = Checkpoint::create(&path);
        for count in 1..plain.roots().len() {
            let options = Options::new().max_roots(count).threads(1 + count % 3);
            solver.solve_with_checkpoint(&options, &checkpoint).unwrap();
            checkpoint = Checkpoint::resume(&path);
        }
        assert_same_roots(&resume(text, &path).unwrap(), &plain);
    }
}

#[test]
fn finished_search_gives_its_answer_again_without_searching() {
    let (_folder, path) = free_path();
    let first = solve(SINE, Options::new(), Checkpoint::create(&path)).unwrap();
    let again = resume(SINE, &path).unwrap();
    assert_same_roots(&again, &first);
    assert_eq!(again.stats().boxes, first.stats().boxes);
}

#[test]
fn boxes_left_by_a_coarse_width_are_searched_again() {
    let (_folder, path) = free_path();
    let coarse = Options::new().min_width(50.0);
    solve(SINE, coarse, Checkpoint::create(&path)).unwrap();
    let answer = resume(SINE, &path).unwrap();
    assert_same_roots(&answer, &solver(SINE).solve().unwrap());
}

#[test]
fn harmless_edits_keep_a_checkpoint_valid() {
    let (_folder, path) = free_path();
    let saved = "var x, y in [0, 9]; param h = 0.5; x*y + 1 = 4; sin(x) = h";
    solve(saved, Options::new(), Checkpoint::create(&path)).unwrap();
    let edited = "# Renamed and reordered.
        var u in [0, 9.0]; var v in [0, 3^2]; param k = 7
        let unused = cos(v); sin( u ) = k; let area = v*u; 1 + area = 4";
    for options in [
        Options::new().param("k", 0.5),
        Options::new().param_text("k", "1/2"),
    ] {
        let answer = solve(edited, options, Checkpoint::resume(&path)).unwrap();
        assert_eq!(answer.roots().len(), 4);
    }
}

#[test]
fn saving_elsewhere_leaves_the_source_as_it_was() {
    let (folder, path) = free_path();
    let (bytes, other) = (save_half(&path), folder.path().join("other"));
    let checkpoint = Checkpoint::resume(&path).save_to(&other);
    solve(SINE, Options::new(), checkpoint).unwrap();
    assert_eq!(fs::read(&path).unwrap(), bytes);
    assert_eq!(resume(SINE, &other).unwrap().roots().len(), 31);
}

#[test]
fn saved_roots_are_proved_again_and_not_trusted() {
    let (_folder, path) = free_path();
    let text = "var x in [0, 9]; (x - 2)*(x - 5) = 0";
    solve(text, Options::new(), Checkpoint::create(&path)).unwrap();
    let saved = fs::read(&path).unwrap();
    // The two roots' boxes come before two empty lists and the checksum.
    let start = saved.len() - 32 - 16 - 32;
    for (boxes, count) in [([7.0, 7.0, 3.5, 3.5], 0), ([1.0, 6.0, 8.0, 8.5], 2)] {
        let mut bytes = saved.clone();
        bytes[start..start + 32].copy_from_slice(boxes.map(f64::to_le_bytes).as_flattened());
        seal(&mut bytes);
        fs::write(&path, bytes).unwrap();
        let answer = resume(text, &path).unwrap();
        assert_eq!(answer.status(), Status::Complete);
        assert_eq!(answer.roots().len(), count);
    }
}

#[test]
fn resuming_with_no_time_to_spare_still_gets_to_the_end() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sine.checkpoint");
    let solver =
        allroots::Solver::new(&"var x in [1, 30000]; sin(x) = 0".parse().unwrap()).unwrap();
    let options = Options::new().timeout(std::time::Duration::ZERO);
    let solve = |plan| solver.solve_with_checkpoint(&options, &plan).unwrap();
    let mut answer = solve(Checkpoint::create(&path));
    while !answer.is_complete() {
        let next = solve(Checkpoint::resume(&path));
        assert!(next.stats().boxes > answer.stats().boxes || next.is_complete());
        answer = next;
    }
    assert_eq!(answer.roots().len(), 9549);
}
