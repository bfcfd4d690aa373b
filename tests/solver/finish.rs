//! Roots that intervals alone cannot prove, their near misses, poles and overflow.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use allroots::{Answer, Flaw, Reason, Verifier, VerifyError};

use crate::support::*;

/// These are all the roots, with these multiplicities, and the verifier agrees.
#[track_caller]
fn assert_finished<const N: usize>(
    text: &str,
    roots: &[[f64; N]],
    counts: &[Option<u32>],
) -> Answer {
    let answer = assert_roots(text, roots);
    let found = Vec::from_iter(answer.roots().iter().map(|it| it.multiplicity()));
    assert_eq!(found, counts, "{text}");
    let outcome = Verifier::new(&text.parse().unwrap()).verify(&answer);
    assert!(outcome.is_ok(), "{text}: {outcome:?}");
    answer
}

#[test]
fn repeated_factor_gives_its_multiplicity_however_it_is_written() {
    let pair = [[-SQRT_2], [SQRT_2]];
    assert_finished(
        "var x in [-5, 5]; (x^2 - 2)^2*exp(x) = 0",
        &pair,
        &[Some(2); 2],
    );
    assert_finished(
        "var x in [-5, 5]; x^6 - 6*x^4 + 12*x^2 = 8",
        &pair,
        &[Some(3); 2],
    );
    assert_finished("var x in [-5, 5]; abs(x^2 - 2) = 0", &pair, &[None; 2]);
    let text = "var x in [0, 1]; 9*sin(x)^2 + 1 = 6*sin(x)";
    assert_finished(text, &[[0.3398369094541219]], &[Some(2)]);
    let text = "var x, y in [0, 2]; (x^2 + y^2 - 4)^2 = 0; (x - y)^3 = 0";
    assert_finished(text, &[[SQRT_2; 2]], &[Some(6)]);
}

#[test]
fn multiple_root_at_an_exact_point_is_proved() {
    assert_finished("var x in [-1, 1]; tan(x) = x", &[[0.0]], &[Some(3)]);
    assert_finished("var x in [0, 3]; sin(x) = 1", &[[FRAC_PI_2]], &[Some(2)]);
    assert_finished("var x in [-1, 2]; cos(x)*cosh(x) = 1", &[[0.0]], &[Some(4)]);
    assert_finished("var x in [0, 5]; x*exp(-x) = 1/e", &[[1.0]], &[Some(2)]);
    assert_finished("var x in [-1, 1]; x*sin(x) = 0", &[[0.0]], &[Some(2)]);
    assert_finished("angle a; cos(a) = -1", &[[PI]], &[Some(2)]);
    assert_finished(
        "var x in [0, 2]; sin(x) + cos(x) = sqrt(2)",
        &[[PI / 4.0]],
        &[Some(2)],
    );
}

#[test]
fn multiple_root_at_a_half_turn_is_listed_once() {
    assert_finished("angle t; sin(t)^2 = 0", &[[0.0], [PI]], &[Some(2); 2]);
    assert_finished(
        "angle t; var x in [0, 2]; sin(t) = 0; (x^2 - 2)^2 = 0",
        &[[0.0, SQRT_2], [PI, SQRT_2]],
        &[Some(2); 2],
    );
}

#[test]
fn tangency_and_an_arm_at_full_stretch_are_proved() {
    let circles = "var x, y in [-9, 9]; x^2 + y^2 = 25; (x - 6)^2 + (y - 8)^2 = 25";
    assert_finished(circles, &[[3.0, 4.0]], &[Some(2)]);
    let arm = "angle a, b; param h = 3; cos(a) + 2*cos(a + b) = 0; sin(a) + 2*sin(a + b) = h";
    assert_finished(arm, &[[FRAC_PI_2, 0.0]], &[Some(2)]);
    assert_finished(
        "var x, y in [-1, 1]; y = x^3; y + x^3 = 0",
        &[[0.0; 2]],
        &[Some(3)],
    );
}

