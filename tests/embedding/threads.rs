//! One solver, many threads.

use std::sync::Barrier;
use std::thread;

use allroots::{Answer, Error, Evaluator, Options, Solver, System};

use crate::support::{ARM, solver};

const THREADS: usize = 8;
/// Enough for the kernels to be compiled again while other threads run them.
const SOLVES: usize = 200;

// It compiles only if a program can share these between its threads.
const _: () = {
    const fn is_shareable<T: Send + Sync + 'static>() {}
    is_shareable::<(System, Solver, Options, Evaluator, Answer, Error)>();
};

#[test]
fn each_thread_gets_the_roots_for_its_own_parameters() {
    let (solver, start) = (solver(ARM), Barrier::new(THREADS));
    let work = |index: usize| {
        start.wait();
        for step in 0..SOLVES {
            let reach = 0.3 + 1.4 * (index * SOLVES + step) as f64 / (THREADS * SOLVES) as f64;
            let options = Options::new().param("reach", reach).threads(1 + index % 3);
            let answer = solver.solve_with(&options).unwrap();
            assert!(answer.is_complete() && answer.roots().len() == 2);
            let elbow = ((reach * reach - 1.64) / 1.6).acos();
            let is_right = |point: &[f64]| (point[1].abs() - elbow).abs() < 1e-12;
            assert!(answer.roots().iter().all(|root| is_right(root.point())));
        }
    };
    thread::scope(|scope| {
        for index in 0..THREADS {
            scope.spawn(move || work(index));
        }
    });
}

#[test]
fn solvers_can_be_made_and_dropped_while_others_run() {
    let work = |index: usize| {
        for _ in 0..20 {
            let text = format!("var x in [0.5, {index}.5]; sin(pi*x)*exp(x) = 0");
            assert_eq!(solver(&text).solve().unwrap().roots().len(), index);
        }
    };
    thread::scope(|scope| {
        for index in 1..=THREADS {
            scope.spawn(move || work(index));
        }
    });
}

#[test]
fn an_evaluator_outlives_its_solver_on_another_thread() {
    let solver = solver("var x in [0, 9]; sqrt(x) = 2");
    let mut evaluator = solver.evaluator(&Options::new()).unwrap();
    drop(solver);
    let nine = [allroots::Interval::new(9.0, 9.0).unwrap()];
    let value = thread::spawn(move || evaluator.evaluate(&nine).unwrap().values()[0]);
    assert!(value.join().unwrap().contains(1.0));
}
