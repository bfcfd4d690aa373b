//! `allroots ik`, and `allroots solve` on many cases.

use std::process::Command;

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
