//! RealPaver's language.

use crate::support::{assert_refused, body, printed};

fn with_x(constraints: &str) -> String {
    format!("Variables x in [0, 1];\nConstraints x == 1,\n{constraints};")
}

#[test]
fn sections_come_in_any_order_and_repeat() {
    let text = "Variables x in [-inf, +inf] tol(0., 1e-3); # first
                Constants a = 2, b = a*PI;
                Functions f(a, t) = a*sqr(t);
                Constraints f(3, x) == a;
                Variables y real in [0, b] tol 1e-2A;
                Aliases s = |x - |y||;
                Constraints s == sgn(y), pow(y, 3) <= log(x);";
    let expected = "const b = 2*pi\nvar x in [-inf, inf]\nvar y in [0, b]\nlet s = abs(x - abs(y))\n\
                    3*x^2 = 2\ns = sign(y)\ny^3 <= log(x)\n";
    assert_eq!(printed(text), expected);
}

#[test]
fn power_groups_to_the_right_and_a_sign_takes_one_factor() {
    assert_eq!(
        body(&with_x("x == 2^3^2, x == 2^-1*3"))[1..],
        ["x = 512", "x = 1.5"]
    );
}

#[test]
fn membership_is_side_conditions_or_for_a_point_an_equation() {
    let expected = ["2*x >= 1", "2*x <= 3", "x <= 4", "x = 5"];
    assert_eq!(
        body(&with_x("2*x in [1, 3], x in [-inf, 4], x in [5, 5.0]"))[1..],
        expected
    );
    assert_refused(&with_x("x in [2, 1]"), "reversed");
}

#[test]
fn an_interval_constant_is_one_unknown_value() {
    let text = "Constants c = [1, 2]; Variables x in [0, c]; Constraints x*c == c;";
    assert_eq!(
        printed(text),
        "var x in [0, 2]\nconst c in [1, 2]\nx*c = c\n"
    );
}

#[test]
fn what_is_not_root_finding_is_named_with_its_line() {
    for (rest, words) in [
        ("x >= 0 -> x == 1", "conditional constraints"),
        ("table({x}, {1, 2})", "`table` constraints"),
        ("piecewise(x, {[0, 1]: x == 1})", "`piecewise` constraints"),
        ("x >= 0; Objectives MIN x", "`Objectives`"),
        (
            "x >= 0; Variables n integer in [0, 9]",
            "`integer` variables",
        ),
        ("x >= 0; Variables b binary", "`binary` variables"),
        ("x >= 0; Variables y in {1, 2}", "a set of values"),
    ] {
        assert_eq!(assert_refused(&with_x(rest), words), Some(3));
    }
}
