//! The `allroots` command.

fn main() -> std::process::ExitCode {
    allroots::cli::run(std::env::args_os())
}
