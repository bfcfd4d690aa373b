//! Indexed names, loops and sums in `.eqs`.

use allroots::System;

use crate::support::{assert_refused, body, expression, read};

#[test]
fn a_loop_includes_both_ends() {
    let text = "var x[0..2] in [0, 1]; x[0] = 1; for i in 1..2: x[i] = i*x[i-1]";
    assert_eq!(body(text), ["x[0] = 1", "x[1] = 1*x[0]", "x[2] = 2*x[1]"]);
}

#[test]
fn the_last_index_changes_fastest() {
    let text = "var m[1..2, -1..0] in [0, 1]\nfor i in 1..2, j in -1..0:\n  m[i, j] = 10*i + j";
    let names = ["m[1,-1]", "m[1,0]", "m[2,-1]", "m[2,0]"];
    assert_eq!(read(text).variables().collect::<Vec<_>>(), names);
    assert_eq!(
        body(text),
        ["m[1,-1] = 9", "m[1,0] = 10", "m[2,-1] = 19", "m[2,0] = 20"]
    );
}

#[test]
fn sums_nest_and_may_be_empty() {
    assert_eq!(expression("2*sum(i in 1..3, sum(j in 1..i, j)) + 1"), "21");
    assert_eq!(expression("sum(i in 1..0, x)"), "0");
}

#[test]
fn a_loop_can_declare() {
    let text = "let s[0] = 1; for i in 1..2: let s[i] = s[i-1]*x[i]
                for i in 1..2: var x[i] in [0, i]
                s[1] = 2; s[2] = 3";
    let expected = "var x[1] in [0, 1]\nvar x[2] in [0, 2]\n\
                    let s[1] = 1*x[1]\nlet s[2] = s[1]*x[2]\ns[1] = 2\ns[2] = 3\n";
    assert_eq!(read(text).to_string(), expected);
}

#[test]
fn a_bad_index_is_refused() {
    let array = |rest: &str| format!("var x[1..3] in [0, 1]; {rest}");
    assert_refused(
        &array("for i in 1..3: x[i+1] = 0"),
        "`x[4]` is not a declared element",
    );
    assert_refused(&array("x[1.5] = 0"), "constant integer");
    assert_refused(&array("param n = 2; x[n] = 0"), "constant integer");
    assert_refused(&array("x(1) = 0"), "write `x[i]`");
    assert_refused(&array("for i in 3..1: x[i] = 0"), "runs backwards");
    assert_refused(
        &array("for i in 1..2: x[i] = 0; x[i] = 1"),
        "unknown name `i`",
    );
    assert_refused("var x[3] in [0, 1]; x[1] = 0", "declared as `x[1..n]`");
}

#[test]
fn the_bratu_example_has_its_boundary_values() {
    let system = System::from_file("examples/bratu.eqs").unwrap();
    assert_eq!(system.variables().len(), 20);
    assert!(
        system
            .to_string()
            .contains("u[19] - 2*u[20] + 0 + 1/441*lambda*exp(u[20]) = 0")
    );
}
