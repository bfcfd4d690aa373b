//! The small functions, and the spellings of other tools.

use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_3, FRAC_PI_6, LN_2, PI};

use crate::support::{assert_refused, assert_roots, expression, read};

#[test]
fn reciprocal_functions_have_their_roots_and_none_at_a_pole() {
    assert_roots("var x in [-1, 5]; cot(x) = 0", &[FRAC_PI_2, 1.5 * PI]);
    assert_roots("var x in [-2, 2]; sec(x) = 2", &[-FRAC_PI_3, FRAC_PI_3]);
    assert_roots("var x in [-1, 2]; csc(x) = 2", &[FRAC_PI_6]);
    assert_roots("var x in [-3, 3]; coth(x) = 5/3", &[LN_2]);
    assert_roots("var x in [-3, 3]; sech(x) = 0.8", &[-LN_2, LN_2]);
    assert_roots("var x in [-3, 3]; csch(x) = 4/3", &[LN_2]);
    assert_roots("var x in [-9, 9]; hypot(x, 3) = 5", &[-4.0, 4.0]);
}

#[test]
fn degrees_and_roundings_of_numbers_are_exact() {
    let cases = [
        ("sind(180)", "0"),
        ("sind(-30)", "-0.5"),
        ("cosd(420)", "0.5"),
        ("tand(135)", "-1"),
        ("tand(270)", "1/0"),
        ("floor(0.1*10)", "1"),
        ("ceil(-1.5)", "-1"),
        ("round(2.5) - round(-0.5)", "4"),
        ("mod(-0.7, 0.1) + mod(-1, 3)", "2"),
    ];
    for (text, value) in cases {
        assert_eq!(expression(text), value);
    }
    assert_roots("var x in [0, 360]; sind(x) = 0.5", &[30.0, 150.0]);
    assert_roots("var x in [0, 360]; tand(x) = 1", &[45.0, 225.0]);
}

#[test]
fn expm1_and_log1p_keep_tiny_roots_accurate() {
    assert_roots("var x in [-1, 1]; expm1(x) = 1e-25", &[1e-25]);
    let warnings = assert_roots("var x in [-2, 1]; log1p(x) = 1e-25", &[1e-25]);
    assert_eq!(warnings, ["undefined"]);
}

#[test]
fn steps_that_pass_over_zero_are_no_roots() {
    assert_roots("var x in [-9, 9]; floor(x) = 0.5", &[]);
    assert_roots("var x in [-9, 9]; x + floor(x) = 2.5", &[1.5]);
    assert_roots("var x in [-9, 9]; x + ceil(x) = 2.5", &[]);
    assert_roots("var x in [-9, 9]; x + round(x) = -2.25", &[-1.25]);
    assert_roots("var x in [-1.9, 2]; mod(x, 1.5) = 1", &[-0.5, 1.0]);
}

#[test]
fn names_of_new_functions_stay_free() {
    assert_roots("var floor in [0, 9]; floor + floor(floor) = 2.5", &[1.5]);
    assert_roots(
        "var if in [0, 9]; let mod = 2; if(if < 5, if, 9) = mod",
        &[2.0],
    );
    let minibex = "Variables cot[2] in [0, 9]; Constraints cot(1) = 3; cot(2) = 1; end";
    assert_roots(minibex, &[3.0]);
}

#[test]
fn spellings_of_numpy_and_matlab_are_read_where_they_mean_the_same() {
    assert_eq!(expression("np.sin(x).^2 ./ math.pi"), "sin(x)^2/pi");
    assert_eq!(expression("numpy.maximum(x.*2, 1./x)"), "max(x*2, 1/x)");
    assert!(assert_roots("var x in [0, 9]; x = np.e", &[E]).is_empty());
    assert_refused("var x in [0, 1]; np.sinc(x)", "`sinc(pi*x)`");
    assert_refused("var x in [0, 1]; np.round(x)", "even");
    assert_refused("var np.x in [0, 1]", "cannot be declared");
}

#[test]
fn conversion_refuses_by_name_what_minibex_lacks() {
    let error = read("var x in [0, 2]; if(x < 1, x, 2) = 0.5").try_to_minibex();
    assert!(error.unwrap_err().to_string().contains("has no `if`"));
    let system = read("var x in [0.1, 9]; x + round(x) + log1p(0*x) = 2.25");
    assert_roots(&system.try_to_minibex().unwrap().text, &[1.25]);
}
