"""The package's exceptions."""

from __future__ import annotations

from ._advice import in_python


class Error(Exception):
    """The base of this package's exceptions."""

    def __init__(self, *args: object) -> None:
        # The native module raises these too.
        super().__init__(*(in_python(it) if isinstance(it, str) else it for it in args))


class InputError(Error, ValueError):
    """A system, a robot or an option is not valid. The message says where, and what to do.

    `line` and `column` count from 1, and are None if the fault has no place in a text.
    """

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class CompileError(Error, RuntimeError):
    """Machine code cannot be made or run on this machine."""


class VerifyError(Error):
    """The independent checker could not prove a root again, or not to so many digits."""
