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

    #[test]
    fn ctrl_c_prints_what_is_known() {
        let endless = [
            "--json",
            "--threads=1",
            "--max-roots=999999999",
            "-e",
            "var x in [0, 1e12]; sin(x) = 0",
        ];
        let child = solve(&endless).stdout(Stdio::piped()).spawn().unwrap();
        // The handler's thread is the process's second.
        while fs::read_dir(format!("/proc/{}/task", child.id()))
            .unwrap()
            .count()
            < 2
        {
            std::thread::sleep(Duration::from_millis(5));
        }
        let kill = format!("kill -INT {}", child.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        let output = child.wait_with_output().unwrap();
        let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (output.status.code(), &answer["limit"]),
            (Some(4), &"cancelled".into())
        );
        assert!(answer["pending"][0]["box"].is_array());
    }
}
