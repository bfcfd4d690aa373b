//! The `allroots` command, as a user runs it.

#![cfg(feature = "cli")]

mod faults;
mod kernels;
mod loci;
mod manual;
mod outputs;
mod warnings;

use assert_cmd::Command;

/// The exit status, the standard output and the standard error.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
    let output = command.args(arguments).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}
