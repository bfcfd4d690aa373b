//! False claims and broken answers.

use std::f64::consts::{PI, SQRT_2};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use allroots::{Flaw, Options, Verifier, VerifyError};
use serde_json::{Value, json};

use crate::support::*;

const SQUARE: &str = "var x in [-3, 3]; x^2 = 2";

#[track_caller]
fn flaw(text: &str, answer: &Value) -> (usize, Flaw) {
    match verify(text, answer) {
        Err(VerifyError::Root { index, flaw }) => (index, flaw),
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn box_moved_off_its_root_is_rejected() {
    let mut answer = json_of(&solve(ELBOW));
    for bound in answer["roots"][4]["box"][2].as_array_mut().unwrap() {
        *bound = json!(bound.as_f64().unwrap() + 1e-11);
    }
    assert_eq!(flaw(ELBOW, &answer), (4, Flaw::NoSolution));
}

#[test]
fn box_that_misses_by_less_than_a_last_place_is_rejected() {
    assert_eq!(
        flaw(SQUARE, &claim(&[[SQRT_2, 1.5]])),
        (0, Flaw::NoSolution)
    );
    let text = "var x in [0, 3]; x = 1 - 1e-300";
    assert_eq!(flaw(text, &claim(&[[1.0, 1.5]])), (0, Flaw::NoSolution));
}

#[test]
fn box_widened_to_hold_two_roots_is_rejected() {
    let answer = claim(&[[-1.5, -1.4], [-1.5, 1.6]]);
    assert_eq!(flaw(SQUARE, &answer), (1, Flaw::NotUnique));
    let close = "var x in [0, 3]; (x - 1)^2 = 1e-40";
    let answer = claim(&[[1_f64.next_down(), 1_f64.next_up()]]);
    assert_eq!(flaw(close, &answer), (0, Flaw::NotUnique));
}

#[test]
fn root_listed_twice_is_rejected() {
    let answer = claim(&[[1.4, 1.42], [-1.5, -1.4], [1.41, 1.5], [2.0, 2.1]]);
    assert_eq!(flaw(SQUARE, &answer), (2, Flaw::SameAs(0)));
}

#[test]
fn angle_listed_at_both_ends_of_its_turn_is_rejected() {
    let answer = claim(&[[-PI - 1e-9, -PI + 1e-9], [PI - 1e-9, PI + 1e-9]]);
    assert_eq!(flaw("angle x; sin(x) = 0", &answer), (1, Flaw::SameAs(0)));
    assert!(verify("var x in [-4, 4]; sin(x) = 0", &answer).is_ok());
}

#[test]
fn answer_for_other_equations_is_rejected() {
    let answer = json_of(&solve(SQUARE));
    let other = "var x in [-3, 3]; x^2 = 2.000000000001";
    assert_eq!(flaw(other, &answer), (0, Flaw::NoSolution));
}

#[test]
fn answer_with_other_names_is_rejected() {
    let answer = json_of(&solve("var x in [0, 3]; param p = 2; x^2 = p"));
    for other in [
        "var y in [0, 3]; param p = 2; y^2 = p",
        "var x, y in [0, 3]; param p = 2; x^2 = p; y = 1",
        "var x in [0, 3]; x^2 = 2",
        "var x in [0, 3]; param p = 2; x^2 = p; x = 1",
    ] {
        let outcome = verify(other, &answer);
        assert!(
            matches!(outcome, Err(VerifyError::OtherSystem(_))),
            "{other}"
        );
    }
}

#[test]
fn pole_jump_or_hole_is_no_root() {
    for equation in [
        "1/x = 0",
        "x + 0/x = 0",
        "x + sign(x) = 0.05",
        "x + 0*log(x - 1) = 0",
        "atan2(x, -1) = 0",
    ] {
        let text = format!("var x in [-1, 1]; {equation}");
        assert_eq!(flaw(&text, &claim(&[[-0.1, 0.11]])), (0, Flaw::NotUnique));
    }
}

#[test]
fn solution_outside_the_domain_is_rejected() {
    for text in [
        "var x in [1.45, 3]; x^2 = 2",
        "var x in [0, 1.41]; x^2 = 2",
        "var x in [0, 3]; x^2 = 2; x > 1.42",
        "var x in [0, 3]; x^2 = 2; log(x - 1.42) <= 0",
    ] {
        assert_eq!(flaw(text, &claim(&[[1.4, 1.5]])), (0, Flaw::OutsideDomain));
    }
    let next_turn = claim(&[[6.2, 6.3]]);
    assert_eq!(
        flaw("angle x; sin(x) = 0", &next_turn),
        (0, Flaw::OutsideDomain)
    );
}

#[test]
fn mark_of_the_boundary_excuses_only_a_solution_within_rounding_of_the_domain() {
    let mut answer = claim(&[[1.4, 1.5]]);
    answer["roots"][0]["on_boundary"] = json!(true);
    assert!(verify("var x in [1.4142135623731, 3]; x^2 = 2", &answer).is_ok());
    assert!(verify("var x in [1.45, 3]; x^2 = 2", &answer).is_err());
    assert_eq!(
        flaw("var x in [2, 3]; x^2 = 2", &answer),
        (0, Flaw::OutsideDomain)
    );
}

#[test]
fn box_that_misses_for_some_value_of_a_constant_is_rejected() {
    let text = "var x in [-3, 3]; const p in [0, 1]; x = p*(1 - p)";
    let mut answer = claim(&[[-0.1, 0.24]]);
    assert_eq!(flaw(text, &answer).0, 0);
    answer["parameters"] = json!({ "p": 0.1 });
    assert_eq!(flaw(text, &answer).0, 0);
}

#[test]
fn broken_json_is_refused() {
    let verifier = Verifier::new(&system(SQUARE));
    let with_box =
        |sides| format!(r#"{{"format":1,"variables":["x"],"roots":[{{"box":{sides}}}]}}"#);
    let boxes = [
        "[]",
        "[[2,1]]",
        "[[1,2],[1,2]]",
        r#"[[1,"inf"]]"#,
        "[[1,1e999]]",
    ]
    .map(with_box);
    let texts = [
        "",
        "[",
        "{}",
        r#"{"format":2,"variables":["x"],"roots":[]}"#,
    ];
    for text in texts.into_iter().chain(boxes.iter().map(String::as_str)) {
        let outcome = verifier.verify_json(text.as_bytes());
        assert!(matches!(outcome, Err(VerifyError::Unreadable(_))), "{text}");
    }
}

#[test]
fn enormous_box_or_value_is_rejected() {
    let whole = claim(&[[f64::MIN, f64::MAX]]);
    for function in [
        "exp(exp(x))",
        "((x^999999)^999999)^999999",
        "tan(x^1000)",
        "x^x",
    ] {
        let text = format!("var x in [-inf, inf]; {function} = 3");
        assert_eq!(flaw(&text, &whole), (0, Flaw::NotUnique));
    }
}

#[test]
fn cancelled_check_proves_nothing() {
    let options = Options::new().cancel_on(Arc::new(AtomicBool::new(true)));
    let verifier = Verifier::new(&system(SQUARE)).options(&options);
    assert_eq!(
        verifier.verify(&solve(SQUARE)).unwrap_err(),
        VerifyError::Cancelled
    );
}

#[test]
fn side_condition_is_not_read_on_another_turn() {
    assert!(verify("angle x; sin(x) = -0.01; x >= 0", &claim(&[[3.15, 3.16]])).is_err());
    assert!(verify("angle x; sin(x) = -0.01; x >= 0", &claim(&[[3.13, 3.16]])).is_err());
}

#[test]
fn thin_range_of_a_parameter_is_checked_throughout() {
    let mut answer = claim(&[[1.0, 1.0]]);
    answer["parameters"] = json!({"p": [1.0, 1.000_000_000_000_9]});
    assert!(
        verify(
            "var x in [0, 2]; param p = 1; x = 1 + 1e12*(p - 1)",
            &answer
        )
        .is_err()
    );
}
