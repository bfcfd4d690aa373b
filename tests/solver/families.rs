//! Trivial families of solutions, and the strict side conditions that leave them out.

use allroots::Reason;

use crate::support::*;

#[test]
fn strict_condition_removes_a_family_on_its_edge() {
    for (equations, root) in [
        ("x^2 = y^2; x^3 - x = y^3 - y; x < y", [-1.0, 1.0]),
        ("x^2 = y^2; x^3 - x = y^3 - y; y < x", [1.0, -1.0]),
        ("x*(y - 1) = 0; sin(x)*(x - y) = 0; x > 0", [1.0, 1.0]),
        ("x*y = x; x*(x - 2) = 0; abs(x) > 0", [2.0, 1.0]),
        (
            "(x + y - 1)*(x - 2) = 0; (x + y - 1)*(y - 1) = 0; x + y > 1",
            [2.0, 1.0],
        ),
        (
            "param p = 0.5; (x - p)*(y - 1) = 0; x^2 - 2*x = p^2 - 2*p; x > p",
            [1.5, 1.0],
        ),
    ] {
        assert_roots(&format!("var x, y in [-3, 3]; {equations}"), &[root]);
    }
}

#[test]
fn family_is_removed_where_only_a_difference_of_equations_vanishes_on_it() {
    let text = "var a, b, m in [-3, 3]; m = a^2; 2*m = 2*b^2; (a - b)*(m - 1) = 0; a < b";
    assert_roots(text, &[[-1.0, 1.0, 1.0]]);
}

#[test]
fn common_tangent_leaves_only_the_points_where_its_branch_meets_the_family() {
    let answer = solve(
        "var a, b in [-3, 3]; var m in [-5, 5]; m = a^3 - a; m = b^3 - b
         (b^4 - a^4)/4 - (b^2 - a^2)/2 = m*(b - a); a < b",
    );
    assert_proved(&answer, &[[-1.0, 1.0, 0.0]]);
    assert!(answer.undecided().len() <= 2, "{answer}");
    let mut sides = answer.undecided().iter().flat_map(|it| it.bounds());
    assert!(sides.all(|side| side.width() < 0.01), "{answer}");
}

#[test]
fn root_just_off_the_edge_is_kept() {
    for gap in [1e-3, 1e-9, 1e-40] {
        let equations = format!("x*(x - {gap:e}) = 0; x*(y - 1) = 0; x > 0");
        let answer = solve(&format!("var x, y in [-3, 3]; {equations}"));
        assert!(is_accounted_for(&answer, &[gap, 1.0]), "{answer}");
    }
}

#[test]
fn equation_that_only_nearly_vanishes_on_the_edge_keeps_its_root() {
    let answer = solve("var x, y in [0, 3]; x - y + 1e-40 = 0; x + y = 2; x < y");
    assert!(is_accounted_for(&answer, &[1.0, 1.0]), "{answer}");
}

#[test]
fn pole_between_a_root_and_the_edge_does_not_hide_the_root() {
    assert_root_count("var x in [-1, 4]; tan(x) = 0; x > 0", 1);
    assert_roots("var x in [-1, 4]; x - 1/(x - 1) = 1; x > 0", &[[2.0]]);
}

#[test]
fn family_on_the_edge_of_a_weak_condition_stays_and_is_named() {
    for (equations, family) in [
        ("x = y; exp(x) = exp(y); x <= y", "have x = y;"),
        ("x*(y^2 + 1) = 0; x*exp(y) = 0; x >= 0", "have x = 0;"),
    ] {
        let text = format!("var x, y in [-1, 2]; {equations}");
        let answer = assert_one_region(&text, Reason::NotIsolated, &[0.0, 0.0]);
        assert!(answer.to_string().contains(family), "{answer}");
    }
}

#[test]
fn circle_is_given_no_name() {
    let text = "var x, y in [-2, 2]; x^2 + y^2 = 1; 2*x^2 + 2*y^2 = 2";
    let answer = assert_one_region(text, Reason::NotIsolated, &[1.0, 0.0]);
    assert!(!answer.to_string().contains("side condition"), "{answer}");
}
