//! `trace`, `pave`, `ik --motion` and `--proof`.

use std::fs;

use serde_json::Value;

use crate::run;

fn json(arguments: &[&str]) -> Value {
    let (status, output, errors) = run(&[arguments, &["--json"]].concat(), "");
    assert_eq!(status, 0, "{errors}");
    serde_json::from_str(&output).unwrap()
}

#[test]
fn curves_and_pavings_have_their_fields_in_json_and_their_rows_in_csv() {
    let fold = "var x in [-2, 2]; param a = 0; x^2 = a";
    let traced = json(&["trace", "-e", fold, "--over", "a=-1:pi/4"]);
    assert_eq!(
        (&traced["variables"][1], &traced["curves"][0]["closed"]),
        (&"a".into(), &false.into())
    );
    assert_eq!(
        (
            &traced["folds"][0]["point"][1],
            &traced["counts"][1]["roots"]
        ),
        (&0.0.into(), &2.into())
    );
    let paved = json(&["pave", "-e", "x^2 <= 1", "--width", "0.1"]);
    assert!(paved["volume"][1].as_f64() >= Some(2.0) && paved["inner"][0]["box"].is_array());

    let rows = run(&["trace", "-e", "x^2 + y^2 = 1", "--csv"], "").1;
    assert!(rows.starts_with("kind,x,y,x lo,x hi,y lo,y hi,curve\npoint,"));
    assert_eq!(
        run(&["trace", "-e", "var x, y in [-1, 1]; x*y = 0"], "").0,
        3
    );
    assert_eq!(run(&["trace", "-e", fold, "--over", "a=0:1:5"], "").0, 2);
}

#[test]
fn curves_and_pavings_are_drawn_with_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.svg");
    for (command, text, key) in [
        ("trace", "x^2 + y^2 = 1", "proved curve"),
        ("pave", "x^2 + y^2 < 1", "inner"),
    ] {
        let arguments = [
            command,
            "-e",
            text,
            "--width",
            "0.1",
            "--plot",
            path.to_str().unwrap(),
        ];
        assert_eq!(run(&arguments, "").0, 0);
        assert!(fs::read_to_string(&path).unwrap().contains(key));
        assert_eq!(
            run(&[&arguments[..], &["--plot-axes", "x", "z"]].concat(), "").0,
            2
        );
    }
}

#[test]
fn arm_with_a_spare_joint_has_a_self_motion() {
    let arm = [
        "ik",
        "examples/arm.urdf",
        "--motion",
        "--position",
        "0.4",
        "0.2",
        "0.3",
    ];
    let motion = json(
        &[
            &arm[..],
            &["--fix", "forearm_roll=0", "--fix", "tool_roll=0"],
        ]
        .concat(),
    );
    assert_eq!(
        motion["curves"][0]["points"][0].as_array().unwrap().len(),
        4
    );
    assert!(run(&arm, "").2.contains("exactly one more"));
}

#[test]
fn proof_of_an_arm_is_checked_against_the_system_that_it_emits() {
    let folder = tempfile::tempdir().unwrap();
    let [system, proof] =
        ["arm.eqs", "proof"].map(|it| folder.path().join(it).display().to_string());
    let held = [
        "--fix",
        "forearm_roll=0",
        "--fix",
        "wrist_pitch=0",
        "--fix",
        "tool_roll=0",
    ];
    let arm = [
        &["ik", "examples/arm.urdf", "--position", "0.4", "0.2", "0.3"],
        &held[..],
    ]
    .concat();
    fs::write(&system, run(&[&arm[..], &["--emit"]].concat(), "").1).unwrap();
    let answer = json(&[&arm[..], &["--proof", &proof]].concat()).to_string();
    let (status, verdict, errors) = run(&["verify", &system, "-", "--proof", &proof], &answer);
    assert!(
        status == 0 && verdict.contains("there is no other root"),
        "{verdict}{errors}"
    );

    let (status, _, errors) = run(&["solve", &system, "--proof", &system], "");
    assert!(status == 1 && errors.contains("is not a proof"));
}
