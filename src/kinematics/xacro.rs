//! Expanding a xacro file with the `xacro` program.
//!
//! Its expressions are Python. A reader that gets one of them wrong gives proofs about another
//! robot, so they are left to the program that defines them.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, absolute};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::syntax::read_text;

/// The program is stopped after this long, as macros can expand without end.
const PATIENCE: Duration = Duration::from_secs(20);

const POLL: Duration = Duration::from_millis(5);

/// A message quotes this many of the program's lines, the last ones.
const QUOTED_LINES: usize = 6;

/// The Python package of ROS 2 through which the program resolves `$(find PACKAGE)`.
const ROS_INDEX: &str = "ament_index_python";

/// Stands in for that where there is no ROS.
const FIND_PACKAGE: &str = include_str!("xacro/packages.py");

/// The URDF that the file expands to, or what is wrong and what to do.
pub(super) fn expand(path: &Path) -> Result<String, String> {
    let outcome = expand_anywhere(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => "this is a xacro file, and the `xacro` program is not on the PATH: \
                                install it (`pip install xacro`), or source your ROS workspace"
            .to_owned(),
        _ => format!("`xacro` could not expand it ({error}): run `xacro FILE > robot.urdf`"),
    })?;
    outcome.map_err(|complaint| {
        let lines = Vec::from_iter(complaint.lines().filter(|line| !line.trim().is_empty()));
        format!(
            "`xacro` could not expand it: mend it, or if it needs arguments, run `xacro FILE \
             NAME:=VALUE > robot.urdf`. It said:\n{}",
            lines[lines.len().saturating_sub(QUOTED_LINES)..].join("\n")
        )
    })
}

/// The program's output, or else its complaint.
fn expand_anywhere(path: &Path) -> io::Result<Result<String, String>> {
    let (scratch, path) = (tempfile::tempdir()?, absolute(path)?);
    let mut command = Command::new("xacro");
    command.arg(&path).stdin(Stdio::null());
    match run(&mut command, scratch.path())? {
        Err(complaint) if complaint.contains(ROS_INDEX) => {
            let package = scratch.path().join(ROS_INDEX);
            fs::create_dir(&package)?;
            fs::write(package.join("packages.py"), FIND_PACKAGE)?;
            let inherited = std::env::var_os("PYTHONPATH");
            let folders = inherited.iter().flat_map(std::env::split_paths);
            let folders = std::env::join_paths(folders.chain([scratch.path().to_owned()]));
            command.env("PYTHONPATH", folders.map_err(io::Error::other)?);
            run(command.env("ALLROOTS_XACRO_FILE", &path), scratch.path())
        }
        outcome => Ok(outcome),
    }
}

fn run(command: &mut Command, scratch: &Path) -> io::Result<Result<String, String>> {
    let [output, complaint] = ["output", "complaint"].map(|name| scratch.join(name));
    command.stdout(File::create(&output)?);
    command.stderr(File::create(&complaint)?);
    Ok(match wait_for(command.spawn()?)?.success() {
        true => Ok(read_text(File::open(output)?)?),
        false => Err(read_text(File::open(complaint)?)?),
    })
}

fn wait_for(mut child: Child) -> io::Result<ExitStatus> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        sleep(POLL);
    }
    child.kill()?;
    child.wait()?;
    Err(io::Error::other(format!("it took more than {PATIENCE:?}")))
}
