use allroots::{Answer, Options, Solver, System, Verification, Verifier, VerifyError};
use serde_json::{Value, json};

pub const ELBOW: &str = include_str!("../../examples/elbow.eqs");

pub fn system(text: &str) -> System {
    text.parse().unwrap()
}

pub fn solve_with(text: &str, options: Options) -> Answer {
    let solver = Solver::new(&system(text)).unwrap();
    solver.solve_with(&options.threads(1)).unwrap()
}

pub fn solve(text: &str) -> Answer {
    solve_with(text, Options::new())
}

pub fn json_of(answer: &Answer) -> Value {
    let mut bytes = Vec::new();
    answer.write_json(&mut bytes).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

pub fn verify(text: &str, answer: &Value) -> Result<Verification, VerifyError> {
    Verifier::new(&system(text)).verify_json(answer.to_string().as_bytes())
}

/// An answer in the one variable `x`, with these boxes.
pub fn claim(boxes: &[[f64; 2]]) -> Value {
    let roots: Vec<_> = boxes.iter().map(|side| json!({ "box": [side] })).collect();
    json!({ "format": 1, "variables": ["x"], "roots": roots })
}

/// Solves, and checks that there are so many roots and that their JSON is accepted.
#[track_caller]
pub fn assert_verified(text: &str, count: usize) {
    let outcome = verify(text, &json_of(&solve(text)));
    assert_eq!(outcome.map(|report| report.roots()), Ok(count), "{text}");
}
