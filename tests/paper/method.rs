use std::time::Duration;

use allroots::{Answer, Interval, Limit, Method, Options, Status};

use crate::{has_root, solve};

fn paper() -> Options {
    Options::new().method(Method::Paper)
}

fn holds(bounds: &[Interval], point: &[f64]) -> bool {
    bounds.iter().zip(point).all(|(side, &x)| side.contains(x))
}

fn is_undecided_at(answer: &Answer, point: &[f64]) -> bool {
    answer
        .undecided()
        .iter()
        .any(|it| holds(it.bounds(), point))
}

#[test]
fn finds_the_same_roots_as_the_default_in_more_boxes() {
    let system = "var x, y in [-3, 3]; sin(3*x) = y^3 - y; x^2 + cos(2*y) = 2";
    let (published, default) = (solve(system, paper()), solve(system, Options::new()));
    assert!(published.is_complete() && !default.roots().is_empty());
    assert_eq!(published.roots().len(), default.roots().len());
    assert!(
        default
            .roots()
            .iter()
            .all(|root| has_root(&published, root.point()))
    );
    assert!(published.stats().boxes > default.stats().boxes);
}

#[test]
fn root_on_a_corner_of_the_domain_is_proved_by_merging() {
    let answer = solve("var x, y in [0, 1]; y = x^2; x = 3*y - y^2", paper());
    assert!(answer.is_complete() && has_root(&answer, &[0.0, 0.0]));
    assert!(answer.roots()[0].on_boundary());
}

#[test]
fn double_root_stays_undecided() {
    let answer = solve("var x in [0, 3]; (x - 1)^2*(x - 2)", paper());
    assert!(has_root(&answer, &[2.0]) && is_undecided_at(&answer, &[1.0]));
}

#[test]
fn newton_proves_a_root_in_a_suspect_and_drops_nothing() {
    let answer = solve("var x in [0, 1]; sin(40*x) = 0.5", paper().min_width(2.0));
    assert_eq!(answer.roots().len(), 1);
    assert!(is_undecided_at(&answer, &[0.0]) && is_undecided_at(&answer, &[1.0]));
}

#[test]
fn pole_is_not_taken_for_a_root() {
    let answer = solve("var x in [1, 4]; tan(x)", paper());
    assert_eq!(answer.roots().len(), 1);
    assert!(has_root(&answer, &[std::f64::consts::PI]));
}

#[test]
fn side_conditions_and_parameters_are_heeded() {
    let system = "var x in [-9, 9]; param a = 4; a*x^2 = 36; x >= 0";
    let answer = solve(system, paper().param("a", 9.0));
    assert!(answer.is_complete() && has_root(&answer, &[2.0]));
    assert_eq!(answer.roots().len(), 1);
}

#[test]
fn time_limit_leaves_the_root_pending() {
    let answer = solve("var x in [0, 3]; x^2 = 4", paper().timeout(Duration::ZERO));
    assert_eq!(answer.limit(), Some(Limit::Timeout));
    assert!(answer.pending().iter().any(|bounds| holds(bounds, &[2.0])));
}

#[test]
fn curve_of_solutions_is_undecided() {
    let answer = solve(
        "var x, y in [0, 1]; x = y; x^2 = y^2",
        paper().min_width(1e-2),
    );
    assert_eq!(answer.status(), Status::Undecided);
    assert!(answer.roots().is_empty() && is_undecided_at(&answer, &[0.5, 0.5]));
}
