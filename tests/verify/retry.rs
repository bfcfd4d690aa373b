//! Regions that doubles leave undecided are tried again in multiprecision.

use allroots::{Options, Status, Verifier};

use crate::support::*;

#[track_caller]
fn assert_settled(text: &str, count: usize) {
    assert!(solve(text).is_complete(), "{text}");
    assert_verified(text, count);
}

#[test]
fn wilkinsons_expanded_polynomial_has_twenty_roots() {
    let mut coefficients = vec![1_i128];
    for root in 1..=20 {
        let shifted = [0].into_iter().chain(coefficients.clone());
        coefficients.push(0);
        coefficients = shifted
            .zip(&coefficients)
            .map(|(a, b)| a - root * b)
            .collect();
    }
    let term = |(power, coefficient)| format!("({coefficient})*x^{power}");
    let terms: Vec<_> = coefficients.iter().enumerate().map(term).collect();
    let text = format!("var x in [0.5, 20.5]; {}", terms.join(" + "));
    assert_settled(&text, 20);
    for (root, expected) in solve(&text).roots().iter().zip(1..) {
        assert!(root.bounds()[0].contains(f64::from(expected)));
    }
}

#[test]
fn roots_hidden_by_cancellation_are_proved() {
    assert_settled("var x in [-1, 1]; exp(x) - 1 - x = 1e-20", 2);
    assert_settled("var x, y in [0, 3]; x^2 + y^2 = 2; x + y = 2 - 1e-22", 2);
    assert_settled(
        "var x, y, z in [0, 3]; x^2 + y^2 + z^2 = 3; x + y + z = 3 - 1e-22; x*y = z",
        2,
    );
}

#[test]
fn near_miss_is_ruled_out() {
    assert_settled("var x in [-1, 1]; exp(x) - 1 - x = -1e-20", 0);
    assert_settled("var x, y in [0, 3]; x^2 + y^2 = 2; x + y = 2 + 1e-22", 0);
}

#[test]
fn retry_keeps_to_the_domain_and_the_side_conditions() {
    assert_settled("var x in [0, 1]; exp(x) - 1 - x = 1e-20", 1);
    assert_settled("var x in [-1, 1]; exp(x) - 1 - x = 1e-20; x <= 0", 1);
}

#[test]
fn close_roots_across_the_end_of_a_turn_are_each_proved_once() {
    assert_settled("angle a; cos(a) = -1 + 1e-22", 2);
}

#[test]
fn retry_uses_the_exact_value_of_a_parameter() {
    let text = "var x in [-1, 1]; param p = 0; exp(x) - x = p";
    for (value, count) in [("1 + 1e-20", 2), ("1 - 1e-20", 0)] {
        let answer = solve_with(text, Options::new().param_text("p", value));
        assert_eq!(
            (answer.status(), answer.roots().len()),
            (Status::Complete, count)
        );
    }
}

#[test]
fn roots_that_need_a_parameters_exact_value_are_verified() {
    let text = "var x in [-1, 1]; param p = 1 + 1e-20; exp(x) - x = p";
    assert_settled(text, 2);
    let options = Options::new().param_text("p", "1 + 1e-18");
    let verifier = Verifier::new(&system(text)).options(&options);
    assert_eq!(
        verifier.verify(&solve_with(text, options)).unwrap().roots(),
        2
    );
}

#[test]
fn multiple_root_at_no_exact_point_stays_undecided() {
    for equation in ["exp(u) - 1 = u", "sin(u) = u"] {
        let answer = solve(&format!("var x in [0, 2]; let u = x - sqrt(2); {equation}"));
        assert_eq!((answer.roots().len(), answer.undecided().len()), (0, 1));
        assert!(answer.undecided()[0].bounds()[0].contains(std::f64::consts::SQRT_2));
    }
}

#[test]
fn simple_root_beside_a_multiple_one_is_proved() {
    let answer = solve("var x in [-1, 1]; (exp(x) - 1 - x)*(x - 1e-9) = 0");
    assert_eq!((answer.roots().len(), answer.undecided().len()), (2, 0));
    assert!(answer.roots()[0].bounds()[0].contains(0.0));
    assert!(answer.roots()[1].bounds()[0].contains(1e-9));
}

#[test]
fn roots_closer_than_two_doubles_stay_undecided() {
    let answer = solve("var x in [0, 3]; x^2 - 2*x + 1 = 1e-40");
    assert_eq!((answer.roots().len(), answer.undecided().len()), (0, 1));
    assert!(answer.undecided()[0].bounds()[0].contains(1.0));
}

#[test]
fn region_left_by_a_smallest_width_is_not_retried() {
    let text = "var x in [-1, 1]; exp(x) - 1 - x = 1e-20";
    let answer = solve_with(text, Options::new().min_width(1e-4));
    assert_eq!(
        (answer.status(), answer.roots().len()),
        (Status::Undecided, 0)
    );
}
