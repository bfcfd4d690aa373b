"""The `allroots` command that the package installs."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import sysconfig

import pytest

import allroots

COMMAND = shutil.which("allroots", path=sysconfig.get_path("scripts"))
ESCAPE = "\x1b["


def run(*words, **keywords):
    return subprocess.run([COMMAND, *words], capture_output=True, text=True, **keywords)


def on_a_terminal(*words, **environment):
    """All that the command writes to a terminal."""
    pty = pytest.importorskip("pty")
    reader, writer = pty.openpty()
    environment["TERM"] = "xterm"
    output = b""
    with subprocess.Popen([COMMAND, *words], stdout=writer, stderr=writer, env=environment):
        os.close(writer)
        # Linux reports the end of a terminal's output as an error.
        with contextlib.suppress(OSError):
            while chunk := os.read(reader, 4096):
                output += chunk
    os.close(reader)
    return output.decode()


def test_the_command_has_the_packages_version():
    assert run("--version").stdout == f"allroots {allroots.__version__}\n"


def test_the_command_reads_standard_input():
    done = run("solve", "-", "--json", input="var x in [0, 9]; x^2 = 4")
    assert json.loads(done.stdout)["roots"][0]["point"] == [2]


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["-e", "var x in [0, 2]; x = 1"], 0),
        (["-e", "x = y"], 1),
        (["--no-such-flag"], 2),
        (["-e", "var x in [-1, 1]; cosh(x - sqrt(0.5)) = 1"], 3),
        (["-e", "var x in [0, 2]; x = 1", "--timeout", "0"], 4),
    ],
)
def test_the_exit_status_is_passed_on(words, status):
    assert run("solve", *words).returncode == status


def test_the_command_starts_without_numpy_or_sympy():
    probe = "import sys, allroots.__main__; print({'numpy', 'sympy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True) == "set()\n"


@pytest.mark.parametrize("words", [["--help"], ["solve", "-e", "x = y"]])
def test_colour_is_only_on_a_terminal_that_allows_it(words):
    assert ESCAPE in on_a_terminal(*words)
    assert ESCAPE not in on_a_terminal(*words, NO_COLOR="1")
    piped = run(*words)
    assert ESCAPE not in piped.stdout + piped.stderr


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish", "elvish", "powershell"])
def test_completions_know_the_flags(shell):
    assert "plot-boxes" in run("completions", shell).stdout


@pytest.mark.skipif(not shutil.which("bash"), reason="it needs bash")
def test_bash_completes_a_flag():
    script = run("completions", "bash").stdout + (
        "COMP_WORDS=(allroots solve --plot-b); COMP_CWORD=2\n"
        '_allroots allroots --plot-b solve; echo "${COMPREPLY[@]}"'
    )
    assert subprocess.check_output(["bash"], input=script, text=True) == "--plot-boxes\n"


@pytest.mark.parametrize("subcommand", ["solve", "verify", "convert", "inspect"])
def test_the_examples_in_the_help_run(subcommand, checkout, tmp_path):
    shutil.copytree(checkout / "examples", tmp_path / "examples")
    examples = run(subcommand, "--help").stdout.partition("\nExample")[2].splitlines()[1:]
    assert examples
    path = os.path.dirname(COMMAND) + os.pathsep + os.environ["PATH"]
    for line in examples:
        done = subprocess.run(line, shell=True, cwd=tmp_path, env=os.environ | {"PATH": path})
        assert done.returncode == 0, line
