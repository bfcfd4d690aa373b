//! Solutions that doubles cannot place inside or outside the domain, or tell from one another.

use allroots::{Answer, Flaw, Reason, Verifier, VerifyError};

use crate::support::*;

/// An integer within 1e-108 of a multiple of pi.
const LONG: &str = "1504644629637367244668278437769678435966463756671770290217545610637886709206892054018164830489650991929007556";

/// The answer, once the verifier has accepted it.
#[track_caller]
fn verified(text: &str) -> Answer {
    let answer = solve(text);
    let outcome = Verifier::new(&text.parse().unwrap()).verify(&answer);
    assert!(outcome.is_ok(), "{text}: {outcome:?}");
    answer
}

#[test]
fn sine_of_a_long_integer_near_a_multiple_of_pi_is_not_zero() {
    let answer = verified(&format!("var x in [0, 4]; x^2 = 25 + 1e109*sin({LONG})"));
    assert!(is_accounted_for(&answer, &[2.750508944697471]), "{answer}");
}

#[test]
fn solution_outside_the_domain_is_no_root_however_wide_doubles_leave_it() {
    for text in [
        "var x in [-1, 1]; x = 10*sin(1e15)",
        "var x in [0, 10*sin(1e15)]; x^2 = 81",
        "var x in [0, 9]; x = 8.6; x <= 10*sin(1e15)",
        "var x in [0, 2]; x = 1; exp(x/100) <= exp(1/100) - 1e-16",
        "var x in [0, 1]; x = 1 + 1e-20",
        "var x in [-1, 1]; const p in [0, 0.001]; x = p + 10*sin(1e15)",
        "var x in [0, 2]; param q = 0.1; x = 1; x >= sqrt(q - 0.1 - 1e-30)",
    ] {
        let answer = verified(text);
        assert!(answer.is_complete() && answer.roots().is_empty(), "{text}");
    }
}

#[test]
fn solution_inside_the_domain_is_narrowed_and_not_marked() {
    for text in [
        "var x in [8, 9]; x = 10*sin(1e15)",
        "var x in [-100, 100]; x = 10*sin(1e15)",
        "var x in [0, 9]; x = 10*sin(1e15); x <= 10*cos(1e15) + 14",
    ] {
        let answer = verified(text);
        assert_proved(&answer, &[[8.582727931702358]]);
        let root = &answer.roots()[0];
        assert!(!root.on_boundary() && root.bounds()[0].width() < 1e-14);
    }
}

#[test]
fn root_within_rounding_or_a_spread_of_an_edge_is_marked() {
    for text in [
        "var x in [0, 0.3]; x = 0.1 + 0.2",
        "var x in [0, 1]; sin(x) = x/2",
        "var x in [0, 1]; x = 0.1; sqrt(x - 0.1) <= 5",
        "var x in [0, 1]; x = 0.1; (x - 0.1)^2 <= 0",
        "var x, y in [0, 1]; x^2 = 0.5; 2*y^2 = 1; x <= y",
        "var x in [0, 2]; param p = 0.1; x^2 = 2; p <= 0.1",
        "var x in [-1, 1]; const p in [0.99, 1.1]; x = p",
    ] {
        let answer = verified(text);
        let marks: Vec<_> = answer.roots().iter().map(|it| it.on_boundary()).collect();
        assert!(answer.is_complete() && marks == [true], "{text}: {answer}");
    }
}

#[test]
fn solution_at_which_a_condition_may_be_undefined_is_not_proved() {
    for text in [
        "var x in [0, 2]; param p = 0.1; x = 1; x >= log(p - 0.1)",
        "var x in [0, 2]; param p = 0.1; x = 1; x >= 0/(p - 0.1)",
        "var x in [0, 1]; x = 0.1; log(x - 0.1) <= 5",
        "var x in [0, 1]; x = 0.1; atan(1/(x - 0.1)) <= 5",
        "var x in [0, 2]; x = pi/2; tan(x)^2 >= 0",
    ] {
        let answer = verified(text);
        let reasons: Vec<_> = answer.undecided().iter().map(|it| it.reason()).collect();
        assert!(answer.roots().is_empty(), "{text}: {answer}");
        assert_eq!(reasons, [Reason::Undefined], "{text}");
    }
}

#[test]
fn condition_whose_sign_only_cancellation_hides_is_no_edge() {
    let answer = solve("var x in [0, 2]; x^2 = 2; 1e60*(sin(x)^2 + cos(x)^2 - 1) >= 1");
    assert!(answer.roots().is_empty(), "{answer}");
}

#[test]
fn verifier_rejects_a_far_solution_that_is_marked_on_the_boundary() {
    let system = "var x in [-1, 1]; x = 10*sin(1e15)".parse().unwrap();
    let json = r#"{"format": 1, "variables": ["x"],
                   "roots": [{"box": [[-10, 10]], "on_boundary": true}]}"#;
    let (index, flaw) = (0, Flaw::OutsideDomain);
    let outcome = Verifier::new(&system).verify_json(json.as_bytes());
    assert_eq!(outcome.unwrap_err(), VerifyError::Root { index, flaw });
}

#[test]
fn roots_that_overlap_all_round_the_turn_are_listed_once() {
    for (pitch, last) in [(0.3, 10), (0.15, 21), (0.45, 7)] {
        let text = format!(
            "angle a; var k in [-0.5, {last}.5]; const p in [-0.2, 0.2]
             sin(pi*k) = 0; sin(a - {pitch}*k - p) = 0"
        );
        assert_root_count(&text, 2 * (last + 1));
    }
}

#[test]
fn edge_is_found_for_inner_values_of_a_constant_and_beside_an_overflow() {
    for text in [
        "var x in [0, 1]; const p in [0, 1]; x = 0.995 + (p - 0.3)^2",
        "var x in [0, 2]; const p in [0, 1]; x = 1; (p - 0.3)^2 <= 0.01",
        "var x in [0, 2]; x^2 = 2; exp(exp(30*x)) >= 1; x <= sqrt(2)",
    ] {
        let answer = solve(text);
        assert!(
            answer.is_complete() && answer.roots()[0].on_boundary(),
            "{text}"
        );
    }
}

#[test]
fn tiny_margin_is_no_edge() {
    assert!(!solve("var x in [0, 2]; x = 1; exp(-1000*x) >= 0").roots()[0].on_boundary());
    let never = "exp(-1000*x)*(1e90*(sin(x)^2 + cos(x)^2 - 1) - 1) >= 0";
    assert!(
        solve(&format!("var x in [0, 2]; x^2 = 2; {never}"))
            .roots()
            .is_empty()
    );
}

#[test]
fn large_system_gets_no_root_that_is_not_placed() {
    for (n, first) in [
        (110, "const p in [0, 0.001]; x[1] = p + 10*sin(1e15)"),
        (30, "const p in [0, 1]; x[1] = 0.5; p - p^2 >= 0.3"),
        (
            30,
            "const p in [0, 1]; x[1] = 0.1; log(x[1] - 0.1) <= 5 + p",
        ),
        (30, "x[1] = 1 + 1e-12 + sin(1e5*pi)"),
    ] {
        let chain =
            format!("var x[1..{n}] in [-1, 1]\nfor i in 2..{n}: x[i] = x[i-1]/100\n{first}");
        assert!(solve(&chain).roots().is_empty(), "{first}");
    }
}
