//! `allroots._native`: the thin layer between the library and the Python package.
//!
//! Text or steps go in, and JSON comes out. All that a Python user sees is in `python/allroots`.

#![forbid(unsafe_code)]

mod answer;
mod arm;
mod compilation;
mod error;
mod locus;
mod search;
mod solver;
mod system;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::process::ExitCode;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        answer::Answer, arm::Arm, locus::Found, search::Search, solver::Solver, system::System,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `allroots` command, and gives its exit status.
    #[pyfunction]
    fn run_command(py: Python, words: Vec<OsString>) -> u8 {
        let status = py.detach(|| allroots::cli::run(words));
        // An `ExitCode` can be compared, but not read.
        (0..=u8::MAX)
            .find(|&code| ExitCode::from(code) == status)
            .unwrap_or(1)
    }
}
