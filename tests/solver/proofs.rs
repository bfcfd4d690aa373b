//! Ordinary roots: each proved, and each once.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

use allroots::{Certificate, Interval, Options, Root};

use crate::support::*;

const ELBOW: &str = include_str!("../../examples/elbow.eqs");

#[test]
fn papers_arms_have_their_postures_with_s_m_certificates() {
    for (text, count) in [
        (ELBOW, 16),
        (include_str!("../../examples/six-revolute.eqs"), 12),
    ] {
        let answer = solve(text);
        assert!(answer.is_complete());
        assert_eq!(answer.roots().len(), count);
        for root in answer.roots() {
            assert_eq!(root.certificate(), Certificate::StrongMonotone);
            assert!(
                root.bounds().iter().all(|side| side.width() < 1e-11),
                "{root:?}"
            );
        }
    }
}

#[test]
fn larger_systems_have_cheaper_certificates() {
    for (n, certificate) in [
        (7, Certificate::Krawczyk),
        (2000, Certificate::IntervalNewton),
    ] {
        let answer = solve(&format!(
            "var x[1..{n}] in [0, 2]; x[1]^3 = 1; for i in 2..{n}: 3*x[i] + x[i]^3 - x[i-1] = 3"
        ));
        assert!(answer.is_complete() && answer.roots().len() == 1);
        assert!(holds(answer.roots()[0].bounds(), &vec![1.0; n]));
        assert_eq!(answer.roots()[0].certificate(), certificate);
    }
}

#[test]
fn root_on_a_bisection_plane_is_reported_once() {
    // The first cut of [0, 1] is at 0.4877.
    assert_roots(
        "var x in [0, 1]; (x - 0.1)*(x - 0.4877)*(x - 0.9) = 0",
        &[[0.1], [0.4877], [0.9]],
    );
    let answer = solve("var x, y in [0, 1]; sin(10000*pi*x/4877) = 0; sin(10000*pi*y/4877) = 0");
    assert!(
        answer.is_complete() && answer.roots().len() == 9,
        "{answer}"
    );
}

#[test]
fn root_on_the_domains_edge_is_proved_and_marked() {
    let answer = assert_roots("var x in [0, 2*pi]; sin(x) = 0", &[[0.0], [PI], [2.0 * PI]]);
    assert_eq!(
        answer
            .roots()
            .iter()
            .map(Root::on_boundary)
            .collect::<Vec<_>>(),
        [true, false, true]
    );
    assert_roots("var x in [1, 1]; x^2 = 1", &[[1.0]]);
}

#[test]
fn decimals_mean_what_was_typed() {
    assert_roots("var x in [0, 0.3]; x = 0.1 + 0.2", &[[0.3]]);
    assert_roots("var x in [0, 2]; x + 1e20 - 1e20 = 1", &[[1.0]]);
    assert_no_root("var x in [-1, 1]; x^2 + 1e-400 + 1e-20 = 0");
}

#[test]
fn close_roots_are_told_apart() {
    assert_roots(
        "var x in [0, 3]; (x - 1)*(x - 1.000000000001) = 0",
        &[[1.0], [1.000_000_000_001]],
    );
    assert_roots(
        "var x in [-1, 1]; (x - 1e-30)*(x - 2e-30) = 0",
        &[[1e-30], [2e-30]],
    );
}

#[test]
fn no_tolerance_is_absolute() {
    for scale in [1e-150, 1e-9, 1e50, 1e150] {
        let text = format!(
            "var x, y in [-2*{scale:e}, 2*{scale:e}]; (x/{scale:e})^2 + (y/{scale:e})^2 = 2; x = y"
        );
        assert_roots(&text, &[[-scale; 2], [scale; 2]]);
    }
}

#[test]
fn side_conditions_keep_some_roots_and_mark_those_on_their_edge() {
    let circle = "var x, y in [-2, 2]; x^2 + y^2 = 1";
    let r = FRAC_1_SQRT_2;
    assert_roots(&format!("{circle}; x^2 = y^2; y >= 0"), &[[-r, r], [r, r]]);
    let answer = assert_roots(
        &format!("{circle}; x = y; x^2 <= 0.5; x + y >= 0"),
        &[[r, r]],
    );
    assert!(answer.roots()[0].on_boundary());
    assert_roots("var x in [-2, 2]; x^2 = 2; log(x) < 5", &[[SQRT_2]]);
}

