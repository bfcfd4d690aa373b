//! Answers that are handed on as they finish.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use allroots::{Answer, Cases, Error, Limit, Options, Solver, Table};

const MANY: usize = 1_000_000;

fn solver() -> Solver {
    let text = "var x in [-1e7, 1e7]; param a = 0; x = a";
    Solver::new(&text.parse().unwrap()).unwrap()
}

/// The root of each case is its number.
fn numbered() -> impl Fn(usize, Options) -> Result<Answer, Error> + Sync {
    let solver = solver();
    move |case, options| solver.solve_with(&options.param("a", case as f64))
}

#[test]
fn answers_come_in_order_and_few_cases_run_ahead() {
    let (solve, begun, mut taken) = (numbered(), AtomicUsize::new(0), 0);
    let counted = |case, options| {
        begun.fetch_add(1, Relaxed);
        solve(case, options)
    };
    let take = |answers: Vec<Answer>| {
        assert!(begun.load(Relaxed) - taken < 5000);
        for answer in answers {
            assert!(answer.roots()[0].bounds()[0].contains(taken as f64));
            taken += 1;
        }
        Ok(())
    };
    Options::new().stream(12_000, counted, take).unwrap();
    assert_eq!(taken, 12_000);
}

#[test]
fn an_error_comes_after_the_answers_before_it() {
    let (solve, mut taken) = (numbered(), 0);
    let failing = |case, options| match case {
        0..7 => Ok(solve(case, options).unwrap()),
        _ => Err(case),
    };
    let take = |answers: Vec<Answer>| {
        taken += answers.len();
        Ok(())
    };
    assert_eq!(Options::new().stream(MANY, failing, take), Err(7));
    assert_eq!(taken, 7);
}

#[test]
fn a_refused_answer_ends_a_search_that_is_running() {
    let text = "var x in [0, 1e15]; param a = 0; a*sin(x) + (1 - a)*(x - 1) = 0";
    let solver = Solver::new(&text.parse().unwrap()).unwrap();
    let endless = |case, options: Options| {
        let options = options.param("a", case as f64).max_roots(usize::MAX);
        Ok(solver.solve_with(&options).unwrap())
    };
    assert_eq!(
        Options::new().stream(2, endless, |_| Err("closed")),
        Err("closed")
    );
}

#[test]
#[should_panic = "in a case"]
fn a_panic_reaches_the_caller() {
    _ = Options::new().stream(MANY, |_, _| panic!("in a case"), |_| Ok::<_, ()>(()));
}

#[test]
fn the_last_answer_names_the_cases_that_a_cancellation_left_out() {
    let (flag, mut all) = (Arc::new(AtomicBool::new(false)), Vec::new());
    let take = |answers| {
        flag.store(true, Relaxed);
        all.extend(answers);
        Ok(())
    };
    let options = Options::new().cancel_on(Arc::clone(&flag));
    options.stream(MANY, numbered(), take).unwrap();
    let warning = &all.last().unwrap().warnings()[0];
    assert_eq!(warning.code(), "cases-left-out");
    let range = format!("cases {} to {MANY} ", all.len() + 1);
    assert!(warning.message().starts_with(&range), "{warning}");
    assert_eq!(all.last().unwrap().limit(), Some(Limit::Cancelled));
}

#[test]
fn a_table_in_parts_is_the_table_at_once() {
    let cases = Cases::sweep("a", "1", "5", 5).unwrap();
    let answers = solver().solve_each(&cases, &Options::new()).unwrap();
    let (mut whole, mut parts, mut lines) = (Vec::new(), Vec::new(), String::new());
    let (mut csv, mut text) = (Table::new(&cases), Table::new(&cases));
    for part in answers.chunks(2) {
        csv.write_csv(part, &mut parts).unwrap();
        lines += &text.text(part);
    }
    cases.write_csv(&answers, &mut whole).unwrap();
    assert_eq!(parts, whole);
    let report = cases.report(&answers).to_string();
    assert_eq!(format!("{lines}\n{}", text.verdict()), report);
}
