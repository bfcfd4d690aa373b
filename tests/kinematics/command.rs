//! `allroots ik`, and `allroots solve` on many cases.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::Value;

/// The exit status and the standard output.
fn run(line: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
    let output = command.args(line.split(' ')).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

fn ik(options: &str) -> (i32, String) {
    run(&format!("ik examples/arm.urdf {options}"))
}

#[test]
fn degrees_and_quaternions_name_the_same_pose() {
    let by_angles = ik("--degrees --pose 0.4 -2e-1 0.3 180 0 0");
    assert!(by_angles.1.contains("4 postures proved"));
    assert_eq!(
        by_angles,
        ik("--degrees --position 0.4 -0.2 0.3 --quaternion 1 0 0 0")
    );
}

#[test]
fn the_nearest_posture_comes_first() {
    let (_, json) = ik("--degrees --pose 0.4 0.2 0.3 180 0 0 --near 30 15 100 -179 -60 30 --json");
    let answer: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(answer["variables"][0], "waist");
    assert_eq!(
        answer["roots"][0]["point"][0].as_f64().unwrap().round(),
        34.0
    );
}

#[test]
fn near_chooses_the_turn() {
    let (_, json) = ik("--degrees --pose 0.4 0.2 0.3 180 0 0 --near 200 -28 -96 180 55 200 --json");
    let answer: Value = serde_json::from_str(&json).unwrap();
    let waist = |list: &str| answer[list][0]["point"][0].as_f64().unwrap().round();
    assert_eq!((waist("postures"), waist("roots")), (199.0, -161.0));
}

#[test]
fn a_stated_tolerance_decides_the_status_and_adds_postures_to_csv() {
    let (status, table) = ik("--position 0.4 0.2 0.3 --csv");
    assert_eq!((status, table.contains("posture")), (3, false));
    let (status, table) = ik("--position 0.4 0.2 0.3 --csv --tolerance 1e-5 1e-3");
    assert_eq!((status, table.contains("\nposture,")), (0, true));
    let commas = |line: &str| line.matches(',').count();
    assert!(table.lines().all(|line| commas(line) == 25), "{table}");
}

#[test]
fn the_tools_axis_is_a_name_or_a_vector() {
    let task = "--position 0.4 0.2 0.3 --direction 0 0 -1 --tool-axis";
    let by_name = ik(&format!("{task} x"));
    assert!(by_name.1.contains("These are samples"), "{}", by_name.1);
    assert_eq!(by_name, ik(&format!("{task} 1 0 0")));
    assert_eq!(ik(&format!("{task} w")), (1, String::new()));
}

#[test]
fn out_of_reach_is_a_success() {
    let (status, text) = ik("--pose 2 0 0 0 0 0");
    assert_eq!((status, text.starts_with("Out of reach")), (0, true));
}

#[test]
fn a_table_of_poses_gives_a_row_for_each_posture() {
    let (status, table) = ik("--degrees --poses examples/poses.csv --csv");
    assert_eq!((status, table.lines().count()), (0, 1 + 10));
}

#[test]
fn a_sweep_gives_a_line_of_json_for_each_value() {
    let (status, lines) = run("solve examples/planar-parallel.eqs --sweep leg1=14:16:3 --json");
    assert_eq!((status, lines.lines().count()), (0, 3));
}

#[test]
fn the_planar_parallel_robot_has_six_assemblies() {
    assert!(
        run("solve examples/planar-parallel.eqs")
            .1
            .contains("6 roots proved")
    );
}

#[test]
fn a_sweep_out_of_time_ends_and_counts_what_is_left() {
    let sweep = "--sweep leg1=14:16:1000000 --timeout 0";
    let (status, text) = run(&format!("solve examples/planar-parallel.eqs {sweep}"));
    assert_eq!(status, 4);
    assert!(text.lines().count() < 500_000);
    assert!(text.ends_with("There may be others in 1000000 cases.\n"));
}

#[test]
fn a_sweep_prints_its_first_rows_and_ends_on_a_closed_pipe() {
    // All of these would take many minutes.
    let line = "solve examples/planar-parallel.eqs --sweep leg1=14:16:1000000 --csv";
    let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
    command.args(line.split(' ')).stderr(Stdio::null());
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let second = BufReader::new(child.stdout.take().unwrap()).lines().nth(1);
    assert!(second.unwrap().unwrap().starts_with("1,14,root,"));
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
