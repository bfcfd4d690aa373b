//! `allroots verify`, and `solve`'s `--verify` and `--digits`.

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;

use crate::support::claim;

const SQUARE: &str = "var x in [-3, 3]; x^2 = 2";

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let output = cargo_bin_cmd!("allroots")
        .args(arguments)
        .write_stdin(input)
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

#[test]
fn saved_answer_is_verified() {
    let folder = tempfile::tempdir().unwrap();
    let [file, answer] = ["square.eqs", "answer.json"].map(|name| folder.path().join(name));
    fs::write(&file, SQUARE).unwrap();
    fs::write(&answer, run(&["solve", "-e", SQUARE, "--json"], "").1).unwrap();
    let (status, out, _) = run(
        &["verify", file.to_str().unwrap(), answer.to_str().unwrap()],
        "",
    );
    assert_eq!(status, 0);
    assert!(
        out.starts_with("2 roots verified.") && out.contains("Not checked"),
        "{out}"
    );
}

#[test]
fn first_root_that_fails_is_named() {
    let answer = claim(&[[-1.5, -1.4], [1.5, 1.6], [2.0, 2.1]]).to_string();
    let (status, out, err) = run(&["verify", "-e", SQUARE, "-"], &answer);
    assert_eq!((status, &*out), (1, ""));
    assert!(err.contains("root 2 is not verified"), "{err}");
}

#[test]
fn missing_answer_is_named() {
    let (status, _, err) = run(&["verify", "-e", SQUARE, "nowhere.json"], "");
    assert_eq!(status, 1);
    assert!(err.contains("cannot open nowhere.json"), "{err}");
}

#[test]
fn solve_verifies_and_refines_with_only_the_answer_on_standard_output() {
    let (status, out, err) = run(
        &[
            "solve", "-e", SQUARE, "--verify", "--digits", "20", "--json",
        ],
        "",
    );
    let answer: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!(status, 0);
    assert_eq!(answer["roots"][1]["digits"][0], "1.4142135623730950488");
    assert!(err.starts_with("2 roots verified."), "{err}");
}

#[test]
fn digits_outside_the_limits_are_a_usage_error() {
    for count in ["0", "10001", "many"] {
        assert_eq!(run(&["solve", "-e", SQUARE, "--digits", count], "").0, 2);
    }
}

#[test]
fn complex_answer_is_verified() {
    let system = "var z in [-3, 3]; z^2 = -2";
    let answer = run(&["solve", "-e", system, "--complex", "--json"], "").1;
    let (status, out, _) = run(&["verify", "-e", system, "--complex", "-"], &answer);
    assert!(status == 0 && out.starts_with("2 roots verified."), "{out}");
}

#[test]
fn answer_that_a_shell_saved_in_utf16_is_read() {
    let answer = format!("\u{feff}{}", run(&["solve", "-e", SQUARE, "--json"], "").1);
    let bytes = Vec::from_iter(answer.encode_utf16().flat_map(u16::to_le_bytes));
    let verifier = allroots::Verifier::new(&SQUARE.parse().unwrap());
    for saved in [&bytes, answer.as_bytes()] {
        assert_eq!(verifier.verify_json(saved).unwrap().roots(), 2);
    }
}

#[test]
fn sweep_shows_its_digits_and_is_verified_in_one_line() {
    let system = "var x in [0, 3]; param a = 1; x^2 = a";
    let flags = ["--sweep", "a=2:3:2", "--digits", "20", "--verify"];
    let (status, out, err) = run(&[&["solve", "-e", system], &flags[..]].concat(), "");
    assert!(
        status == 0 && out.contains("1.4142135623730950488"),
        "{out}"
    );
    assert_eq!(err.lines().count(), 1, "{err}");
}

#[test]
fn csv_has_the_digits_of_one_answer_and_of_a_sweep() {
    let system = "var x in [0, 3]; param a = 2; x^2 = a";
    let solve = ["solve", "-e", system, "--digits", "20", "--csv"];
    let (status, out, _) = run(&solve, "");
    assert!(
        status == 0 && out.contains("\nroot,1.4142135623730950488,"),
        "{out}"
    );
    let (status, out, _) = run(&[&solve[..], &["--sweep", "a=2:3:2"]].concat(), "");
    assert!(
        status == 0 && out.contains("\n2,3,root,1.7320508075688772935,"),
        "{out}"
    );
}

#[test]
fn time_limit_in_a_refinement_is_the_answers_limit() {
    let slow = ["solve", "examples/elbow.eqs", "--digits=10000"];
    let (status, out, _) = run(&[&slow[..], &["--timeout=0.3", "--json"]].concat(), "");
    assert!(
        status == 4 && out.contains(r#""status":"stopped""#),
        "{out}"
    );
}
