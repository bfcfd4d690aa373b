//! Poles, gaps, kinks, multiple roots, curves of solutions and too many equations.

use std::f64::consts::{E, PI, SQRT_2};

use allroots::{Certificate, Options, Reason};

use crate::support::*;

#[test]
fn pole_that_changes_sign_is_no_root() {
    assert_roots("var x in [1, 7]; tan(x) = 0", &[[PI], [2.0 * PI]]);
    assert_roots("var x in [-2, 2]; 1/x = 2", &[[0.5]]);
    assert_roots("var x in [-2, 2]; x^-3 = -8", &[[-0.5]]);
    assert_no_root("var x in [-2, 2]; 1/(x - 0.3) = 0");
    assert_roots(
        "var x, y in [-2, 2]; 1/(x - y) = 1; 1/(x - y) + x = 2",
        &[[1.0, 0.0]],
    );
}

#[test]
fn simplifying_does_not_enlarge_the_domain() {
    for equation in [
        "0*log(x) + x",
        "log(x) - log(x) + x",
        "sqrt(x)^2",
        "sqrt(x)*sqrt(x)",
        "exp(log(x))",
        "log(x)^0 + x - 1",
        "1^log(x) + x - 1",
    ] {
        assert_no_root(&format!("var x in [-2, 2]; {equation} = -1"));
    }
    for equation in [
        "x/x + x - 1",
        "x + 0/x",
        "x + 0*x^-1",
        "x + x/0",
        "x + 0*log(-1)",
    ] {
        assert!(
            solve(&format!("var x in [-1, 1]; {equation} = 0"))
                .roots()
                .is_empty(),
            "{equation}"
        );
    }
}

#[test]
fn root_beside_a_gap_in_the_domain_is_proved() {
    assert_roots("var x in [-5, 5]; log(x) = 1", &[[E]]);
    assert_roots("var x in [-5, 5]; sqrt(x^2 - 1) = 0.75", &[[-1.25], [1.25]]);
    assert_roots("var x in [-5, 5]; x^1.5 = 8", &[[4.0]]);
}

#[test]
fn jump_across_zero_is_no_root() {
    assert_no_root("var x in [-3, 3]; x + sign(x - 1) = 0.5");
    assert!(
        solve("var x, y in [-2, 2]; atan2(y, -1) = 0; x = y")
            .roots()
            .is_empty()
    );
}

#[test]
fn root_at_a_kink_is_proved_if_the_slopes_agree_in_sign() {
    let answer = assert_roots("var x in [-1, 1]; x + 0.5*abs(x) = 0", &[[0.0]]);
    assert_eq!(answer.roots()[0].certificate(), Certificate::Krawczyk);
    assert_one_region(
        "var x in [0, 2]; abs(x^2 - 2) + abs(sin(x^2 - 2)) = 0",
        Reason::NotSmooth,
        &[SQRT_2],
    );
}

#[test]
fn root_at_the_edge_of_a_functions_domain_is_not_lost() {
    assert_proved(
        &assert_one_region(
            "var x in [0, 2]; sqrt(x^2 - 2) = x^2 - 2",
            Reason::Undefined,
            &[SQRT_2],
        ),
        &[[3_f64.sqrt()]],
    );
}

#[test]
fn removable_singularity_is_one_small_region() {
    let answer = assert_one_region("var x in [-1, 2]; sin(x)/x = 1", Reason::Undefined, &[0.0]);
    assert!(answer.undecided()[0].bounds()[0].width() < 1e-5);
}

#[test]
fn multiple_root_is_one_region_whose_point_is_refined() {
    let (r, half) = (2.0_f64.sqrt(), 0.5_f64.sqrt());
    let cases: [(&str, &[f64]); 3] = [
        ("var x in [0, 3]; cosh(x - sqrt(2)) = 1", &[r]),
        ("var x in [-10, 10]; sin(x - sqrt(2)) = x - sqrt(2)", &[r]),
        (
            "var x, y in [-2, 2]; x^2 + y^2 = 1; x + y = sqrt(2)",
            &[half, half],
        ),
    ];
    for (text, root) in cases {
        let answer = assert_one_region(text, Reason::Singular, root);
        let guess = answer.undecided()[0].point();
        assert!(
            guess
                .iter()
                .zip(root)
                .all(|(x, root)| (x - root).abs() < 1e-12),
            "{answer}"
        );
        assert!(answer.to_string().contains("not proved"));
    }
}

#[test]
fn double_root_at_a_half_turn_is_one_root() {
    let answer = solve("angle a; cos(a) = -1");
    assert!(
        answer.is_complete() && answer.roots().len() == 1,
        "{answer}"
    );
    assert!((answer.roots()[0].point()[0].abs() - PI).abs() < 1e-12);
}

