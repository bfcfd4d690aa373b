//! Infinite and huge domains.

use allroots::{Limit, Options, Reason, Region};

use crate::support::*;

#[test]
fn dominant_power_rules_out_infinity() {
    assert_roots("var x in [-inf, inf]; x^2 - x = 0", &[[0.0], [1.0]]);
    assert_roots(
        "var x in [-1e300, 1e300]; x^5 - 3*x^4 + x - 3 = 0",
        &[[3.0]],
    );
    assert_roots(
        "var x, y in [-inf, inf]; x^2 = y; y^2 = x",
        &[[0.0, 0.0], [1.0, 1.0]],
    );
    assert_roots(
        "var x, y in [-inf, inf]; x + y = 3; x - y = 1",
        &[[2.0, 1.0]],
    );
}

#[test]
fn exponential_outgrows_a_polynomial() {
    for (equation, count) in [
        ("exp(x) = x^2 + 3", 1),
        ("x*exp(-x) = 0.1", 2),
        ("cosh(x) = x^4", 4),
        ("x^2 = 2^x", 3),
        ("x^2 = 0.5^x", 3),
    ] {
        assert_root_count(&format!("var x in [-inf, inf]; {equation}"), count);
    }
}

#[test]
fn equations_that_ask_different_growths_of_a_variable_rule_out_infinity() {
    for (system, count) in [
        ("x, y in [-inf, inf]; y = x^2; y = x^3 - x + 0.2", 3),
        ("x, y in [-inf, inf]; y = x^2; y = 2*x^2 - 1", 2),
        ("x, y in [-inf, inf]; y = exp(x); y = 3*x^2", 3),
        ("x, y in [-inf, inf]; x^2*y = 1; x*y^2 = 8", 1),
        ("x, y, z in [-inf, inf]; y = x^2; z = x^3; x + y + z = 1", 1),
    ] {
        assert_root_count(&format!("var {system}"), count);
    }
}

#[test]
fn dominant_exponential_is_factored_out_where_doubles_overflow_or_underflow() {
    for (equation, count) in [
        ("exp(2*x) - 3*exp(x) + 2 = 0", 2),
        ("exp(2*x) - 3*exp(x) = x", 2),
        ("exp(50*x)/(1 + exp(50*x)) = 0.3", 1),
        ("2^x + 3^x = 5^x", 1),
        ("x*exp(-x) = exp(-2*x)", 1),
        ("exp(x) = x^40", 3),
    ] {
        for bound in ["1000", "1e300", "inf"] {
            assert_root_count(&format!("var x in [-{bound}, {bound}]; {equation}"), count);
        }
    }
}

#[test]
fn infinity_itself_is_no_root() {
    for equation in ["1/x", "exp(x)", "exp(-x^2)", "tanh(x) - 1", "1/(1 + x^2)"] {
        assert_no_root(&format!("var x in [-inf, inf]; {equation} = 0"));
    }
}

#[test]
fn far_root_is_found() {
    assert_roots(
        "var x, y in [-inf, inf]; x*y = 1; (x - 1e40)*(x + 2) = 0",
        &[[-2.0, -0.5], [1e40, 1e-40]],
    );
}

#[test]
fn tail_that_cannot_be_ruled_out_is_one_region() {
    let text = "var x in [0, inf]; sqrt(x + 1) - sqrt(x) = 0.1";
    assert_proved(
        &assert_one_region(text, Reason::Unbounded, &[1e300]),
        &[[24.5025]],
    );
}

#[test]
fn infinitely_many_roots_end_at_the_default_limit() {
    let answer = solve("var x in [-inf, inf]; sin(x) = 0");
    assert_eq!(
        (answer.limit(), answer.roots().len()),
        (Some(Limit::MaxRoots), Options::DEFAULT_MAX_ROOTS)
    );
    assert!(
        [0.0, 1e9, -1e300]
            .iter()
            .all(|&k| is_accounted_for(&answer, &[k * std::f64::consts::PI]))
    );
    assert!(answer.to_string().contains("infinitely many"));
}

#[test]
fn roots_that_pile_up_end_at_the_limit() {
    let answer = solve_with(
        "var x in [0, 1]; sin(1/x) = 0",
        &Options::new().max_roots(500),
    );
    assert_eq!(
        (answer.limit(), answer.roots().len()),
        (Some(Limit::MaxRoots), 500)
    );
    assert!(
        (1..2000)
            .all(|k| is_accounted_for(&answer, &[1.0 / (f64::from(k) * std::f64::consts::PI)]))
    );
}

