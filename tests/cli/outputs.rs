//! Text, JSON and CSV, and the exit statuses.

use serde_json::{Value, json};

use crate::run;

const MIXED: &str = "var x in [0, 6]; tan(x - sqrt(2)) = x - sqrt(2)";

fn as_json(arguments: &[&str]) -> (i32, Value) {
    let (status, out, _) = run(&[&["solve", "--json"], arguments].concat(), "");
    (status, serde_json::from_str(&out).unwrap())
}

#[test]
fn elbow_has_sixteen_postures_and_no_other() {
    let (status, out, errors) = run(&["solve", "examples/elbow.eqs"], "");
    assert_eq!((status, out.matches("s-m").count(), &*errors), (0, 16, ""));
    assert!(out.ends_with("16 roots proved. There is no other root in the domain.\n"));
}

#[test]
fn proof_that_there_is_no_root_is_a_success() {
    let (status, out, _) = run(&["solve", "-"], "var x in [-1, 1]\nx^2 + 1 = 0");
    assert_eq!((status, &*out), (0, "There is no root in the domain.\n"));
}

#[test]
fn json_has_the_three_lists() {
    let (status, answer) = as_json(&["-e", MIXED]);
    assert_eq!(
        (status, &answer["format"], &answer["status"]),
        (3, &json!(1), &json!("undecided"))
    );
    assert_eq!(
        (&answer["variables"], &answer["pending"]),
        (&json!(["x"]), &json!([]))
    );
    let root = &answer["roots"][0];
    assert_eq!(
        (&root["certificate"], &root["on_boundary"]),
        (&json!("s-m"), &json!(false))
    );
    let [lo, hi] = [0, 1].map(|side| root["box"][0][side].as_f64().unwrap());
    assert!((lo..=hi).contains(&5.907_623_020_282_159) && hi - lo < 1e-14);
    assert_eq!(answer["undecided"][0]["reason"], "singular");
    assert!(answer["stats"]["boxes"].as_u64().unwrap() > 0);
}

#[test]
fn json_of_a_stopped_run_has_pending_boxes_with_infinite_bounds_as_strings() {
    let (status, answer) = as_json(&["--timeout", "0", "-e", "var x in [-inf, inf]; sin(x) = 0"]);
    assert_eq!(
        (status, &answer["status"], &answer["limit"]),
        (4, &json!("stopped"), &json!("timeout"))
    );
    assert_eq!(answer["pending"], json!([{"box": [["-inf", "inf"]]}]));
}

#[test]
fn json_records_the_parameters_that_were_used() {
    let text = "var x in [0, 9]; param a = 1; param b = 0.1; const c in [1, 2]; x = a + b + 0*c";
    let (_, answer) = as_json(&["--set", "a=2.5", "-e", text]);
    assert_eq!(
        answer["parameters"],
        json!({"a": 2.5, "b": 0.1, "c": [1.0, 2.0]})
    );
    assert!((answer["roots"][0]["point"][0].as_f64().unwrap() - 2.6).abs() < 1e-14);
}

#[test]
fn csv_has_a_row_for_each_root_and_region() {
    let (status, out, _) = run(&["solve", "--csv", "-e", MIXED], "");
    let rows: Vec<Vec<_>> = out.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(
        rows[0],
        [
            "kind",
            "x",
            "x lo",
            "x hi",
            "certificate",
            "on_boundary",
            "reason"
        ]
    );
    assert_eq!(
        (status, rows[1][0], rows[1][4], rows[2][0], rows[2][6]),
        (3, "root", "s-m", "undecided", "singular")
    );
}

#[test]
fn names_stay_text_in_csv() {
    let mut system = allroots::System::builder();
    let x = system.var("=SUM(1,\"2\")", 0.0, 1.0);
    system.equation(x - 0.5);
    let mut out = Vec::new();
    allroots::solve(&system.build().unwrap())
        .unwrap()
        .write_csv(&mut out)
        .unwrap();
    assert!(out.starts_with(br#"kind,"'=SUM(1,""2"")","'=SUM(1,""2"") lo""#));
}

#[test]
fn text_shows_only_supported_digits_and_rounds_bounds_outward() {
    let (_, out, _) = run(
        &[
            "solve",
            "-e",
            "var x in [0, 2]; const c in [1.00000012, 1.00000014]; x = c",
        ],
        "",
    );
    assert!(out.contains("1     1.0000001e0  "), "{out}");
    let (_, out, _) = run(
        &[
            "solve",
            "--timeout",
            "0",
            "-e",
            "var x in [-1/3, 2/3]; x = 0",
        ],
        "",
    );
    assert!(out.contains("x in [-0.3334, 0.6667]"), "{out}");
}

#[test]
fn inspect_shows_the_system_its_jacobian_and_the_ir() {
    let (status, out, _) = run(&["inspect", "-e", "var x in [0, 1]; sin(x) = 0.5"], "");
    assert_eq!(status, 0);
    for part in [
        "sin(x) = 0.5",
        "df1/dx = cos(x)",
        "# Kernel: contraction",
        "fadd",
    ] {
        assert!(out.contains(part), "{part} is not in {out}");
    }
}

#[test]
fn converted_system_has_the_same_roots() {
    let (_, minibex, _) = run(&["convert", "--to", "minibex", "examples/elbow.eqs"], "");
    let (_, eqs, _) = run(&["convert", "--format", "minibex", "-"], &minibex);
    assert_eq!(
        run(&["solve", "-"], &eqs),
        run(&["solve", "examples/elbow.eqs"], "")
    );
}

#[test]
fn wide_box_is_not_printed_as_a_round_number() {
    for (constant, shown) in [
        ("[-1e-11, 9e-11]", "  [-1"),
        ("[0.9999996, 1.0000004]", "  1.00000e0  "),
    ] {
        let text = format!("var x in [-2, 2]; const c in {constant}; x = c");
        let (_, out, _) = run(&["solve", "-e", &text], "");
        assert!(out.contains(shown), "{out}");
    }
}
