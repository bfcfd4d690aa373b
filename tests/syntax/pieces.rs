//! `if(condition, a, b)`

use std::f64::consts::{E, FRAC_PI_2};

use crate::support::{assert_refused, assert_roots, printed, read};

#[track_caller]
fn assert_quiet_roots(equation: &str, expected: &[f64]) {
    let text = format!("var x in [-5, 5]; param p = 0.3; {equation}");
    assert!(assert_roots(&text, expected).is_empty(), "{equation}");
    assert_roots(&printed(&text), expected);
}

#[test]
fn a_jump_over_zero_is_no_root() {
    assert_quiet_roots("if(x < 1, x^2 - 0.25, 4.75 - 4*x)", &[-0.5, 0.5, 1.1875]);
    assert_quiet_roots("if(x <= p, -1, 1)", &[]);
    assert_quiet_roots("x + if(x > 1, 3, 0) = 2", &[]);
    assert_quiet_roots("if(x >= 0, sqrt(x) - 0.5, 1)", &[0.25]);
    assert_quiet_roots("if(x == 1, 7, x - 2)", &[2.0]);
}

#[test]
fn a_branch_that_is_not_taken_may_be_undefined_or_rough() {
    assert_quiet_roots("if(x > 0, log(x) - 1, x + 2)", &[-2.0, E]);
    assert_quiet_roots("if(x < 2, x, 1/x + sign(x) + x^0.5)", &[0.0]);
    assert_quiet_roots("if(x < 2, x - 1, acosh(x - 1) + 1 + floor(x))", &[1.0]);
    assert_quiet_roots("if(x > 9, sqrt(-1) + 1/0, x - 3)", &[3.0]);
    assert_quiet_roots("if(p > 1, sqrt(p - 1), 2) = x", &[2.0]);
    assert_quiet_roots("if(x > 1, atan2(x, x) + if(x < 0, 1, 2), x)", &[0.0]);
    assert_quiet_roots(
        "if(x < 0, x + 1, if(x < 1, asin(x) + 1, cos(x)))",
        &[-1.0, FRAC_PI_2, 3.0 * FRAC_PI_2],
    );
}

#[test]
fn what_is_undefined_in_the_taken_branch_or_outside_leaves_no_root() {
    for equation in [
        "if(x < 1, x + 2 + 0*log(x), 1)",
        "if(x > 0, log(x) + 9*x + 99, x + 2)^2 + 0*log(x) = -1",
        "if(sqrt(x) < 9, x + 2, x + 2)",
    ] {
        let warnings = assert_roots(&format!("var x in [-5, 5]; {equation}"), &[]);
        assert_eq!(warnings, ["undefined"]);
    }
}

#[test]
fn a_root_at_a_kink_is_proved() {
    assert_quiet_roots("if(x < 1, x - 1, 3*x - 3)", &[1.0]);
    assert_quiet_roots("if(x < p, x, p + 3*(x - p)) = p", &[0.3]);
    assert_quiet_roots("if(x < 1, exp(x - 1) - 1, 2*log(x))", &[1.0]);
    assert_quiet_roots("if(abs(x) < 1, x^2/2, abs(x) - 1/2) = 1/2", &[-1.0, 1.0]);
    assert_quiet_roots("if(x < 0, x, if(x < 1, 2*x, 1 + x)) = 2", &[1.0]);
    let plane = "var x, y in [-3, 3]; if(x < y, x - y, 2*x - 2*y) = 0; x + y = 2";
    assert_roots(plane, &[1.0]);
}

#[test]
fn a_jump_that_ends_at_zero_is_not_proved_to_be_a_root() {
    for equation in ["if(x < 1, x - 1, x - 1 + 1e-30)", "if(x == 1, 1, x - 1)"] {
        let answer = allroots::solve(&read(&format!("var x in [0, 3]; {equation}"))).unwrap();
        assert!(answer.roots().is_empty(), "{answer}");
    }
}

#[test]
fn a_faulty_condition_is_explained() {
    assert_refused("var x in [0, 1]; if(x, 1, 2)", "needs a comparison");
    assert_refused("var x in [0, 1]; if(x < 1, 2)", "two values");
    assert_refused("var x in [0, 1]; if(0 < x < 1, 1, 2)", "one comparison");
}

#[test]
fn special_functions_may_stand_in_a_branch_with_any_order() {
    assert_quiet_roots("if(x > 4, besselk(p, x) + gamma(x), x + 2)", &[-2.0]);
    assert_quiet_roots("if(x > 4, lambertw(-1/x^2, -1), x + 2)", &[-2.0]);
    assert_quiet_roots(
        "param k = -1; if(x > 4, lambertw(-1/x^2, k), x + 2)",
        &[-2.0],
    );
    assert_quiet_roots("if(x < -4, ellipk(x) + besseli(0.5, -x), x - 2)", &[2.0]);
}
