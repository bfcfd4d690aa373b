use std::f64::consts::{FRAC_PI_2, PI, TAU};

use allroots::{Answer, System};

use crate::has_root;

fn split(text: &str) -> Result<System, allroots::Error> {
    text.parse::<System>().unwrap().split_complex()
}

fn solve(text: &str) -> Answer {
    allroots::solve(&split(text).unwrap()).unwrap()
}

#[test]
fn unity_has_five_fifth_roots() {
    let answer = solve("var z in [-2, 2]; z^5 = 1");
    assert!(answer.is_complete());
    assert_eq!(answer.roots().len(), 5);
    for k in 0..5 {
        let angle = TAU * f64::from(k) / 5.0;
        assert!(has_root(&answer, &[angle.cos(), angle.sin()]));
    }
}

#[test]
fn exponential_has_six_fixed_points_within_twenty() {
    let answer = solve("var z in [-20, 20]; exp(z) = z");
    assert!(answer.is_complete());
    assert_eq!(answer.roots().len(), 6);
    assert!(has_root(
        &answer,
        &[0.318_131_505_204_764, 1.337_235_701_430_689]
    ));
}

#[test]
fn each_function_splits_into_the_right_parts() {
    let acosh_2 = 2_f64.acosh();
    let atanh_half = 0.5_f64.atanh();
    for (equation, root) in [
        ("sin(z) = 2", [FRAC_PI_2, acosh_2]),
        ("cos(z) = -2", [PI, acosh_2]),
        ("cosh(z) = -2", [acosh_2, PI]),
        ("sinh(z)^2 = -4", [acosh_2, FRAC_PI_2]),
        ("tanh(z) = 2", [atanh_half, FRAC_PI_2]),
        ("tan(z)^2 = -0.25", [PI, atanh_half]),
        ("3^z = -3", [1.0, PI / 3_f64.ln()]),
        ("z + 5/z = 2*z^0", [1.0, 2.0]),
        ("z^-4 = -0.25", [1.0, 1.0]),
    ] {
        let answer = solve(&format!("var z in [0.5, 3.5]; {equation}"));
        assert!(has_root(&answer, &root), "{equation}");
    }
}

#[test]
fn identities_hold_off_the_axes() {
    let nought = "cos(z)^2 + sin(z)^2 - 1 + cosh(z) + sinh(z) - exp(z)";
    let answer = solve(&format!("var z in [0.9, 1.1]; {nought} + (z - 1)^2 = -1"));
    assert!(has_root(&answer, &[1.0, 1.0]));
}

#[test]
fn pole_that_cancels_is_not_a_root() {
    assert!(solve("var z in [-1, 1]; z*z/z").roots().is_empty());
}

#[test]
fn unknown_can_stand_for_the_imaginary_unit() {
    let answer = solve("var i in [-0.5, 2]; var z in [-3, 3]; i^2 = -1; z^2 = 2*i");
    assert_eq!(answer.roots().len(), 2);
    assert!(has_root(&answer, &[0.0, 1.0, -1.0, -1.0]));
}

#[test]
fn what_cannot_be_split_is_named() {
    for (system, named) in [
        ("var z in [1, 2]; log(z) = 1", "`log`"),
        ("var z in [1, 2]; max(z, 1) = 1", "`max`"),
        ("var z in [1, 2]; z^0.5 = 1", "`^`"),
        ("var z in [1, 2]; z = sqrt(-1)", "`sqrt`"),
        ("var z in [1, 2]; z = 1; z >= 0", "constraint 2"),
        ("angle a; sin(a) = 2", "the angle `a`"),
    ] {
        let message = split(system).unwrap_err().to_string();
        assert!(message.contains(named), "{message}");
    }
}

#[test]
fn function_of_a_parameter_that_is_not_real_is_an_error() {
    let system: allroots::System = "var z in [-2, 2]; param p = -1; z = sqrt(p)"
        .parse()
        .unwrap();
    let error = allroots::solve(&system.split_complex().unwrap()).unwrap_err();
    assert!(error.to_string().contains("no real value"), "{error}");
}
