//! Equations with special functions.

use allroots::System;

use crate::support::{assert_no_root, assert_root_count};

#[test]
fn zeros_of_bessel_functions_of_any_order_are_counted() {
    assert_root_count("var x in [0, 100]; besselj(0, x) = 0", 32);
    assert_root_count("var x in [1, 20]; jv(-1/2, x) = 0", 6);
    assert_root_count("param n = 1/3; var x in [1, 10]; besselj(n, x) = 0", 3);
    assert_root_count("var x in [0.5, 30]; diff(besselj(3, x), x) = 0", 8);
    assert_root_count("var x in [1, 1040]; besselj(1000, x) = 0", 2);
}

#[test]
fn tail_that_underflows_has_no_zero() {
    assert_no_root("var x in [0, 1000]; airyai(x) = 0");
    assert_no_root("var x in [1, 5000]; besselk(2, x) = 0");
    assert_root_count("var x in [-inf, inf]; erfc(x) = 1e-200", 1);
}

#[test]
fn limit_that_doubles_round_to_is_not_reached() {
    assert_no_root("var x in [0, 30]; erf(x) = 1");
    assert_no_root("var x in [0, 50]; normcdf(x) = 1");
}

#[test]
fn zero_of_a_bessel_function_at_the_origin_is_proved() {
    assert_root_count("var x in [0, 20]; besselj(2.3, x) = 0", 6);
    assert_root_count("var x in [-30, 30]; besselj(20, x) = 0", 5);
    assert_root_count("var x in [0, 9]; besseli(0.5, x) = 0", 1);
}

#[test]
fn roots_between_poles_are_proved() {
    assert_root_count("var x in [-2.9, 5]; digamma(x) = 0", 4);
    assert_root_count("var x in [-2, 5]; gamma(x) = 3", 4);
}

#[test]
fn order_that_varies_or_is_too_large_is_refused() {
    for (equation, message) in [
        ("besselj(x, 3) = 0", "depends on a variable"),
        ("besselj(1001, x) = 0", "from -1000 to 1000"),
        ("param n = 1; diff(jv(n, x), n) = 0", "by its order"),
        ("lambertw(x, 1) = 0", "an integer from -1 to 0"),
    ] {
        let error = format!("var x in [1, 2]; {equation}").parse::<System>();
        assert!(error.unwrap_err().to_string().contains(message));
    }
}

#[test]
fn minibex_is_said_to_lack_them() {
    let system: System = "var x in [1, 2]; erf(x) = jv(0, x)".parse().unwrap();
    let error = system.try_to_minibex().unwrap_err().to_string();
    assert!(error.contains("`besselj`") && error.contains("`erf`"));
}
