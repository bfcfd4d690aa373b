//! What the search proves, the checker accepts.

use allroots::{Options, Verifier};

use crate::support::*;

#[test]
fn elbow_has_sixteen_verified_roots() {
    assert_verified(ELBOW, 16);
}

/// A wrong slope would keep Krawczyk's operator from closing in on the root.
#[test]
fn every_function_is_verified() {
    let functions =
        "sin cos tan asin acos atan sinh cosh tanh asinh atanh exp log log2 log10 sqrt cbrt abs";
    let calls = functions.split(' ').map(|name| format!("{name}(x)"));
    let others = "acosh(1 + x); atan2(x, 2); atan2(1, -x); atan2(-x, x - 1); x^1.5; 3^x; x^-3; \
                  1/(1 + x); min(x, 2); max(-x, x*x); x*sign(x)";
    for call in calls.chain(others.split("; ").map(str::to_owned)) {
        let value = call
            .replace("exp", "EXP")
            .replace("max", "MAX")
            .replace('x', "0.6");
        let text = format!("var x in [0.3, 0.9]; {call} = {}", value.to_lowercase());
        assert_verified(&text, 1);
        let refined = Verifier::new(&system(&text))
            .refine(solve(&text), 60)
            .unwrap();
        assert_eq!(
            refined.roots()[0].digits().unwrap(),
            [format!("{:0<62}", "0.6")],
            "{text}"
        );
    }
}

#[test]
fn root_at_a_kink_is_verified() {
    assert_verified("var x in [-1, 1]; x + abs(x)/2 = 0", 1);
    assert_verified("var x in [-1, 1]; max(x - 0.1, 2*x - 0.2) = 0", 1);
}

#[test]
fn root_at_zero_is_verified() {
    assert_verified("var x, y in [-1, 1]; exp(x) - 1 + y = 0; sin(y) = 0.3*x", 1);
    assert_verified("var x in [-1, 1]; x + 0.1 - 0.1 = 0", 1);
}

#[test]
fn roots_on_edges_and_side_conditions_are_verified() {
    assert_verified("var x in [0, 0.3]; x = 0.1 + 0.2", 1);
    assert_verified("var x, y in [-1, 1]; x^2 + y^2 = 1; x*y = 0; y >= 0", 3);
}

#[test]
fn angles_near_a_half_turn_are_verified() {
    for height in ["0", "1e-17", "-1e-17", "1e-14", "-1e-14"] {
        assert_verified(&format!("angle a; sin(a) = {height}"), 2);
    }
}

#[test]
fn roots_are_verified_at_any_scale() {
    assert_verified("var x in [0, 1e-200]; x = 1e-250", 1);
    assert_verified("var x in [0, inf]; x^2 = 1e300", 1);
}

#[test]
fn ill_conditioned_root_is_verified() {
    assert_verified(
        "var x, y in [-2, 2]; x + y = 2; x + (1 + 1e-13)*y = 2 + 1e-13",
        1,
    );
}

#[test]
fn interval_parameters_are_verified() {
    assert_verified("var x in [0, 3]; param p in [3.9, 4.1]; x^2 = p", 1);
    assert_verified(
        "var x in [-3, 3]; param p in [0, 1]; x = sin(p) + sqrt(p)",
        1,
    );
    assert_verified(
        "var x, y in [-3, 3]; param p in [0.9, 1.1]; const q in [0.4, 0.5]; 2*x + y = p; x - y = q",
        1,
    );
}

#[test]
fn box_that_just_fits_every_parameter_value_is_verified() {
    let text = "var x in [-3, 3]; const p in [0, 1]; x = p*(1 - p)";
    assert_eq!(verify(text, &claim(&[[-0.001, 0.251]])).unwrap().roots(), 1);
}

#[test]
fn parameters_have_the_values_that_the_answer_records() {
    let text = "var x in [0, 3]; param p = 1; x^2 = p";
    for (value, shown) in [
        ("0.1", "p = 0.1"),
        ("pi/4", "p anywhere in [0.785"),
        ("[2, 2.5]", "p anywhere in [2.0, 2.5]"),
    ] {
        let answer = solve_with(text, Options::new().param_text("p", value));
        let report = verify(text, &json_of(&answer)).unwrap().to_string();
        assert!(report.contains(shown), "{report}");
    }
}

#[test]
fn large_sparse_system_is_verified() {
    let x = |i: usize| {
        if (1..=150).contains(&i) {
            format!("x{i}")
        } else {
            "0".to_owned()
        }
    };
    let declarations = (1..=150).map(|i| format!("var x{i} in [-1, 0]\n"));
    let equation = |i: usize| format!("(3 - 2*x{i})*x{i} + 1 = {} + 2*{}\n", x(i - 1), x(i + 1));
    assert_verified(
        &declarations
            .chain((1..=150).map(equation))
            .collect::<String>(),
        1,
    );
}

#[test]
fn root_exactly_on_a_bound_is_allowed_a_last_place_and_named() {
    let text = "var x in [0, 3]; 0.1*x = 0.1";
    let report = verify(text, &claim(&[[1.0, 1.5]])).unwrap();
    assert_eq!(report.on_bounds(), [0]);
    assert!(report.to_string().contains("one unit in the last place"));
    assert_eq!(
        verify(text, &claim(&[[0.5, 1.5]])).unwrap().on_bounds(),
        [0; 0]
    );
}

#[test]
fn missing_root_passes_and_the_report_says_that_it_would() {
    let report = verify("var x in [-3, 3]; x^2 = 2", &claim(&[[1.4, 1.5]])).unwrap();
    assert!(
        report
            .to_string()
            .ends_with("Not checked: that there is no other root.")
    );
}

#[test]
fn root_near_underflow_is_verified() {
    assert_verified("var x in [0, 1]; log(x) = -700", 1);
    assert_verified("var x in [0, 1]; sqrt(x) = 1e-152", 1);
}

#[test]
fn spread_root_beside_a_pole_is_verified() {
    assert_verified("const p in [1, 1.5]; var x in [15, 20]; tan(x) = p*x", 1);
}

#[test]
fn root_is_verified_where_a_parameter_is_exactly_at_the_edge_of_a_function() {
    assert_verified("var x in [-4, 4]; param q = 0.1; x + sqrt(q - 0.1) = 3", 1);
}
