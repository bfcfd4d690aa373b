//! Solvers give back their memory, machine code included.

use std::process::Command;
use std::{env, fs};

use allroots::{Options, Solver};
use allroots_codegen::Settings;

const SOLVERS: usize = 10_000;
const WARM_UP: usize = 500;

/// Every so many solvers compile all their kernels to machine code, as hot ones do.
const HOT_EVERY: usize = 20;

/// Less than would be lost by a page of code for each hot solver, or 100 bytes for each of all.
const SLACK_KILOBYTES: usize = 900;

/// Is set in a process that runs one test alone, so that no other disturbs its memory.
const ALONE: &str = "ALLROOTS_TEST_ALONE";

#[test]
fn ten_thousand_solvers_leave_memory_flat() {
    if env::var_os(ALONE).is_none() {
        let mut alone = Command::new(env::current_exe().unwrap());
        alone.args(["--exact", "memory::ten_thousand_solvers_leave_memory_flat"]);
        let output = alone.env(ALONE, "1").output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        return assert!(report.contains("1 passed"), "{report}");
    }
    (0..WARM_UP).for_each(make_and_drop);
    let before = [kilobytes("RssAnon"), kilobytes("VmSize")];
    (WARM_UP..WARM_UP + SOLVERS).for_each(make_and_drop);
    let after = [kilobytes("RssAnon"), kilobytes("VmSize")];
    for (before, after) in before.into_iter().zip(after) {
        assert!(after < before + SLACK_KILOBYTES, "{before} to {after} kB");
    }
}

/// Each system differs from all the others, so that no cache could keep it.
fn make_and_drop(index: usize) {
    let text = format!("var x{index} in [0, 9]; exp(x{index}) = 2.{index}*pi");
    let mut settings = Settings::default();
    if index.is_multiple_of(HOT_EVERY) {
        settings.inline_after = 0;
    }
    let solver = Solver::with_settings(&text.parse().unwrap(), settings).unwrap();
    let answer = solver.solve_with(&Options::new().threads(1)).unwrap();
    assert_eq!(answer.roots().len(), 1);
}

fn kilobytes(field: &str) -> usize {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find(|line| line.starts_with(field)).unwrap();
    line.split_whitespace().nth(1).unwrap().parse().unwrap()
}
