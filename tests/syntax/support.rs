use allroots::{Error, ReadError, System};

pub fn read(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

pub fn printed(text: &str) -> String {
    read(text).to_string()
}

/// The lines of the printed system that are not declarations of variables.
pub fn body(text: &str) -> Vec<String> {
    let printed = printed(text);
    let lines = printed.lines().filter(|line| !line.starts_with("var "));
    lines.map(str::to_owned).collect()
}

/// How an `.eqs` expression in `x` is printed.
pub fn expression(text: &str) -> String {
    let equation = body(&format!("var x in [0, 1]\nx = {text}")).join("\n");
    equation.replacen("x = ", "", 1)
}

pub fn read_error(outcome: Result<System, Error>) -> ReadError {
    match outcome {
        Err(Error::Read(error)) => error,
        other => panic!("expected an error of reading, got {other:?}"),
    }
}

/// Asserts that `text` is refused with a message that holds `words`, and returns the line at fault.
#[track_caller]
pub fn assert_refused(text: &str, words: &str) -> Option<usize> {
    let error = read_error(text.parse());
    assert!(
        error.to_string().contains(words),
        "no {words:?} in: {error}"
    );
    error.line()
}

/// Asserts that the search proves just these roots, given by their first coordinates, that it
/// leaves nothing open, and that the checker agrees. Returns the codes of the warnings.
#[track_caller]
pub fn assert_roots(text: &str, expected: &[f64]) -> Vec<String> {
    assert_roots_of(&read(text), expected)
}

#[track_caller]
pub fn assert_roots_of(system: &System, expected: &[f64]) -> Vec<String> {
    let answer = allroots::solve(system).unwrap();
    let found = Vec::from_iter(answer.roots().iter().map(|root| root.bounds()[0].mid()));
    let is_close = |(a, b): (&f64, &f64)| {
        (a - b).abs() <= 1e-9 * b.abs() + 1e-40 || a.abs() < 1e-14 && *b == 0.0
    };
    let is_right = found.len() == expected.len() && found.iter().zip(expected).all(is_close);
    assert!(is_right && answer.is_complete(), "{system}{answer}");
    let verdict = allroots::Verifier::new(system).verify(&answer);
    assert!(verdict.is_ok(), "{system}{verdict:?}");
    let warnings = answer.warnings().iter();
    warnings.map(|it| it.code().to_owned()).collect()
}