#[test]
fn shared_asymptote_ends_as_an_unbounded_region() {
    let text = "var x, y in [-inf, inf]; x^2 - y^2 = 1; x - y = 0.5";
    let answer = solve(text);
    assert_proved(&answer, &[[1.25, 0.75]]);
    let is_tail = |region: &Region| region.reason() == Reason::Unbounded;
    assert!(
        answer.limit().is_none() && answer.undecided().iter().all(is_tail),
        "{answer}"
    );
}

#[test]
fn polynomials_with_zeros_at_infinity_end_with_their_roots_proved() {
    for (equations, count) in [
        ("x^3 + y^3 = 3*x*y; x + y = 1", 2),
        ("x*y = 1; x^2*y + y = 3", 2),
    ] {
        let answer = solve(&format!("var x, y in [-inf, inf]; {equations}"));
        assert_eq!(
            (answer.limit(), answer.roots().len()),
            (None, count),
            "{answer}"
        );
        let is_tail = |region: &Region| region.reason() == Reason::Unbounded;
        assert!(answer.undecided().iter().all(is_tail), "{answer}");
    }
}

#[test]
fn tail_that_keeps_yielding_roots_is_searched_to_its_end() {
    let answer = solve("var x in [1, inf]; sin(x/1e9) = x/1e13");
    assert!(answer.is_complete());
    assert_eq!(answer.roots().len(), 3183);
}

#[test]
fn simple_roots_in_a_narrow_window_far_out_are_proved() {
    for text in [
        "var x in [0, inf]; sin(x); x in [1e10, 1e10 + 1e5]",
        "var x in [-1e12, inf]; sin(x); x in [-1e10 - 1e5, -1e10]",
    ] {
        let answer = solve(text);
        assert!(answer.is_complete(), "{text}");
        assert_eq!(answer.roots().len(), 31_831);
    }
}

#[test]
fn leading_terms_rule_out_far_boxes_that_other_steps_cannot() {
    assert_no_root("var x in [1e16, 1e24], y in [0, 1e10]; (y - x)*(x/x) + x = 3e10; y - y = 0");
    let answer = solve("var x, y in [-inf, inf]; x + y = -7e100; exp(x)^2 + y = 0");
    assert!(answer.is_complete(), "{answer}");
}

#[test]
fn orders_of_magnitude_rule_out_what_no_single_scale_does() {
    let equations = "x*y + z^2 = 0; y - 3*x*z + z^2 + 3 = 0; x^3 + y^2 + z - 1 = 0";
    assert_root_count(&format!("var x, y, z in [-inf, inf]; {equations}"), 2);
}

#[test]
fn many_variables_give_up_on_infinity_and_say_where() {
    let answer = solve(
        "var a, b, c, d, f in [-inf, inf]
         a + b + c + d + f = 0
         a*b + b*c + c*d + d*f + f*a = 0
         a*b*c + b*c*d + c*d*f + d*f*a + f*a*b = 0
         a*b*c*d + b*c*d*f + c*d*f*a + d*f*a*b + f*a*b*c = 0
         a*b*c*d*f = 1",
    );
    assert_eq!(answer.roots().len(), 10);
    assert!(answer.undecided().len() <= 10, "{answer}");
    assert_eq!(answer.complete_below(), Some(1e8), "{answer}");
    assert!(answer.to_string().contains("below 1e8 in size"));
}

#[test]
fn root_at_or_beyond_the_start_of_a_vast_tail_is_proved_once() {
    for far in [1e8_f64, -1e8, 3e12, 1e40] {
        let text = format!(
            "var a, b, c, d, f in [-inf, inf]
             (a - {far:e})*(a - 2) = 0; b^3 = b^2 + 4; c + d = b; c - d = 0; f^3 + f = 2*c"
        );
        let mut roots = [far, 2.0].map(|a| [a, 2.0, 1.0, 1.0, 1.0]);
        roots.sort_by(|a, b| a[0].total_cmp(&b[0]));
        assert_eq!(assert_roots(&text, &roots).complete_below(), None);
    }
}
