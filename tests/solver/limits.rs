//! Stopping early, and systems that are large.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use allroots::{Answer, Error, Limit, Options, Solver, Status};

use crate::support::*;

/// Its roots are the 10¹⁰ points with integer coordinates.
const ENDLESS: &str =
    "var x, y in [0.5, 100000.5]; sin(pi*x) + 0.25*sin(pi*y) = 0; sin(pi*y) = 0.25*sin(pi*x)";

#[track_caller]
fn assert_stopped(answer: &Answer, limit: Limit) {
    assert_eq!(
        (answer.status(), answer.limit()),
        (Status::Stopped, Some(limit))
    );
    let spread = (0..17).map(|power| f64::from(1 << power));
    for (x, y) in spread
        .clone()
        .flat_map(|x| spread.clone().map(move |y| (x, y)))
    {
        assert!(is_accounted_for(answer, &[x, y]), "({x}, {y}) is lost");
    }
}

#[test]
fn no_root_is_lost_at_a_timeout() {
    for milliseconds in [0, 30] {
        let options = Options::new()
            .threads(3)
            .timeout(Duration::from_millis(milliseconds));
        assert_stopped(&solve_with(ENDLESS, &options), Limit::Timeout);
    }
}

#[test]
fn no_root_is_lost_when_an_observer_cancels() {
    let flag = Arc::new(AtomicBool::new(false));
    let options = Options::new()
        .max_roots(usize::MAX)
        .cancel_on(Arc::clone(&flag))
        .on_progress(move |progress| {
            assert!(progress.boxes > 0 && (0.0..1.0).contains(&progress.settled));
            flag.store(true, Ordering::Relaxed);
        });
    assert_stopped(&solve_with(ENDLESS, &options), Limit::Cancelled);
}

#[test]
fn max_roots_gives_exactly_that_many() {
    for count in [1, 5, 300] {
        let answer = solve_with(ENDLESS, &Options::new().threads(3).max_roots(count));
        assert_stopped(&answer, Limit::MaxRoots);
        assert_eq!(answer.roots().len(), count);
    }
}

#[test]
fn options_that_make_no_sense_are_errors() {
    let solver = Solver::new(&"var x in [0, 1]; param a = 1; x = a".parse().unwrap()).unwrap();
    for (options, words) in [
        (Options::new().threads(0), "threads"),
        (Options::new().max_roots(0), "at least 1"),
        (Options::new().min_width(f64::NAN), "width"),
        (Options::new().param("b", 1.0), "set `a`"),
        (
            Options::new().param("a", f64::INFINITY),
            "not a real number",
        ),
    ] {
        let error = solver.solve_with(&options).unwrap_err();
        assert!(
            matches!(&error, Error::Invalid(text) if text.contains(words)),
            "{error}"
        );
    }
    let mut evaluator = solver.evaluator(&Options::new()).unwrap();
    assert!(evaluator.evaluate(&[]).is_err());
}

#[test]
fn sum_of_a_hundred_thousand_terms_is_solved() {
    let answer = solve("var x in [-1, 1]; sum(k in 1..100000, atan(k*(x - 0.25))) = 0");
    assert!(answer.is_complete());
    assert_proved(&answer, &[[0.25]]);
}

#[test]
fn deep_chain_is_solved_printed_and_dropped_without_recursion() {
    let steps: String = (1..=20_000)
        .map(|k| format!("let a{k} = atan(a{})\n", k - 1))
        .collect();
    let system = format!("var a0 in [-1, 1]\n{steps}a0 + a20000 = 0")
        .parse()
        .unwrap();
    let solver = Solver::new(&system).unwrap();
    assert_proved(&solver.solve().unwrap(), &[[0.0]]);
    assert!(system.to_string().matches("atan").count() == 20_000);
}

#[test]
fn chain_that_doubles_a_hundred_times_stays_small() {
    let steps: String = (1..=100)
        .map(|k| format!("let a{k} = a{0} + a{0}\n", k - 1))
        .collect();
    assert_roots(&format!("var a0 in [0, 9]\n{steps}a100 = 2^101"), &[[2.0]]);
}

#[test]
fn roots_that_the_retry_adds_beyond_the_limit_are_pending() {
    let text = "var x in [0, 2]; x^2 - (2 + 1e-12)*x + 1 + 1e-12 = 0";
    let answer = solve_with(text, &Options::new().max_roots(1));
    assert_eq!(
        (answer.limit(), answer.roots().len(), answer.pending().len()),
        (Some(Limit::MaxRoots), 1, 1)
    );
}
