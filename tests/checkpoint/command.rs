//! The command under signals and on a full disk.

use std::fs;
use std::thread::sleep;
use std::time::Duration;

use crate::process::*;
use crate::support::{SINE, free_path};

const KILLS: u64 = 20;

/// It has infinitely many roots, so only a limit ends its search.
const ENDLESS: &str = "var x in [1, inf]; sin(x) = 0";

#[test]
fn search_killed_at_twenty_random_moments_loses_nothing() {
    let plain = answer(&mut solve(&[], OSCILLATORS));
    let stride = plain["stats"]["boxes"].as_u64().unwrap() / KILLS;
    let mut random = fastrand::Rng::with_seed(1);
    let mut kills = 0;
    // A search that gets to its end between two looks is followed by another.
    while kills < KILLS {
        let (_folder, path) = free_path();
        while kills < KILLS {
            let flag = ["--checkpoint", "--resume"][usize::from(path.exists())];
            let goal = boxes_in(&path) + random.u64(1..stride);
            let mut command = solve(&[], OSCILLATORS);
            command.args(["--threads", &random.u8(1..4).to_string()]);
            command.args(["--checkpoint-every", "0.001", flag]);
            let mut child = command.arg(&path).spawn().unwrap();
            if wait_for_boxes(&mut child, &path, goal) {
                sleep(Duration::from_micros(random.u64(..2000)));
                child.kill().unwrap();
            }
            match child.wait().unwrap().code() {
                None => kills += 1,
                Some(0) => break,
                Some(code) => panic!("the exit status is {code}"),
            }
        }
        let resumed = answer(solve(&[], OSCILLATORS).arg("--resume").arg(&path));
        assert_same_answer(&resumed, &plain);
    }
}

#[test]
fn interrupt_and_termination_save_the_search() {
    for name in ["INT", "TERM"] {
        let (_folder, path) = free_path();
        let mut command = solve(&[], ENDLESS);
        command.args(["--max-roots", "1000000000", "--checkpoint-every", "inf"]);
        let mut child = command.arg("--checkpoint").arg(&path).spawn().unwrap();
        while !path.exists() {
            assert!(child.try_wait().unwrap().is_none());
            sleep(Duration::from_millis(10));
        }
        signal(name, &child.id().to_string());
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(4));
        let stopped: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(stopped["stats"]["boxes"], boxes_in(&path));
    }
}

#[test]
fn disk_that_fills_leaves_the_last_good_checkpoint() {
    // No file may pass one block, which holds the first save and not the last.
    let cramped = ["sh", "-c", "trap '' XFSZ; ulimit -f 1; exec \"$@\"", "sh"];
    let (text, (folder, path)) = ("var x in [1, 300]; sin(x) = 0", free_path());
    let mut command = solve(&cramped, text);
    let output = command.arg("--checkpoint").arg(&path).output().unwrap();
    assert!(errors(&output).contains("warning: not saved"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let printed = serde_json::from_slice(&output.stdout).unwrap();
    let resumed = answer(solve(&[], text).arg("--resume").arg(&path));
    assert_eq!(resumed["roots"].as_array().unwrap().len(), 95);
    assert_same_answer(&printed, &resumed);
}

#[test]
fn refused_file_is_wrong_input() {
    let (_folder, path) = free_path();
    fs::write(&path, "notes").unwrap();
    let output = solve(&[], SINE).arg("--resume").arg(&path).output();
    assert_eq!(output.unwrap().status.code(), Some(1));
}

#[test]
fn sweep_cannot_be_saved() {
    let (_folder, path) = free_path();
    let mut command = solve(&[], SINE);
    command.args(["--sweep", "h=0:1:3", "--checkpoint"]);
    let output = command.arg(&path).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(errors(&output).contains("cannot be used with"));
}

#[test]
#[cfg(not(feature = "mpi"))]
fn build_without_mpi_says_how_to_get_it() {
    let output = solve(&[], SINE).arg("--mpi").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(errors(&output).contains("--features mpi"));
}
