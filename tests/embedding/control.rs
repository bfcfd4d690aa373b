//! Watching and cancelling a search.

use std::f64::consts::PI;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;

use allroots::{Interval, Limit, Options};

use crate::support::{ARM, ENDLESS, covers, solver};

fn unlimited() -> Options {
    Options::new().max_roots(usize::MAX).threads(2)
}

#[test]
fn another_thread_can_watch_a_search_and_then_cancel_it() {
    let flag = Arc::new(AtomicBool::new(false));
    let (sender, reports) = mpsc::channel();
    let options = (unlimited().cancel_on(Arc::clone(&flag)))
        .on_progress(move |progress| _ = sender.send((progress, thread::current().id())));
    let search = thread::spawn(move || solver(ENDLESS).solve_with(&options).unwrap());
    let searcher = search.thread().id();

    let [(first, caller), (second, _)] = [(); 2].map(|()| reports.recv().unwrap());
    flag.store(true, Ordering::Relaxed);
    let answer = search.join().unwrap();

    assert_eq!(caller, searcher);
    assert!(first.boxes <= second.boxes && second.boxes <= answer.stats().boxes);
    assert!((0.0..1.0).contains(&second.settled));
    assert_eq!(answer.limit(), Some(Limit::Cancelled));
    for x in [1.0, 1e3, 1e6, 3e6].map(|k| k * PI) {
        assert!(covers(&answer, &[x, x]), "{x} was lost");
    }
}

#[test]
fn a_search_that_is_cancelled_beforehand_leaves_the_domain_pending() {
    let options = Options::new().cancel_on(Arc::new(AtomicBool::new(true)));
    let answer = solver(ENDLESS).solve_with(&options).unwrap();
    assert_eq!(answer.limit(), Some(Limit::Cancelled));
    assert_eq!(answer.pending(), [[Interval::new(1.0, 1e7).unwrap(); 2]]);
}

#[test]
fn cancelling_one_search_leaves_the_solver_fit_for_the_next() {
    let solver = solver(ARM);
    let options = Options::new().cancel_on(Arc::new(AtomicBool::new(true)));
    assert!(!solver.solve_with(&options).unwrap().is_complete());
    assert!(solver.solve().unwrap().is_complete());
}

#[test]
fn a_panic_in_the_observer_reaches_the_caller_and_spoils_nothing() {
    let solver = solver(ENDLESS);
    let options = unlimited().on_progress(|_| panic!("the caller's own"));
    assert!(catch_unwind(AssertUnwindSafe(|| solver.solve_with(&options))).is_err());
    let answer = solver.solve_with(&Options::new().max_roots(3)).unwrap();
    assert_eq!(answer.roots().len(), 3);
}

#[test]
fn each_kind_of_invalid_input_is_told_apart() {
    use allroots::{Cases, ErrorKind, System};
    let system = |text: &str| text.parse::<System>().unwrap();
    let solver = allroots::Solver::new(&system("var x in [0, 9]; param a = 4; x^2 = a")).unwrap();
    let with = |options: Options| solver.solve_with(&options).unwrap_err();
    let complex = |text| system(text).split_complex().unwrap_err();
    for (error, kind) in [
        ("x +".parse::<System>().unwrap_err(), ErrorKind::Syntax),
        (
            with(Options::new().param("b", 1.0)),
            ErrorKind::UnknownParameter,
        ),
        (
            with(Options::new().param("a", f64::NAN)),
            ErrorKind::ParameterValue,
        ),
        (with(Options::new().threads(0)), ErrorKind::OptionValue),
        (with(Options::new().max_roots(0)), ErrorKind::OptionValue),
        (with(Options::new().min_width(-1.0)), ErrorKind::OptionValue),
        (
            Cases::sweep("a", "0", "1", 0).unwrap_err(),
            ErrorKind::OptionValue,
        ),
        (complex("angle a; sin(a) = 2"), ErrorKind::NotComplex),
        (
            complex("var z in [0, 1]; z = 1; z > 0"),
            ErrorKind::NotComplex,
        ),
        (
            System::builder().build().unwrap_err(),
            ErrorKind::InvalidInput,
        ),
    ] {
        assert_eq!(error.kind(), kind, "{error}");
    }
}
