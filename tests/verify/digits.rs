//! Roots refined to proved digits.

use allroots::{Answer, Options, Verifier, VerifyError};

use crate::support::*;

const DOTTIE: &str = "var x in [0, 1]; cos(x) = x";

fn refined(text: &str, count: usize) -> Answer {
    Verifier::new(&system(text))
        .refine(solve(text), count)
        .unwrap()
}

fn first(answer: &Answer) -> &str {
    &answer.roots()[0].digits().unwrap()[0]
}

/// The file has what mpmath 1.3's `findroot` gives at 1,100 digits, rounded to 1,000.
#[test]
fn thousand_digits_agree_with_mpmath() {
    let expected: String = include_str!("dottie.txt").split_whitespace().collect();
    assert_eq!(first(&refined(DOTTIE, 1000)), expected);
}

#[cfg(feature = "mpfr")]
#[test]
fn thousand_digits_agree_with_mpfr() {
    let mut x = rug::Float::with_val(4000, 0.74);
    for _ in 0..12 {
        let (sine, cosine) = x.clone().sin_cos(rug::Float::new(4000));
        x += (cosine - &x) / (sine + 1);
    }
    let (_, expected, _) = x.to_sign_string_exp(10, Some(1000));
    assert_eq!(first(&refined(DOTTIE, 1000)), format!("0.{expected}"));
}

#[test]
fn decimals_show_exactly_the_digits_asked_for() {
    for (value, count, expected) in [
        ("2/3", 1, "0.7"),
        ("-200/3", 5, "-66.667"),
        ("1", 4, "1.000"),
        ("9.9996", 4, "10.00"),
        ("1234.4", 4, "1234"),
        ("12346", 4, "1.235e4"),
        ("0.000123", 4, "0.0001230"),
        ("1e-250/3", 3, "3.33e-251"),
    ] {
        let text = format!("var x in [-1e5, 1e5]; x = {value}");
        assert_eq!(first(&refined(&text, count)), expected);
    }
}

#[test]
fn zero_is_shown_with_the_place_to_which_it_is_proved() {
    let answer = refined("var x in [-1, 1]; exp(x) + 0.1 = 1.1", 40);
    let places: usize = first(&answer).strip_prefix("0e-").unwrap().parse().unwrap();
    assert!(places >= 40);
}

#[test]
fn root_at_a_kink_is_refined() {
    let answer = refined("var x in [-1, 1]; max(x - 1/3, 2*x - 2/3) = 0", 200);
    assert_eq!(first(&answer), format!("0.{}", "3".repeat(200)));
}

#[test]
fn many_variables_are_refined_past_the_range_of_doubles() {
    let line = |i: usize| format!("var x{i} in [0, 1]; 2*x{i} + x{i}^2*9/3 = 1\n");
    let answer = refined(&(0..40).map(line).collect::<String>(), 400);
    assert_eq!(first(&answer), format!("0.{}", "3".repeat(400)));
}

#[test]
fn digits_are_in_the_text_and_the_json() {
    let (answer, expected) = (refined(DOTTIE, 20), "0.73908513321516064166");
    assert!(answer.to_string().contains(&format!("x = {expected}\n")));
    assert_eq!(json_of(&answer)["roots"][0]["digits"][0], expected);
}

#[test]
fn parameter_that_was_set_has_its_exact_value() {
    let text = "var x in [0, 4]; param p = 1; x = 4*p";
    let options = Options::new().param_text("p", "pi/4");
    let (answer, verifier) = (
        solve_with(text, options.clone()),
        Verifier::new(&system(text)),
    );
    let without_options = verifier.refine(answer.clone(), 25);
    assert!(matches!(without_options, Err(VerifyError::OtherSystem(_))));
    let answer = verifier.options(&options).refine(answer, 25).unwrap();
    assert_eq!(first(&answer), "3.141592653589793238462643");
}

#[test]
fn interval_constant_leaves_no_digits_to_prove() {
    let text = "var x in [0, 4]; const c in [1, 1.1]; x = c";
    let error = Verifier::new(&system(text))
        .refine(solve(text), 5)
        .unwrap_err();
    assert_eq!(error, VerifyError::IntervalParameter("c".to_owned()));
}

#[test]
fn count_outside_the_limits_is_refused() {
    for count in [0, Verifier::MAX_DIGITS + 1, usize::MAX] {
        let outcome = Verifier::new(&system(DOTTIE)).refine(solve(DOTTIE), count);
        assert_eq!(outcome.unwrap_err(), VerifyError::Digits);
    }
}
