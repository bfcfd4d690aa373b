//! Warnings that reading a system gives.

use allroots::System;

use crate::{assert_no_warning, assert_one_warning, warnings_of};

#[test]
fn an_undeclared_e_is_named_with_its_first_place() {
    assert_one_warning(
        "var E in [0, 7]\nE - e*sin(E) = e^2 - e",
        "undeclared-e: `e` at line 2, column 5",
    );
    for equation in [
        "x = e",
        "2^e = x",
        "e^e = x",
        "pow(2, e) = x",
        "(e + 1)^x = 2",
    ] {
        assert_one_warning(&format!("var x in [0, 9]; {equation}"), "undeclared-e");
    }
}

#[test]
fn e_as_a_base_or_with_a_declaration_is_what_was_meant() {
    for rest in [
        "e^x = 2",
        "-e**-x + 0.5",
        "(e)^(e^x) = 9",
        "pow(e, x) = e²",
        "x = 1e-3",
        "x = e; const e = 0.3",
        "x = sum(e in 1..2, e)",
        "x = sum(i in 1..2, e^i)",
    ] {
        assert_no_warning(&format!("var x in [0, 9]; {rest}"));
    }
}

#[test]
fn a_complex_box_that_misses_the_real_axis_is_named() {
    let warnings = |range: &str| {
        let system: System = format!("var z in {range}; z^2 = 4").parse().unwrap();
        warnings_of(&system.split_complex().unwrap())
    };
    for range in ["[1, 3]", "[-3, -0.1]"] {
        assert!(warnings(range)[0].starts_with("off-real-axis: the range of `z`"));
    }
    for range in ["[0, 3]", "[-3, 3]"] {
        assert!(warnings(range).is_empty());
    }
}

#[test]
fn json_lists_warnings_only_if_there_are_any() {
    let json = |text: &str| {
        let (answer, mut bytes) = (allroots::solve(&text.parse().unwrap()).unwrap(), Vec::new());
        answer.write_json(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    let entry = r#""warnings":[{"code":"undeclared-e","message":"`e` at line 1"#;
    assert!(json("var x in [0, 3]; x = e").contains(entry));
    assert!(!json("var x in [0, 3]; x = 1").contains("warnings"));
}
