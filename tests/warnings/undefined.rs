//! An operation that is undefined on a part of the domain.

use allroots::{Options, Solver, System};

use crate::{assert_no_warning, assert_one_warning, warnings, warnings_of, warnings_with};

#[test]
fn each_partial_operation_is_quoted_with_its_place() {
    for operation in [
        "sqrt(x)",
        "ln(x)",
        "log2(x + 1)",
        "log10((x))",
        "asin(x + 2)",
        "acos(x - 2)",
        "acosh(x)",
        "atanh(x)",
        "x^(1/3)",
        "(x - 1)^1.5",
        "((x + 1)*2)^(x)",
        "pow(x, 0.5)",
        "sum(i in 1..2, x*i)^0.5",
        "(x + 3)/max(x, 0)",
        "min(x, 0)^-2",
        "log(max(x, 0))",
    ] {
        assert_one_warning(
            &format!("var x in [-2, 2]\n1 + {operation} = 1.25"),
            &format!("undefined: `{operation}` at line 2, column 5 is undefined"),
        );
    }
}

#[test]
fn a_power_comes_with_advice_for_its_exponent() {
    assert_one_warning("var x in [-9, 9]; x^(1/3) = 1", "`cbrt`");
    assert_one_warning("var x in [-9, 9]; param n = 2; x^n = 4", "`const`");
}

#[test]
fn an_end_point_or_a_pole_is_no_part_of_the_domain() {
    for text in [
        "var x in [0, 1]; log(x) = -1",
        "var x in [0.1, 1]; sqrt(x - 0.1) = 0.5",
        "var x in [-1, 1]; sqrt(1 - x^2) + asin(x) + atanh(x) = 1",
        "var x in [-pi/2, pi/2]; sqrt(cos(x)) = 0.5",
        "var x in [-2, 2]; 1/x + tan(x) + 1/abs(x - 1) = 9",
        "var x in [-2, 2]; log(abs(x)) + log(x^2) = 1",
        "var x in [-2, 2]; sqrt(x^2 - 2*x + 1) = 0.5",
        "var x in [1, inf]; log(exp(-x)) = -2",
        "var x in [-2, 2]; const n = 2; x^n + cbrt(x) = 1",
        "var x in [-2, 2]; let unused = sqrt(x); x = 1",
        "angle a; acos(cos(a)) = 1",
    ] {
        assert_no_warning(text);
    }
}

#[test]
fn a_part_that_side_conditions_exclude_needs_no_warning() {
    for rest in [
        "sqrt(x) = 1; x >= 0",
        "log(x) = 0; x > 0",
        "sqrt(x - y) = 1; x >= y",
        "sqrt(x*y) = 1; x in [0, 1]; y >= 0",
        "sqrt(1 - x^2 - y^2) = 0.5; x^2 + y^2 <= 1",
        "sqrt(x) = 1; 1/x > 0",
        "sqrt(x) = 1; sign(x) > -1",
    ] {
        assert_no_warning(&format!("var x, y in [-2, 2]; y = 0.5; {rest}"));
    }
}

#[test]
fn a_part_that_side_conditions_leave_in_is_found() {
    for rest in [
        "sqrt(x) = 1; x >= -1e-9",
        "sqrt(x - y) = 1; x >= 0; y >= 0",
        "sqrt(1 - x^2 - y^2) = 0.5; x^2 + y^2 <= 1.001",
        "x^2 = 1; log(x) <= 1",
        "sqrt(x) = 1; (x + 1)^2 + (y - 1)^2 <= 1e-6",
    ] {
        let text = format!("var x, y in [-2, 2]; y = 0.5; {rest}");
        assert_one_warning(&text, "undefined");
    }
}

#[test]
fn thin_and_far_parts_are_found() {
    for text in [
        "var x in [0, 1]; sqrt(x - 1e-300) = 0.5",
        "var x in [-9, 9]; sqrt((x - 1)^2 - 1e-20) = 1",
        "var x in [-9, 9]; sqrt(x^2 - 2*x + 1 - 1e-10) = 1",
        "var x in [0, 100]; log(sin(x) + 0.999999) = 0",
        "var x in [-inf, inf]; sqrt(1e200 - x) = 1e100",
        "var x in [-inf, inf]; sqrt(x^2 - 2000*x + 999999) = 1",
        "var x, y in [-inf, inf]; sqrt((x - 3)^2 + (y + 7)^2 - 1e-12) = 1; x = 3",
        "var x, y in [-9, 9]; sqrt(x^2 + x*y + y^2 - 3*x + 2.9999) = 1; x = 2",
        "var x in [0.1, 0.1], y in [0, 1]; x = 0.1; sqrt(y - x) = 0.5",
    ] {
        assert_one_warning(text, "undefined");
    }
}

#[test]
fn the_inner_operation_takes_the_blame() {
    assert_one_warning("var x in [-1, 1]; log(1 + sqrt(x)) = 0.5", "`sqrt(x)`");
    let text = "var x in [0, 1]; param a = -1; sqrt(sqrt(a) - x) = 1";
    assert_one_warning(text, "`sqrt(a)`");
}

#[test]
fn a_loop_warns_once_and_many_operations_warn_five_times() {
    let text = "var x[1..50] in [-1, 2]; for i in 1..50: sqrt(x[i]) = 1";
    assert_one_warning(text, "`sqrt(x[i])`");
    let terms = Vec::from_iter((1..9).map(|i| format!("sqrt(x - {i})")));
    let text = format!("var x in [0, 9]; {} = 15", terms.join(" + "));
    assert_eq!(warnings(&text).len(), 5);
}

#[test]
fn each_solve_is_judged_by_its_own_parameters() {
    let text = "var x in [0, 9]; param a = 0, b = 1, least = 0; sqrt(x - a) = 1/b; x >= least";
    let solver = Solver::new(&text.parse().unwrap()).unwrap();
    let with = |a: f64, b: f64, least: f64| {
        let options = Options::new().param("a", a).param("b", b);
        warnings_with(&solver, options.param("least", least)).concat()
    };
    assert_eq!(with(0.0, 1.0, 0.0), "");
    assert!(with(1.0, 1.0, 0.0).contains("`sqrt(x - a)`"));
    assert_eq!(with(1.0, 1.0, 1.0), "");
    assert!(with(0.0, 0.0, 0.0).contains("`1/b`"));
}

#[test]
fn a_built_system_has_the_text_alone() {
    let mut builder = System::builder();
    let x = builder.var("x", -2.0, 2.0);
    builder.equation((x - 1.0).sqrt() - 0.5);
    let found = warnings_of(&builder.build().unwrap());
    assert!(found[0].starts_with("undefined: `sqrt(x - 1)` is undefined"));
}

#[test]
fn constant_at_a_pole_and_an_irrational_order_are_warned_of() {
    assert_one_warning("var x in [-9, 9]; x = gamma(0)", "as at a pole");
    assert_one_warning("var x in [-9, 9]; besselj(sqrt(2), x) = 0.2", "is negative");
    assert_no_warning("var x in [-9, 9]; besselj(sqrt(4), x) = gamma(0.5)");
}
