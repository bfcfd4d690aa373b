//! `allroots fk`, and the `xacro` program behind it.

use assert_cmd::Command;

fn fk(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
    command.arg("fk").args(line.split_whitespace());
    command
}

fn complaint(command: &mut Command, status: i32) -> String {
    let output = command.assert().code(status).get_output().clone();
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn the_pose_is_printed_in_each_form_that_ik_takes() {
    fk("examples/arm-dh.csv --degrees 90 -90 0.1 0")
        .assert()
        .stdout(
            "x y z           0.275 0.325 0.25\n\
         roll pitch yaw  180 0 0\n\
         qx qy qz qw     1 0 0 0\n",
        );
}

#[test]
fn a_table_of_postures_is_matched_to_the_joints_by_name() {
    let mut command = fk("examples/arm-dh.csv --postures - --csv");
    command.write_stdin("roll,quill,elbow,shoulder\n0,0.2,0,0\n0,0,0,0\n");
    let table = String::from_utf8(command.output().unwrap().stdout).unwrap();
    let height = |row: &str| row.split(',').nth(2).unwrap().parse::<f64>().unwrap();
    let heights = Vec::from_iter(table.lines().skip(1).map(height));
    assert!((heights[0] - 0.15).abs() < 1e-14 && (heights[1] - 0.35).abs() < 1e-14);
}

#[test]
fn a_posture_of_the_wrong_length_is_told_the_joints() {
    assert!(complaint(&mut fk("examples/arm-dh.csv 0"), 2).contains("`shoulder`, `elbow`"));
}

#[cfg(unix)]
mod xacro {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::PermissionsExt;

    use tempfile::TempDir;

    use super::*;
    use crate::support::urdf;

    /// `fk` on a xacro file, with this shell script as the only program on the path.
    fn with_program(script: Option<&str>) -> (Command, TempDir) {
        let folder = tempfile::tempdir().unwrap();
        let [robot, program] = ["arm.xacro", "xacro"].map(|name| folder.path().join(name));
        fs::write(&robot, "<robot><xacro:arm/></robot>").unwrap();
        if let Some(script) = script {
            fs::write(&program, format!("#!/bin/sh\n{script}")).unwrap();
            fs::set_permissions(&program, Permissions::from_mode(0o755)).unwrap();
        }
        let mut command = fk("");
        command.arg(robot).arg("0").env("PATH", folder.path());
        (command, folder)
    }

    #[test]
    fn the_programs_output_or_complaint_is_passed_on() {
        let robot = urdf(&[("continuous", "<origin xyz='1 2 3'/>")]);
        let (mut command, _folder) = with_program(Some(&format!("echo \"{robot}\"")));
        assert!(
            command
                .output()
                .unwrap()
                .stdout
                .starts_with(b"x y z           1 2 3\n")
        );
        let (mut command, _folder) = with_program(Some("echo unknown macro >&2; exit 2"));
        assert!(complaint(&mut command, 1).contains("It said:\nunknown macro"));
        let (mut command, _folder) = with_program(None);
        assert!(complaint(&mut command, 1).contains("pip install xacro"));
    }
}
