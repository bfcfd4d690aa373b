//! Domains and answers at the ends of what doubles and pages can hold.

use allroots::Options;
use allroots::plot::Plot;

use crate::support::{Svg, picture, solver};

#[test]
fn a_root_is_in_view_on_a_domain_of_any_size() {
    for (domain, root) in [
        ("[0, 1e-9]", "3e-10"),
        ("[0, 1e-300]", "3e-301"),
        ("[1e50, 2e50]", "1.5e50"),
        ("[-1.7e308, 1.7e308]", "1e300"),
        ("[-1e8, 1e8]", "3"),
        ("[-inf, inf]", "-1e20"),
        ("[0, inf]", "5"),
        ("[1, 1]", "1"),
        ("[0, 0]", "0"),
        ("[1, 1.000000000000001]", "1.0000000000000005"),
    ] {
        for text in [
            format!("var x in {domain}; x = {root}"),
            format!("var x, y in {domain}; x = {root}; y = {root}"),
        ] {
            let svg = picture(&text);
            let [[x, _]] = svg.dots()[..] else {
                panic!("{text} has one root");
            };
            assert!((0.2..0.8).contains(&x), "{text}");
            assert!(!svg.0.contains("NaN") && !svg.0.contains("inf"), "{text}");
        }
    }
}

#[test]
fn equations_that_overflow_or_are_nowhere_defined_still_give_axes() {
    for text in [
        "var x in [-1000, 1000]; exp(exp(x)) = 0.5",
        "var x in [-2, -1]; log(x) = 0",
        "var x in [-1, 1]; 1e308*x = 1e400",
        "var x in [-inf, inf]; x^2 + 1 = 0",
        "var x in [1e400, inf]; 1/x = -1",
        "var x, y in [-2, -1]; sqrt(x) = y; x = y",
        "var x in [0, 1]; for i in 1..9: x = i/10",
    ] {
        let svg = picture(text);
        assert!(svg.says("x") && svg.dots().is_empty(), "{text}");
    }
}

#[test]
fn roots_that_cover_each_other_are_drawn_once() {
    let svg = picture("var x in [1, 30000]; sin(x) = 0");
    assert!(svg.texts()[0].starts_with("9549 roots"));
    assert!(svg.dots().len() < 1000);
}

#[test]
fn thousands_of_variables_fit_on_a_page() {
    let solver = solver("var x[1..2000] in [0, 1]; for i in 1..2000: x[i] = i/3000");
    let stopped = solver.solve_with(&Options::new().timeout(Default::default()));
    let svg = Svg::of(Plot::new(&solver, &stopped.unwrap()));
    assert!(svg.says("x[1]") && svg.texts().len() < 100);
}

#[test]
fn a_sweep_of_no_values_has_empty_axes() {
    let solver = solver("var x in [0, 1]; param a = 0; x = a");
    let svg = Svg::of(Plot::sweep(&solver, "a", &[]));
    assert!(svg.says("a") && svg.dots().is_empty());
}
