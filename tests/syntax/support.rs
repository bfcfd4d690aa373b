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
