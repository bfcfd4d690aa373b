//! What the statements and expressions of `.eqs` mean.

use crate::support::{assert_refused, body, expression, printed, read};

#[test]
fn every_kind_of_statement_is_kept() {
    let text = "\
angle a, b
var x in [-inf, 2*pi]
param p = 1.2
param q in [1, 2]
const c in [0.9, 1.1]
let r = a + b
c*cos(r) = p
sin(a) = q*x
sin(b) = x
implied cos(a)^2 = 1 - (q*x)^2
x > 0
b <= 1
";
    assert_eq!(printed(text), text);
}

#[test]
fn power_binds_tighter_than_minus_and_to_the_right() {
    assert_eq!(expression("-2^2"), "-4");
    assert_eq!(expression("2^3^2"), "512");
    assert_eq!(expression("2^-2*8"), "2");
    assert_eq!(expression("2^-1^2"), "0.5");
}

#[test]
fn sums_and_products_group_to_the_left() {
    assert_eq!(expression("10 - 3 - 2"), "5");
    assert_eq!(expression("12/3/2"), "2");
    assert_eq!(expression("12/-2*3"), "-18");
    assert_eq!(expression("1 + 2*3"), "7");
}

#[test]
fn decimals_are_exact() {
    assert_eq!(expression("0.1 + 0.2"), "0.3");
    assert_eq!(expression("1 + 1e-30"), "1.000000000000000000000000000001");
    assert_eq!(expression("00120.500e-2"), "1.205");
    assert_eq!(expression("0e999999999"), "0");
}

#[test]
fn an_integer_exponent_may_be_typed_as_a_decimal() {
    assert_eq!(expression("(-3)^2.0"), "9");
    assert_eq!(expression("(-8)^(1/3)"), "(-8)^(1/3)");
}

#[test]
fn nothing_is_simplified_that_would_enlarge_the_domain() {
    for text in ["0*log(x)", "x/x", "sqrt(x)^2", "exp(log(x))", "log(x)^0"] {
        assert_eq!(expression(text), text);
    }
}

#[test]
fn a_bare_expression_equals_zero() {
    assert_eq!(
        body("var x, y in [0, 1]\nx - y\n-x + 1"),
        ["x - y = 0", "-x + 1 = 0"]
    );
}

#[test]
fn a_line_goes_on_after_an_operator_or_in_a_bracket() {
    let text = "var x in [0,\n 1]\nx + # more\n\n (1\n - x) =\n 2";
    assert_eq!(body(text), ["x + (1 - x) = 2"]);
}

#[test]
fn variables_may_be_declared_after_their_use() {
    let text = "let s = y + x\ns = 1; x = y\nlet top = 2\nvar y in [0, top], x in [0, 1]";
    assert_eq!(read(text).variables().collect::<Vec<_>>(), ["y", "x"]);
    assert_eq!(body(text), ["let s = y + x", "s = 1", "x = y"]);
}

#[test]
fn e_is_eulers_number_only_if_it_is_declared_nowhere() {
    assert_eq!(expression("e"), "exp(1)");
    assert_eq!(body("var x in [0, 1]; x = e; const e = 2"), ["x = 2"]);
    assert_refused(
        "const a = e; const e = 2; var x in [0, 1]; x = a",
        "`e` has no value yet",
    );
}

#[test]
fn keywords_are_free_as_names_but_functions_are_not() {
    assert_eq!(
        body("var angle, sum in [0, 1]; angle = 1; sum - 1"),
        ["angle = 1", "sum - 1 = 0"]
    );
    assert_refused("var sin in [0, 1]", "`sin` is built in");
    assert_refused("const pi = 3.14", "`pi` is built in");
}

#[test]
fn membership_of_an_interval_is_two_side_conditions() {
    assert_eq!(
        body("var x in [0, 9]; x = 1; 2*x in [1, 3]"),
        ["x = 1", "2*x >= 1", "2*x <= 3"]
    );
}

#[test]
fn min_and_max_take_two_arguments_or_more() {
    assert_eq!(expression("max(1, 3, 2) + min(4,5)"), "7");
    assert_refused("var x in [0, 1]; x = max(x)", "takes 2 arguments, not 1");
}
