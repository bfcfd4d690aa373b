//! Answers that are true and may mislead come with a warning, and no others do.

mod reading;
mod undefined;

use allroots::{Options, Solver, System};

/// The warnings of an answer, each as `code: message`.
fn warnings_with(solver: &Solver, options: Options) -> Vec<String> {
    let answer = solver.solve_with(&options.threads(1).max_roots(1)).unwrap();
    let line = |it: &allroots::Warning| format!("{}: {}", it.code(), it.message());
    answer.warnings().iter().map(line).collect()
}

fn warnings_of(system: &System) -> Vec<String> {
    warnings_with(&Solver::new(system).unwrap(), Options::new())
}

fn warnings(text: &str) -> Vec<String> {
    warnings_of(&text.parse().unwrap_or_else(|error| panic!("{error}")))
}

#[track_caller]
fn assert_one_warning(text: &str, words: &str) {
    let found = warnings(text);
    assert!(
        found.len() == 1 && found[0].contains(words),
        "{text}: {found:?}"
    );
}

#[track_caller]
fn assert_no_warning(text: &str) {
    assert_eq!(warnings(text), [""; 0], "{text}");
}
