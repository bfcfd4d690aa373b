//! Running the command, watching its checkpoint grow, and comparing its answers.

use std::fs;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;

/// A system whose search takes some thousands of boxes.
pub const OSCILLATORS: &str = include_str!("oscillators.eqs");

/// The command, or `launcher` with the command after it.
pub fn solve(launcher: &[&str], text: &str) -> Command {
    let allroots = env!("CARGO_BIN_EXE_allroots");
    let words = [launcher, &[allroots, "solve", "--json", "-e", text]].concat();
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).stdin(Stdio::null());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The number of boxes that a checkpoint has behind it, or 0 if there is none yet.
pub fn boxes_in(path: &Path) -> u64 {
    const PLACE: usize = 20 + 8 + 2 * 32;
    let word = |bytes: Vec<u8>| u64::from_le_bytes(*bytes[PLACE..].first_chunk().unwrap());
    fs::read(path).map_or(0, word)
}

/// Waits until the checkpoint has so many boxes behind it. It is false if the child ends first.
pub fn wait_for_boxes(child: &mut Child, path: &Path, boxes: u64) -> bool {
    while child.try_wait().unwrap().is_none() {
        if boxes_in(path) >= boxes {
            return true;
        }
        sleep(Duration::from_micros(200));
    }
    false
}

pub fn signal(name: &str, process: &str) {
    let script = format!("kill -{name} {process}");
    let status = Command::new("sh").args(["-c", &script]).status();
    assert!(status.unwrap().success());
}

pub fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[track_caller]
pub fn answer(command: &mut Command) -> Value {
    let output = command.output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", errors(&output)))
}

#[track_caller]
pub fn assert_same_answer(found: &Value, expected: &Value) {
    let coordinates = |answer: &Value| -> Vec<f64> {
        let roots = answer["roots"].as_array().unwrap().iter();
        let numbers = roots.flat_map(|root| root["point"].as_array().unwrap());
        numbers.map(|x| x.as_f64().unwrap()).collect()
    };
    assert_eq!(found["status"], expected["status"]);
    let (found, expected) = (coordinates(found), coordinates(expected));
    assert!(!expected.is_empty());
    assert_eq!(found.len(), expected.len());
    assert!((found.iter().zip(expected)).all(|(a, b)| (a - b).abs() < 1e-9));
}
