//! Interval parameters, which spread each root over a box.

use std::f64::consts::PI;

use crate::support::*;

#[test]
fn search_does_not_stall_inside_the_spread_of_a_parameter() {
    for (system, count) in [
        ("x, y in [-4, 4]; x + p = 1; sin(y - x) = 0", 2),
        ("x, y in [-4, 4]; exp(x) = 2 + p; cos(3*y + x) = 0.2", 8),
        ("x, y, z in [-4, 4]; x + z = p; x = z; sin(y - x) = 0", 3),
        (
            "x, y, u, v, w in [-4, 4]; w = x; v = x; u = x; x + p = 1; sin(y - w) = 0",
            2,
        ),
    ] {
        let answer = solve(&format!("const p in [-0.01, 0.01]; var {system}"));
        assert!(answer.is_complete(), "{system}: {answer}");
        assert_eq!(answer.roots().len(), count, "{system}");
        assert!(answer.stats().boxes < 500, "{system}: {:?}", answer.stats());
    }
}

#[test]
fn hole_that_a_parameter_spreads_is_given_up_soon() {
    let text = "const p in [-0.01, 0.01]; var x, y in [-9, 9]
        let u = x - y^3; (u - 2)*exp(u)/(u - 2) = 0; (y + p - 1)*(y + p + 2) = 0";
    let answer = solve(text);
    assert!(
        answer.roots().is_empty() && answer.undecided().len() <= 2,
        "{answer}"
    );
    assert!(answer.stats().boxes < 20_000, "{:?}", answer.stats());
}

#[test]
fn boxes_hold_the_roots_for_both_ends_of_a_parameter() {
    let text = "const p in [-0.01, 0.01]; var x, y in [-4, 4]; x + p = 1; sin(y - x) = 0";
    let answer = solve(text);
    for x in [0.99, 1.01] {
        assert_proved(&answer, &[[x, x - PI], [x, x]]);
    }
}
