"""The `allroots` command, which is the Rust one, linked into the native module."""

import signal
import sys

from ._native import run_command


def main() -> None:
    # Python's handler could not run before the command ends. The command installs its own.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(run_command(["allroots", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
