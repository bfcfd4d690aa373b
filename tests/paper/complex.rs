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
        ("var z in [1, 2]; asin(z) = 1", "`asin`"),
        ("var z in [1, 2]; max(z, 1) = 1", "`max`"),
        ("var z in [1, 2]; if(z < 1, z, 2) = 1", "`if`"),
        ("var z in [1, 2]; z = acos(2)", "`acos`"),
        ("var z in [1, 2]; z = 1; z >= 0", "constraint 2"),
        ("angle a; sin(a) = 2", "the angle `a`"),
    ] {
        let message = split(system).unwrap_err().to_string();
        assert!(message.contains(named), "{message}");
    }
}

#[test]
fn function_of_a_parameter_that_is_not_real_is_an_error() {
    let system: allroots::System = "var z in [-2, 2]; param p = -1; z = acosh(p)"
        .parse()
        .unwrap();
    let error = allroots::solve(&system.split_complex().unwrap()).unwrap_err();
    assert!(error.to_string().contains("no real value"), "{error}");
}

#[track_caller]
fn assert_complex_roots(text: &str, roots: &[[f64; 2]]) {
    let printed = text.parse::<System>().unwrap().to_string();
    for answer in [solve(text), solve(&printed)] {
        assert_eq!(answer.roots().len(), roots.len(), "{text}: {answer}");
        assert!(roots.iter().all(|root| has_root(&answer, root)), "{answer}");
    }
}

#[test]
fn imaginary_unit_has_several_spellings_and_needs_a_complex_search() {
    for unit in ["i", "I", "1j", "1i", "sqrt(-1)", "0.5e1j/5"] {
        assert_complex_roots(
            &format!("z^2 = 2*{unit}; var z in [-3, 3]"),
            &[[1.0, 1.0], [-1.0, -1.0]],
        );
    }
    assert_complex_roots("const c = (1 + i)^2; z = c + 3", &[[3.0, 2.0]]);
    let error = allroots::solve(&"var x in [0, 1]; x = i".parse().unwrap()).unwrap_err();
    assert!(
        error.to_string().contains("`i` at line 1, column 22"),
        "{error}"
    );
    assert!(
        "var x in [0, 1]; const j = 3; x = 2j"
            .parse::<System>()
            .is_err()
    );
    assert!(
        "var x in [0, 1]; sum(i in 1..2, x^i) = i"
            .parse::<System>()
            .is_err()
    );
}

#[test]
fn roots_logarithms_and_powers_are_principal() {
    for (equation, roots) in [
        ("sqrt(z) = 1 - i", &[[0.0, -2.0]][..]),
        ("sqrt(z) = -1 + i", &[]),
        ("sqrt(z) = 2", &[[4.0, 0.0]]),
        ("log(z) = pi/2*i", &[[0.0, 1.0]]),
        ("log(z) = 4*i", &[]),
        ("z^1.5 = 8", &[[4.0, 0.0]]),
        ("z = (-8)^(1/3)", &[[1.0, 3_f64.sqrt()]]),
        ("param p = -4; z = sqrt(p) + log(p/4)", &[[0.0, 2.0 + PI]]),
    ] {
        let domain = "var z in [-1.5, 5] + [-6, 6]*i";
        assert_complex_roots(&format!("{domain}; {equation}"), roots);
    }
    assert_complex_roots(
        "var z in [-2, 2] + [0.5, 2]*i; z^i = exp(-pi/2)",
        &[[0.0, 1.0]],
    );
}

#[test]
fn branch_point_that_is_a_root_is_not_lost() {
    let answer = solve("var z in [-0.1, 0.1]; sqrt(z) = 9*z^3");
    assert!(
        answer.undecided()[0]
            .bounds()
            .iter()
            .all(|it| it.contains(0.0))
    );
    assert_complex_roots("var z in [-0.1, 0.1]; z^(1 + i) = 0", &[[0.0, 0.0]]);
}

#[test]
fn each_part_may_have_its_own_range() {
    assert_complex_roots(
        "var z in [0.1, inf] + i*[-inf, 0]; z^3 = -8",
        &[[1.0, -(3_f64.sqrt())]],
    );
    let half_plane = split("var z in [1, 2] + [-1, 1]*i; z = 1.5").unwrap();
    assert!(half_plane.warnings().is_empty());
}

#[test]
fn complex_parameter_can_be_set() {
    let system = split("var z in [-3, 3]; param c = 1 + 2j, k = 2; k*z = c").unwrap();
    let solver = allroots::Solver::new(&system).unwrap();
    assert!(has_root(&solver.solve().unwrap(), &[0.5, 1.0]));
    for (value, root) in [("4 - 1j", [2.0, -0.5]), ("3", [1.5, 0.0])] {
        let answer = solver.solve_with(&allroots::Options::new().param_text("c", value));
        assert!(has_root(&answer.unwrap(), &root));
    }
}
