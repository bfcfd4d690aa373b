//! Real ranks on this machine, under Open MPI's `mpirun`. `.ci/mpi` sets up what they need.

#![cfg(all(feature = "mpi", feature = "cli", unix))]

#[path = "../checkpoint/process.rs"]
mod process;

use std::fs;
use std::process::Command;

use process::*;

/// Shared memory and loopback only, more ranks than cores, and an end to a job that hangs.
const MPIRUN: &str = "mpirun --oversubscribe --timeout 240 \
    --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo";

/// Solves on so many ranks, each of which first runs the shell command `prelude`.
fn on_ranks(ranks: u32, prelude: &str, text: &str) -> Command {
    let (ranks, script) = (ranks.to_string(), format!("{prelude}\nexec \"$@\""));
    let mut launcher = Vec::from_iter(MPIRUN.split_whitespace());
    launcher.extend(["-n", &ranks, "sh", "-c", &script, "sh"]);
    let mut command = solve(&launcher, text);
    command.arg("--mpi");
    command
}

#[test]
fn any_number_of_ranks_gives_the_roots_of_a_plain_run() {
    let on_the_cuts = "angle a, b; sin(40*a) = 0; sin(8*b) = 0";
    let with_a_curve = "var x, y in [-3, 3]; let s = x^2 + y^2 - 1; s*(x - 2) = 0; s*(y - 2) = 0";
    for text in [OSCILLATORS, on_the_cuts, with_a_curve] {
        let plain = answer(&mut solve(&[], text));
        for ranks in [1, 2, 4] {
            assert_same_answer(&answer(&mut on_ranks(ranks, "", text)), &plain);
        }
    }
}

#[test]
fn job_that_loses_a_rank_fails_and_resumes_with_nothing_lost() {
    let plain = answer(&mut solve(&[], OSCILLATORS));
    for victim in ["0", "2"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("checkpoint");
        let mut command = on_ranks(3, "echo $$ > $OMPI_COMM_WORLD_RANK", OSCILLATORS);
        command.args(["--checkpoint-every", "0.001", "--checkpoint"]);
        let mut job = command.arg(&path).current_dir(&folder).spawn().unwrap();
        assert!(wait_for_boxes(&mut job, &path, 300));
        let process = fs::read_to_string(folder.path().join(victim)).unwrap();
        signal("KILL", &process);
        assert!(!job.wait_with_output().unwrap().status.success());

        let resumed = answer(on_ranks(2, "", OSCILLATORS).arg("--resume").arg(&path));
        assert_same_answer(&resumed, &plain);
    }
}

#[test]
fn job_stopped_at_a_limit_resumes_on_threads() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("checkpoint");
    let mut command = on_ranks(3, "", OSCILLATORS);
    command.args(["--max-roots", "20", "--checkpoint"]);
    assert_eq!(command.arg(&path).output().unwrap().status.code(), Some(4));
    let resumed = answer(solve(&[], OSCILLATORS).arg("--resume").arg(&path));
    assert_same_answer(&resumed, &answer(&mut solve(&[], OSCILLATORS)));
}

#[test]
fn ranks_with_different_parameters_are_refused() {
    let prelude = "set -- \"$@\" --set h=$OMPI_COMM_WORLD_RANK";
    let mut command = on_ranks(2, prelude, "var x in [0, 9]; param h = 0; x = h");
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(errors(&output).contains("rank 1 has another system"));
}

#[test]
fn missing_checkpoint_ends_the_job_with_one_message() {
    let mut command = on_ranks(3, "", OSCILLATORS);
    let output = command.args(["--resume", "missing"]).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(errors(&output).matches("cannot read").count(), 1);
}

#[test]
fn ranks_trace_and_pave_as_a_plain_run_does() {
    let flower = "var x, y in [-9, 9]; sin(x)*sin(y) = 0.3";
    for (command, field) in [("trace", "curves"), ("pave", "boundary")] {
        let count = |launcher: &[&str], flags: &[&str]| {
            let own = [
                env!("CARGO_BIN_EXE_allroots"),
                command,
                "--json",
                "--width",
                "0.1",
                "-e",
                flower,
            ];
            let words = [launcher, &own, flags].concat();
            answer(Command::new(words[0]).args(&words[1..]))[field]
                .as_array()
                .unwrap()
                .len() as f64
        };
        let launcher = Vec::from_iter(MPIRUN.split_whitespace().chain(["-n", "3"]));
        // How a box is pruned depends on those before it, so boundary boxes differ a little.
        assert!((count(&launcher, &["--mpi"]) / count(&[], &[]) - 1.0).abs() < 0.05);
    }
}