#[test]
fn surplus_equations_and_the_edge_of_a_square_root_have_exact_roots() {
    let surplus = "var x, y in [-2, 2]; x^2 + y^2 = 2; x = y; x*y = 1";
    assert_finished(surplus, &[[-1.0; 2], [1.0; 2]], &[None; 2]);
    assert_finished(
        "var x in [-1, 2]; sqrt(x) = x",
        &[[0.0], [1.0]],
        &[None, Some(1)],
    );
    assert_finished(
        "var x in [0.5, 2]; sqrt(1 - x^2) = 1 - x",
        &[[1.0]],
        &[None],
    );
}

#[test]
fn near_misses_are_not_taken_for_multiple_roots() {
    for text in [
        "var x in [-1, 1]; x^2 + 1e-40 = 0",
        "var x in [0, 3]; sin(x) = 1 + 1e-40",
        "var x in [0, 2]; x^4 - 4*x^2 + 4 + 1e-40 = 0",
        "var x, y in [-9, 9]; x^2 + y^2 = 25; (x - 6)^2 + (y - 8)^2 = 25 - 1e-40",
        "var x, y in [-2, 2]; x^2 + y^2 = 2; x = y; x*y = 1 + 1e-40",
        "var x in [-1, 0.5]; sqrt(x) = x - 1e-40",
        "var x in [-1, 1]; x^3/sin(x) = 0",
        "var x in [0, 3]; (x^2 - 2)^3/(x^2 - 2) = 0",
    ] {
        assert!(solve(text).roots().is_empty(), "{text}");
    }
    assert_roots("var x in [-1, 1]; x^2 = 1e-40", &[[-1e-20], [1e-20]]);
    assert_roots(
        "var x in [-1, 1]; x^3 = 1e-40*x",
        &[[-1e-20], [0.0], [1e-20]],
    );
    for text in ["sin(x)^2 = 1e-200*x", "x^2*(x - 1e-200) = 0"] {
        let answer = solve(&format!("var x in [-1, 1]; {text}"));
        assert!(is_accounted_for(&answer, &[0.0]) && is_accounted_for(&answer, &[1e-200]));
    }
}

