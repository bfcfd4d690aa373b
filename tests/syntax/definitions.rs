//! Functions of the file's own, `diff`, and files that declare no variable.

use std::f64::consts::{E, FRAC_PI_2, SQRT_2};

use crate::support::{assert_refused, assert_roots, expression, printed, read};

#[test]
fn a_function_has_its_own_arguments_and_sees_the_files_names() {
    let text = "let s = x; let a = g(2, 1), g(v, x) = v*x + s; var x in [-9, 9]; a = 5";
    assert_roots(text, &[3.0]);
    assert_roots(
        "let cot(t) = 2*t; const c = cot(2); var x in [0, c]; cot(x) = 1",
        &[0.5],
    );
    assert_refused(
        "let f(t) = f(t); var x in [0, 1]; f(x)",
        "cannot call itself",
    );
    assert_refused("let f(t) = t; var x in [0, 1]; f(x, 1)", "takes 1 argument");
}

#[test]
fn a_definition_without_let_gets_a_hint() {
    assert_refused("var x in [0, 1]; p(v) = v^2; p(x) = 1", "`let p(v) = ...`");
    assert_refused("var x in [0, 1]; sqrtt(x) = x", "did you mean `sqrt`?");
}

#[test]
fn a_real_function_is_not_taken_for_a_slip() {
    for name in ["acot", "asind", "erfi", "sinpi", "exp2", "fmod"] {
        assert_refused(&format!("var x in [0, 1]; {name}(x) = 1"), "not supported");
    }
}

#[test]
fn diff_is_by_a_variable_or_a_parameter_to_any_order() {
    assert_roots("var x in [-3, 3]; diff(x^3 - 6*x, x)", &[-SQRT_2, SQRT_2]);
    assert_roots("var x in [1, 3]; diff(sin(x), x, 3)", &[FRAC_PI_2]);
    assert_roots("var x in [-3, 3]; param p = 2; diff(p^2*x, p) = 1", &[0.25]);
    assert_roots(
        "var x, y in [-3, 3]; diff(diff(x^2*y^2, x), y) = 8; y = 1",
        &[2.0],
    );
    assert_eq!(expression("diff(pi, x)"), "0");
    assert_refused("var x in [0, 1]; diff(x, 2*x)", "a variable or a parameter");
    assert_refused("var x in [0, 1]; diff(x, x, 0.5)", "an integer");
    assert_refused(
        "var x in [0, 1]; param v = 1; diff(besselj(v, x), v)",
        "by its order",
    );
    assert_roots(
        "var x in [1, 3]; diff(besselj(1, x), x)",
        &[1.841_183_781_340_659],
    );
}

#[test]
fn diff_by_an_argument_is_partial() {
    assert_roots(
        "var x in [-9, 9]; let g(v) = diff(v*x, v); g(x) = 2",
        &[2.0],
    );
    assert_roots(
        "var x in [-9, 9]; let g(v, n) = diff(v^3, v, n); g(-2, 2) = 6*x",
        &[-2.0],
    );
    let commented = "var x in [0, 9]; let g(a, b) = diff(a^2*b, # by the first\n a); g(x, x) = 8";
    assert_roots(commented, &[2.0]);
    assert_roots(
        "var x in [0, 9]; let g(x) = diff(sum(k in 1..2, x^k), x); g(2*x) = 5",
        &[1.0],
    );
}

#[test]
fn diff_by_a_variable_goes_through_an_argument() {
    assert_roots(
        "var x in [0, 9]; let g(u) = diff(max(-1, u), x); g(x^2) = 6",
        &[3.0],
    );
}

#[test]
fn diff_that_could_mean_two_things_is_refused() {
    for text in [
        "let y = x^3 - x; let slope(x) = diff(y, x); slope(x) = 0",
        "let y = x^3 - x; let slope(t) = diff(y, t); slope(x) = 0",
        "let y = x^3 - x; let slope(x) = diff(x*y, x); slope(2) = x",
        "let D(f, x) = diff(f, x); D(x^2, x) = 1",
        "let g(t) = diff(t*x^2, x); g(x) = 2",
        "let g(u) = diff(u^2, u) + diff(u, x); g(x^2) = 1",
    ] {
        assert_refused(&format!("var x in [-2, 2]; {text}"), "by an argument or by");
    }
}

#[test]
fn diff_is_undefined_where_its_function_is() {
    for (equation, roots) in [
        ("diff(log(x), x) = -1", &[][..]),
        ("diff(log(x), x, 2) = -1", &[1.0]),
        ("diff(x^2 + log(y), x) = 2; y = -1; var y in [-3, 3]", &[]),
        ("diff(log(x)/x, x)", &[E]),
    ] {
        let text = format!("var x in [-3, 3]; {equation}");
        assert_eq!(assert_roots(&text, roots), ["undefined"]);
        assert_roots(&printed(&text), roots);
    }
}

#[test]
fn diff_has_no_root_at_a_kink_or_a_jump() {
    for function in [
        "abs(x - 1)",
        "max(x, 2 - x)",
        "(x - 1)^2 + sign(x - 1)",
        "(x - 1)^2 + floor(x)",
        "(x - 1.5)^2 + round(x)",
        "(x - 1)^2 + if(x < 1, 0, 1)",
        "if(x < 1, x, 1 + (x - 1)^2)",
    ] {
        let system = read(&format!("var x in [0.3, 1.9]; diff({function}, x)"));
        let answer = allroots::solve(&system).unwrap();
        assert!(answer.roots().is_empty(), "{function}");
        assert_eq!(answer.warnings()[0].code(), "not-differentiable");
    }
}

#[test]
fn diff_follows_the_branch_that_is_taken() {
    let pieces = "var x in [-3, 3]; diff(if(x > 0, x - log(x), (x + 2)^2), x) = 0; x^2 > 0.01";
    assert_roots(pieces, &[-2.0, 1.0]);
    let smooth = "var x in [-3, 3]; diff(if(x < 0, x^2, 2*x^2), x)";
    assert!(assert_roots(smooth, &[0.0]).is_empty());
}

#[test]
fn free_names_are_the_unknowns_in_order_of_first_use() {
    assert_roots("x^2 = 2", &[-SQRT_2, SQRT_2]);
    let system = read("const c = 2; let f(t) = t*b; f(gamma) = c*pi; sum(k in 1..2, b^k) = 6");
    assert_eq!(Vec::from_iter(system.variables()), ["b", "gamma"]);
    assert_roots("i + v = 4; v = 3*i", &[1.0]);
    assert_refused("a*x^2 = 2", "`a`, `x`");
    assert_refused("x = 1; x^2 = 1", "2 equations");
    assert_refused("var x in [0, 1]; x = a; a = 1", "unknown name `a`");
}
