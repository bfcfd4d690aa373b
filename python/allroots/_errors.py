"""The package's exceptions."""

from __future__ import annotations


class Error(Exception):
    """The base of this package's exceptions."""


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
