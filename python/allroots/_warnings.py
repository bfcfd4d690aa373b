"""Warnings: an answer is true by the manual, and may still not be what was meant."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable

from ._advice import in_python


class AnswerWarning(UserWarning):
    """A reason to think that an answer is to another question than the one that was meant.

    `code` is a short name of its kind, which programs can rely on.
    """

    def __init__(self, code: str, message: str) -> None:
        message = in_python(message)
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message


def issue(noticed: Iterable[AnswerWarning]) -> None:
    """Gives each once to Python's `warnings`, at the line that called this package."""
    for code, message in dict.fromkeys((it.code, it.message) for it in noticed):
        warnings.warn(AnswerWarning(code, message), stacklevel=_callers_level())


def _callers_level() -> int:
    frame, level = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
