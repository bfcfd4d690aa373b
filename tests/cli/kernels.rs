//! `--kernels`, and systems that forbid executable memory.

use crate::run;

const SYSTEM: &str = "var x in [1, 3*pi]; tan(x) = x";

#[test]
fn every_kind_of_kernel_finds_the_roots_without_a_warning() {
    for kernels in ["auto", "jit", "interpreter"] {
        let (status, out, err) = run(&["solve", "-e", SYSTEM, "--kernels", kernels], "");
        assert_eq!((status, &*err), (0, ""));
        assert!(
            out.contains("4.493409") && out.contains("7.725251"),
            "{out}"
        );
    }
}

#[test]
fn inspect_lists_the_steps_of_the_interpreter() {
    let (_, out, _) = run(&["inspect", "-e", SYSTEM, "--kernels", "interpreter"], "");
    assert!(out.contains("Call(SinCos)"), "{out}");
}

#[cfg(target_os = "linux")]
#[test]
fn without_executable_memory_auto_warns_and_jit_fails() {
    use std::ffi::{c_int, c_ulong};
    use std::io::{Error, ErrorKind};
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    const PR_SET_MDWE: c_int = 65;
    const REFUSE_EXEC_GAIN: c_ulong = 1;
    const UNUSED: c_ulong = 0;
    unsafe extern "C" {
        fn prctl(option: c_int, ...) -> c_int;
    }
    // SAFETY: this option of `prctl` takes four numbers, and touches no memory.
    let forbid = || match unsafe { prctl(PR_SET_MDWE, REFUSE_EXEC_GAIN, UNUSED, UNUSED, UNUSED) } {
        0 => Ok(()),
        _ => Err(Error::last_os_error()),
    };
    for (kernels, succeeds, said) in [
        ("auto", true, Some("interpreted")),
        ("jit", false, Some("does not allow executable memory")),
        ("interpreter", true, None),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
        command.args(["solve", "-e", SYSTEM, "--kernels", kernels]);
        // SAFETY: between the fork and the exec, `forbid` makes one system call and allocates nothing.
        let output = match unsafe { command.pre_exec(forbid) }.output() {
            Err(error) if error.kind() == ErrorKind::InvalidInput => {
                return eprintln!("skipped: PR_SET_MDWE needs Linux 6.3");
            }
            outcome => outcome.unwrap(),
        };
        let err = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.success(), succeeds, "{kernels}: {err}");
        assert!(
            said.map_or(err.is_empty(), |said| err.contains(said)),
            "{kernels}: {err}"
        );
    }
}

/// How many regions of executable memory that no file backs the command has, as it prints.
#[cfg(target_os = "linux")]
fn generated_regions(arguments: &[&str], kernels: &str) -> usize {
    use std::io::Read;
    use std::process::{Command, Stdio};

    let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
    command
        .args(arguments)
        .args(["--json", "--kernels", kernels]);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    // The output is more than a pipe holds, so the process is still there after its first byte.
    let out = child.stdout.as_mut().unwrap();
    out.read_exact(&mut [0]).unwrap();
    let maps = std::fs::read_to_string(format!("/proc/{}/maps", child.id())).unwrap();
    assert!(child.wait_with_output().unwrap().status.success());
    assert!(maps.contains("[stack]"));
    let is_generated = |line: &&str| line.contains("r-xp") && !line.contains(['/', '[']);
    maps.lines().filter(is_generated).count()
}

#[cfg(target_os = "linux")]
#[test]
fn the_interpreter_generates_no_code_even_for_constants() {
    let folder = tempfile::tempdir().unwrap();
    let poses = folder.path().join("poses.csv");
    let rows = "0.4,0.2,0.3,3,0,0\n".repeat(100);
    std::fs::write(&poses, format!("x,y,z,roll,pitch,yaw\n{rows}")).unwrap();
    let system = "var x in [1, 3000*pi]; param a = exp(-1); sin(x) = a";
    for arguments in [
        &["solve", "-e", system][..],
        &[
            "ik",
            "examples/arm.urdf",
            "--poses",
            poses.to_str().unwrap(),
        ],
    ] {
        assert_eq!(generated_regions(arguments, "interpreter"), 0);
        assert!(generated_regions(arguments, "jit") > 0);
    }
}
