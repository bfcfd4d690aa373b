"""The options that every kind of search takes."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Protocol, TypeAlias, TypedDict, TypeVar

from . import _native
from ._errors import InputError

_T = TypeVar("_T")


@dataclass(frozen=True)
class Progress:
    """How far a running search has got."""

    #: The share of the domain that is settled, from 0 to 1.
    settled: float
    #: The roots so far. One that lies on a cut may be counted twice until the end.
    roots: int
    #: The boxes examined so far.
    boxes: int


class Flag(Protocol):
    """Such as a `threading.Event`."""

    def is_set(self) -> bool: ...


class Options(TypedDict, total=False):
    """The keywords that `allroots.solve` describes."""

    timeout: float | None
    threads: int | None
    max_roots: int | None
    min_width: float | None
    progress: Callable[[Progress], object] | bool | None
    cancel: Flag | None


#: Parameters' values by their names: a float, which means its shortest decimal, or `.eqs` text.
Settings: TypeAlias = dict[str, float | str]

_KEYS = Options.__annotations__.keys()


def prepare(settings: Settings, options: Options, presolves: bool = True) -> _native.Search:
    """One search."""
    for key in options:
        if key not in _KEYS:
            raise TypeError(f"there is no option `{key}`: use {', '.join(_KEYS)}")
    refuse_ranges(options)
    timeout, cancel = options.get("timeout"), options.get("cancel")
    if timeout is not None and (timeout < 0 or math.isnan(timeout)):
        raise InputError(f"the timeout is {timeout}: give a number of seconds, such as 60 or 0.5")
    observer = partial(_wants_stop, options.get("progress"), cancel)
    return _native.Search(
        settings,
        timeout,
        count(options.get("threads")),
        count(options.get("max_roots")),
        options.get("min_width"),
        presolves,
        (observer, cancel is not None and cancel.is_set()),
    )


def refuse_ranges(options: Mapping[str, object]) -> None:
    for key, value in options.items():
        if isinstance(value, (tuple, list)):
            raise InputError(
                f"`{key}` is an option, so a variable or a parameter of that name needs a dict: "
                f"pass {{{key!r}: {value!r}}}"
            )


def _wants_stop(
    progress: object, cancel: Flag | None, report: tuple[float, int, int] | None
) -> bool:
    if callable(progress) and report is not None:
        progress(Progress(*report))
    return cancel is not None and cancel.is_set()


def count(number: int | None) -> int | None:
    """The nearest count that Rust can hold, so that the library can say what is wrong with it."""
    return None if number is None else min(max(operator.index(number), 0), sys.maxsize)


def uninterrupted(outcome: tuple[_T, BaseException | None]) -> _T:
    """The result of native work, unless an exception cut that short."""
    result, interruption = outcome
    if interruption is not None:
        raise interruption
    return result