#[test]
fn verifier_rejects_a_false_exact_root_factor_or_multiplicity() {
    let flaw = |text: &str, root: &str| {
        let json = format!(r#"{{"format": 1, "variables": ["x"], "roots": [{root}]}}"#);
        match Verifier::new(&text.parse().unwrap()).verify_json(json.as_bytes()) {
            Err(VerifyError::Root { flaw, .. }) => flaw,
            other => panic!("{text}: {other:?}"),
        }
    };
    let exact = r#"{"box": [[-1e-9, 1e-9]], "certificate": "exact", "multiplicity": 2}"#;
    assert_eq!(
        flaw("var x in [-1, 1]; x^2 + 1e-99 = 0", exact),
        Flaw::NotUnique
    );
    assert_eq!(
        flaw("var x in [-1, 1]; x^2*(x - 1e-10) = 0", exact),
        Flaw::NotUnique
    );
    assert_eq!(
        flaw("var x in [-1, 1]; tan(x) = x", exact),
        Flaw::Multiplicity
    );
    let factor = r#"{"box": [[0.9, 1.1]], "certificate": "factor"}"#;
    assert_eq!(
        flaw("var x in [0, 2]; (x - 1)^2*(x - 1.05) = 0", factor),
        Flaw::NotUnique
    );
    assert_eq!(
        flaw("var x in [0, 2]; (x - 1)^2/(x - 1) = 0", factor),
        Flaw::NotUnique
    );
    let just_outside = "var x in [-2, 2]; (sin(x) - sin(1) + 1e-700)^2*(1 + sqrt(x - 1)) = 0";
    let from_one = r#"{"box": [[1, 1.0000001]], "certificate": "factor"}"#;
    assert_eq!(flaw(just_outside, from_one), Flaw::NotUnique);
}

#[test]
fn digits_of_a_multiple_root_are_proved() {
    let system = "var x in [1, 2]; (x^2 - 2)^2*(sin(x) - 1) = 0"
        .parse()
        .unwrap();
    let answer = Verifier::new(&system)
        .refine(allroots::solve(&system).unwrap(), 25)
        .unwrap();
    assert_eq!(
        answer.roots()[0].digits().unwrap(),
        ["1.414213562373095048801689"]
    );
    assert_eq!(
        answer.roots()[1].digits().unwrap(),
        ["1.570796326794896619231322"]
    );
}

#[test]
fn plain_pole_leaves_no_region() {
    assert_root_count("var x in [-2, 2]; 1/x - 2/x + x/(x - 1) = 5", 2);
    assert_root_count("var x in [0.1, 4]; tan(x) - 2/cos(x) = 1", 0);
    assert_root_count(
        "var x, y in [-2, 2]; x/(x - y) - y/(x - y)^2 = 1; x + y = 1",
        1,
    );
}

#[test]
fn overflow_in_the_middle_of_a_formula_is_seen_through() {
    let text = "var x in [-1e4, 1e4]; sinh(x)/cosh(x) = x/3000";
    assert_finished(text, &[[-3000.0], [0.0], [3000.0]], &[Some(1); 3]);
    assert_roots("var x in [0, 1e5]; log(1 + exp(x)) = 2000", &[[2000.0]]);
    assert_no_root("var x in [0, 1e6]; exp(x + 1) = 2*exp(x)");
}

#[test]
fn logarithm_of_a_vast_exponential_may_cancel_against_other_terms() {
    let diode = "var I in [0, 5]
        (5 - I)*900 - 1.5*lambertw(1e-7*exp((5 - I)*900/1.5)) = 10*I";
    assert_roots(diode, &[[3.4402143206339515]]);
    assert_roots(
        "var x in [0, 1e5]; log1p(3*exp(x)) - 0.999*x = 5 + log(3)",
        &[[5000.0]],
    );
    assert_no_root("var x in [800, 1e5]; lambertw(exp(x)) + log(x) = x - 0.01");
}

#[test]
fn expanded_chebyshev_polynomial_of_degree_100_has_all_its_roots() {
    let (mut before, mut now) = (vec![1_i128], vec![0, 1]);
    for _ in 1..100 {
        let mut next = [vec![0], now.iter().map(|it| 2 * it).collect()].concat();
        next.iter_mut()
            .zip(&before)
            .for_each(|(it, less)| *it -= less);
        (before, now) = (now, next);
    }
    let terms = Vec::from_iter(
        now.iter()
            .enumerate()
            .map(|(k, it)| format!("({it})*x^{k}")),
    );
    assert_root_count(&format!("var x in [-1, 1]; {} = 0", terms.join(" + ")), 100);
}

#[test]
fn region_says_how_many_solutions_it_is_proved_to_hold() {
    let text = "var x in [1, 2]; tan(x - sqrt(2)) = x - sqrt(2)";
    let answer = assert_one_region(text, Reason::Singular, &[SQRT_2]);
    let region = &answer.undecided()[0];
    assert_eq!((region.at_least(), region.at_most()), (1, Some(3)));
}

#[test]
fn complex_system_has_its_multiple_roots_and_no_region_at_a_pole() {
    for (equation, counts) in [
        ("z^4 - 4*z^2 + 4", vec![2, 2]),
        (
            "z^5 - 5*z^4 - 15.1*z^3 + 65.3*z^2 - 70.3*z + 24.1",
            vec![1, 3, 1],
        ),
        ("sin(z) - z", vec![3]),
        ("1/z + 1/(z - i)^2 - 1", vec![1, 1, 1]),
    ] {
        let system: allroots::System = format!("var z in [-7, 7]; {equation} = 0").parse().unwrap();
        let system = system.split_complex().unwrap();
        let answer = allroots::solve(&system).unwrap();
        let found = answer.roots().iter().filter_map(|it| it.multiplicity());
        assert!(
            answer.is_complete() && found.eq(counts),
            "{equation}: {answer}"
        );
        assert!(Verifier::new(&system).verify(&answer).is_ok(), "{equation}");
    }
}

#[test]
fn surplus_equation_that_is_a_sum_of_others_is_left_out_and_a_near_miss_is_not() {
    let with = |surplus| format!("var x, y in [0, 2]; x^2 + y^2 = 3; x = exp(-y); {surplus}");
    let root = [0.178_561_528_492_631_8, 1.722_822_039_719_243_7];
    for surplus in [
        "(x + y)^2 - 2*x*y + 2*x = 3 + 2/exp(y)",
        "x^2 + y^2 + 1/(x - y) = 3 + 1/(x - y); 3*x = 3*exp(-y)",
    ] {
        assert_finished(&with(surplus), &[root], &[Some(1)]);
    }
    assert_no_root(&with("x^2 + y^2 + x + 0*log(x - 1) = 3 + exp(-y)"));
    for near_miss in ["x^2 + y^2 = 3 + 1e-300", "x^2 + y^2 + x/1e300 = 3"] {
        assert!(solve(&with(near_miss)).roots().is_empty());
    }
    // Where the others hold, the one that is left out has a pole.
    let pole = "x^2 + y^2 + 1/(x - exp(-y)) = 3 + 1/(x - exp(-y))";
    assert!(solve(&with(pole)).roots().is_empty());
}

#[test]
fn root_at_pi_with_a_surplus_equation_is_listed_once() {
    assert_root_count(
        "angle a, b; sin(a) = 0; cos(b) = 0.3; sin(a) + cos(b) = 0.3",
        4,
    );
}

#[test]
fn surplus_equation_with_ever_longer_weights_is_given_up() {
    let answer = solve(
        "var x in [0, 2]; let b[0] = x
        for i in 1..400: let b[i] = (1/2 + 1e-900)*b[i - 1] + sin(x)
        x^2 + b[400] = 2; 2*x^2 + 2*b[400] = 4",
    );
    assert_eq!(answer.roots().len() + answer.undecided().len(), 1);
}

#[test]
fn curves_in_close_contact_meet_in_one_root() {
    for (second, order) in [("x^2 + x^4", 4), ("sin(x)^2", 4), ("x^2 + x^5", 5)] {
        let text = format!("var x, y in [-1, 1]; y = x^2; y = {second}");
        assert_finished(&text, &[[0.0; 2]], &[Some(order)]);
    }
}

#[test]
fn pole_of_two_divisors_is_no_region() {
    assert_no_root("var x in [-1, 1]; 1/sin(x) = 2/x");
    assert_root_count("var x in [0, 9]; coth(x) = 2/x", 1);
    assert_root_count("var x in [-3, 3]; tan(x) - tan(3*x) = 1", 2);
    assert_roots(
        "var x, y in [-3, 3]; 1/x - 1/y = 1; x = 2*y",
        &[[-1.0, -0.5]],
    );
    // The numerator's zero is beside the pole, and not on it.
    assert_roots("var x in [-1, 1]; 1/x = 1e-30/x^2", &[[1e-30]]);
    let in_a_branch = solve("var x in [-1, 1]; if(x < -0.5, 1/x, sin(x)^2) = 0");
    assert!(is_accounted_for(&in_a_branch, &[0.0]));
}

#[test]
fn root_at_the_edge_of_a_half_power_is_proved() {
    for power in ["x^(1/2)", "x^1.5"] {
        let text = format!("var x in [0, 2]; {power} = x");
        assert_finished(&text, &[[0.0], [1.0]], &[None, Some(1)]);
    }
    let text = "var x in [-2, 2]; sqrt(2 - x^2) = 0";
    assert_finished(text, &[[-SQRT_2], [SQRT_2]], &[None; 2]);
}

#[test]
fn zero_of_a_factor_is_no_root_where_a_power_is_undefined() {
    for equation in ["x^x = 0", "abs(x)^x = 0", "x*exp((x - 1e-400)^(x + 2)) = 0"] {
        let answer = solve(&format!("var x in [-1, 1]; {equation}"));
        assert!(answer.roots().is_empty(), "{equation}: {answer}");
    }
}

#[test]
fn exact_point_on_a_strict_edge_is_no_root() {
    assert_no_root("var x in [0, 3]; sin(x) = 1; x < pi/2");
    assert_root_count("var x in [0, 3]; sin(x) = 1; x <= pi/2", 1);
    assert_root_count("var x in [0, 3]; sin(x) = 1; x < pi/2 + 1e-40", 1);
}

#[test]
fn overflow_is_cleared_however_far_it_goes() {
    for end in ["1e12", "inf"] {
        assert_root_count(&format!("var x in [1, {end}]; sinh(x)/cosh(x) = 0.9"), 1);
    }
}