#[test]
fn angle_at_a_half_turn_is_reported_once() {
    let answer = assert_roots("angle a; sin(a) = 0", &[[0.0], [PI]]);
    assert!(!answer.roots()[1].on_boundary());
    assert_roots(
        "angle a, b; sin(a) = 0; sin(a + b) = 0",
        &[[0.0, 0.0], [0.0, PI], [PI, 0.0], [PI, PI]],
    );
    assert_roots("angle a; sin(a) = 0; a >= 1", &[[PI]]);
}

#[test]
fn answer_with_an_interval_constant_holds_for_each_value() {
    let answer = assert_roots(
        "var x in [0, 3]; const c in [1.96, 2.25]; x^2 = c",
        &[[1.45]],
    );
    assert!(
        [1.4, 1.5]
            .iter()
            .all(|&x| holds(answer.roots()[0].bounds(), &[x]))
    );
}

#[test]
fn parameters_change_without_compiling_again() {
    let solver =
        allroots::Solver::new(&"var x in [0, 9]; param a = 4; sqrt(a) = x".parse().unwrap())
            .unwrap();
    let with = |options: Options| solver.solve_with(&options).unwrap();
    assert_proved(&with(Options::new()), &[[2.0]]);
    assert_proved(&with(Options::new().param("a", 0.01)), &[[0.1]]);
    assert_proved(&with(Options::new().param_text("a", "pi^2")), &[[PI]]);
    let undefined = with(Options::new().param("a", -1.0));
    assert!(undefined.is_complete() && undefined.roots().is_empty());
    let maybe_undefined = with(Options::new().param_in("a", Interval::new(-1.0, 1.0).unwrap()));
    assert!(maybe_undefined.roots().is_empty() && is_accounted_for(&maybe_undefined, &[0.5]));
}

#[test]
fn implied_equation_prunes_and_is_named_in_the_answer() {
    let answer = assert_roots(
        "var x in [-2, 2]; x^2 = 2; implied x^4 = 4",
        &[[-SQRT_2], [SQRT_2]],
    );
    assert_eq!(answer.implied_equations(), 1);
    assert!(answer.to_string().contains("assumes"));
}

#[test]
fn roots_and_their_order_do_not_depend_on_the_threads() {
    let text =
        "var x, y in [0.5, 20.5]; sin(pi*x) + 0.25*sin(pi*y) = 0; sin(pi*y) - 0.25*sin(pi*x) = 0";
    let grid: Vec<_> = (0..400)
        .map(|k| [f64::from(k / 20 + 1), f64::from(k % 20 + 1)])
        .collect();
    for threads in [1, 2, 7] {
        assert_proved(&solve_with(text, &Options::new().threads(threads)), &grid);
    }
}

#[test]
fn run_on_one_thread_repeats_exactly() {
    let [first, second] = [(); 2].map(|()| solve_with(ELBOW, &Options::new().threads(1)));
    assert_eq!(first.stats().boxes, second.stats().boxes);
    assert!(
        first
            .roots()
            .iter()
            .zip(second.roots())
            .all(|(a, b)| a.bounds() == b.bounds())
    );
}

#[test]
fn angle_just_past_a_half_turn_is_reported_once() {
    // Rounding makes these boxes about 5e-13 wide, so some hold -pi and some just miss it.
    for offset in 0..60 {
        let blurred = "sin(a + 5)*cos(5) - cos(a + 5)*sin(5) - 0.99*sin(a)";
        let answer = solve(&format!("angle a; {blurred} = -{offset}e-16"));
        assert!(
            answer.is_complete() && answer.roots().len() == 2,
            "{offset}: {answer}"
        );
    }
}

#[test]
fn boxes_inside_a_wide_roots_region_are_settled_by_its_proof() {
    let answer = solve(
        "var x, y in [-3, 3]; param p in [0.9, 1.1]; const q in [0.4, 0.5]
         x^2 + y^2 = p; y = q*x + sin(p*q)",
    );
    assert!(
        answer.is_complete() && answer.roots().len() == 2,
        "{answer}"
    );
}