#[test]
fn curve_of_solutions_is_one_region_and_a_root_beside_it_is_proved() {
    let text = "var x, y in [-2, 2]; let c = x^2 + y^2 - 1; c*(x - 1.01) = 0; c*(y - 0.01) = 0";
    assert_proved(
        &assert_one_region(text, Reason::NotIsolated, &[0.6, -0.8]),
        &[[1.01, 0.01]],
    );
}

#[test]
fn surface_of_solutions_is_one_region_and_a_root_inside_it_is_proved() {
    let text =
        "var x, y, z in [-3, 3]; let s = x^2 + y^2 + z^2 - 1; s*x = 0; s*(y - 0.1) = 0; s*z = 0";
    assert_proved(
        &assert_one_region(text, Reason::NotIsolated, &[0.0, 0.6, 0.8]),
        &[[0.0, 0.1, 0.0]],
    );
}

#[test]
fn side_that_rounding_blurs_is_not_cut_while_another_has_a_knot() {
    let text = "var x, y in [-9, 9]
        x^2 - 3.000000001*x + 2.2500000015 = 0; (y - 1)*(y - 1 - 1e-12)*(y - 1 - 2e-12) = 0";
    let answer = solve(text);
    assert!(
        answer.is_complete() && answer.roots().len() == 6,
        "{answer}"
    );
    assert!(answer.stats().boxes < 5000, "{:?}", answer.stats());
}

#[test]
fn close_roots_on_the_edge_of_a_square_root_do_not_stall_the_search() {
    let text = "var x, y, z in [-2, 2]
        sqrt(z + 0.5) = 0; let g = x^2 + 1.3333333*x + 0.44444442222222; g = 0; sinh(y) + g/3 = 0";
    let answer = solve(text);
    assert!(answer.stats().boxes < 30_000, "{:?}", answer.stats());
    let regions = answer.undecided().iter().map(|it| it.bounds());
    let mut boxes = regions.chain(answer.roots().iter().map(|it| it.bounds()));
    assert!(
        boxes.any(|it| (it[0].mid() + 2.0 / 3.0).abs() < 1e-6),
        "{answer}"
    );
}

#[test]
fn identity_is_one_region() {
    assert_one_region(
        "var x in [-2, 2]; sin(x)^2 + cos(x)^2 = 1",
        Reason::NotIsolated,
        &[1.9],
    );
    assert_one_region(
        "var x in [-2, 2]; max(x, 0) = 0",
        Reason::NotIsolated,
        &[-1.0],
    );
}

#[test]
fn overflow_that_hides_the_sign_is_a_matter_of_precision() {
    let answer = solve("var x in [400, 1e6]; exp(exp(x)) - exp(exp(x) + 1) + x = 0");
    assert!(
        answer
            .undecided()
            .iter()
            .all(|region| region.reason() == Reason::Precision),
        "{answer}"
    );
    assert!(
        answer.roots().is_empty() && answer.undecided().len() == 1,
        "{answer}"
    );
}

#[test]
fn more_equations_than_unknowns_are_refuted_or_left_with_a_point() {
    let curves = "var x, y in [0, 2]; x^2 + y^2 = 4; x = y";
    assert_no_root(&format!("{curves}; x*y = 1.99"));
    assert_one_region(
        &format!("{curves}; x*y = 2"),
        Reason::Overdetermined,
        &[SQRT_2; 2],
    );
}

#[test]
fn min_width_sets_how_deep_the_search_goes() {
    let text = "var x, y in [-1, 1]; x + y = 0; 2*x + 2*y = 0";
    let boxes = |options: Options| {
        let answer = solve_with(text, &options);
        assert!(answer.undecided().len() == 1 && is_accounted_for(&answer, &[0.5, -0.5]));
        answer.stats().boxes
    };
    assert!(50 * boxes(Options::new().min_width(0.1)) < boxes(Options::new()));
}

#[test]
fn region_beside_minus_pi_stays_there_unless_it_joins_one_at_pi() {
    let text = "angle a; max(0, cos(0.015) - cos(a + 3.13)) = 0; a < 0";
    assert_one_region(text, Reason::NotIsolated, &[-3.13]);
}

#[test]
fn many_simple_roots_in_a_minute_box_are_proved_despite_a_spread_or_kinks() {
    for (text, count) in [
        (
            "param p in [0.5, 0.5000001]; var t in [1e9, 1000000900]; sin(10*t) = p",
            2865,
        ),
        (
            "param p in [1, 1.000000000001]; var x in [0, 1], y in [0, 2]
          sin(1e10*x*y) = p/2; y = 1 + x; x <= 9e-7",
            2865,
        ),
        (
            "var t, s in [1e8, 100000090]
          abs(sin(t + s - 2e8)) = 0.5; abs(cos(1.3*(t - s))) = 0.3",
            8532,
        ),
    ] {
        let answer = solve_with(text, &Options::new().threads(1));
        assert_eq!(
            (answer.is_complete(), answer.roots().len()),
            (true, count),
            "{text}"
        );
    }
}
