//! Wrong input, a wrong command line, output that cannot be written, and Ctrl-C.

use crate::run;

#[test]
fn mistake_in_a_system_is_shown_in_its_line() {
    let (status, out, errors) = run(&["solve", "-"], "angle theta\nsin(thta) = 1");
    assert_eq!((status, &*out), (1, ""));
    for part in ["<stdin>:2:5", "sin(thta) = 1", "did you mean `theta`?"] {
        assert!(errors.contains(part), "{errors}");
    }
}

#[test]
fn file_that_cannot_be_read_gives_one_line() {
    for path in [
        "no-such-file.eqs",
        "examples",
        env!("CARGO_BIN_EXE_allroots"),
    ] {
        let (status, _, errors) = run(&["solve", path], "");
        assert_eq!((status, errors.lines().count()), (1, 1), "{errors}");
    }
}

#[test]
fn wrong_command_line_has_status_two() {
    for flags in [
        &["--timeout", "soon"][..],
        &["--threads", "0"],
        &["--json", "--csv"],
        &["--set", "q=1"],
        &["--min-width=-1"],
    ] {
        let (status, out, errors) = run(&[&["solve", "examples/elbow.eqs"], flags].concat(), "");
        assert!(
            status == 2 && out.is_empty() && errors.starts_with("error:"),
            "{flags:?}: {errors}"
        );
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use std::fs::{self, File};
    use std::process::{Command, Stdio};
    use std::time::Duration;

    fn solve(arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
        command.arg("solve").args(arguments);
        command
    }

    #[test]
    fn full_disk_and_closed_pipe_give_one_line() {
        for layout in ["--json", "--csv", "--threads=1"] {
            let full = File::create("/dev/full").unwrap();
            let (_, closed) = std::io::pipe().unwrap();
            for sink in [Stdio::from(full), Stdio::from(closed)] {
                let output = solve(&["examples/elbow.eqs", layout])
                    .stdout(sink)
                    .output()
                    .unwrap();
                let errors = String::from_utf8(output.stderr).unwrap();
                assert_eq!(
                    (output.status.code(), errors.lines().count()),
                    (Some(1), 1),
                    "{errors}"
                );
                assert!(errors.starts_with("error: cannot write"));
            }
        }
    }

    fn catches_ctrl_c(process: u32) -> bool {
        const SIGINT_BIT: u64 = 1 << 1;
        let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
        let caught = status.lines().find_map(|it| it.strip_prefix("SigCgt:"));
        u64::from_str_radix(caught.unwrap().trim(), 16).unwrap() & SIGINT_BIT != 0
    }

    /// The exit status and the JSON of a run that gets Ctrl-C after `delay`.
    fn interrupted(arguments: &[&str], delay: Duration) -> (Option<i32>, serde_json::Value) {
        let arguments = [&["--json", "--threads=1"], arguments].concat();
        let child = solve(&arguments).stdout(Stdio::piped()).spawn().unwrap();
        while !catches_ctrl_c(child.id()) {
            std::thread::sleep(Duration::from_millis(5));
        }
        std::thread::sleep(delay);
        let kill = format!("kill -INT {}", child.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        let output = child.wait_with_output().unwrap();
        (
            output.status.code(),
            serde_json::from_slice(&output.stdout).unwrap(),
        )
    }

    #[test]
    fn ctrl_c_during_refinement_keeps_the_answer() {
        let slow = ["examples/elbow.eqs", "--digits=10000"];
        let (status, answer) = interrupted(&slow, Duration::from_millis(500));
        assert_eq!(status, Some(4));
        assert!(answer["roots"][0]["box"].is_array() || answer["limit"] == "cancelled");
    }

    #[test]
    fn ctrl_c_prints_what_is_known() {
        let endless = [
            "--max-roots=999999999",
            "-e",
            "var x in [0, 1e12]; sin(x) = 0",
        ];
        let (status, answer) = interrupted(&endless, Duration::ZERO);
        assert_eq!((status, &answer["limit"]), (Some(4), &"cancelled".into()));
        assert!(answer["pending"][0]["box"].is_array());
    }
}

#[test]
fn common_slips_are_told_their_fix() {
    let sum = "var x in [-9, 9]; param a = 1, b = 0; x = a + b";
    let derived = "var x in [0, 1]; param a = 1, b = 2*a; x = b";
    for (arguments, input, fix) in [
        (&["examples/arm.urdf"][..], "", "`allroots ik`"),
        (&["-e", derived], "", "`let`"),
        (&["-e", "var z in [-2, 2]; z^2 = i"], "", "`--complex`"),
        (&["-e", sum, "--max-roots", "0"], "", "1 or more"),
        (
            &["-e", sum, "--params", "-"],
            "a,bb\n1,0.5\n2,pi/4",
            "`bb` is unknown",
        ),
    ] {
        let (status, _, errors) = run(&[&["solve"], arguments].concat(), input);
        assert!(status != 0 && errors.contains(fix), "{errors}");
    }
}

#[test]
fn verify_names_the_argument_that_is_missing() {
    for (path, words) in [
        ("p.eqs", "answer is missing"),
        ("p.json", "system is missing"),
    ] {
        let (status, _, errors) = run(&["verify", path], "");
        assert!(status == 2 && errors.contains(words), "{errors}");
    }
}
