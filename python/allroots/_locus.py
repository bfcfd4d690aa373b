"""Systems whose solutions are curves or regions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import cached_property
from typing import Any, cast

from . import _native
from ._bar import watching
from ._errors import InputError
from ._names import Name, name_of
from ._numbers import Number, Value, number_text
from ._search import Options, prepare
from ._shapes import Curves, Paving, announce
from ._solver import Solver, is_choice
from ._source import Range, System
from ._warnings import AnswerWarning

_Arguments = tuple[_native.System, _native.Search, tuple[str, Any]]


def trace(
    system: System,
    /,
    domain: Mapping[Name, Range] | Range | None = None,
    *,
    params: Mapping[Name, Value] | None = None,
    over: tuple[Name, Number, Number] | None = None,
    width: float = math.inf,
    **keywords: Any,
) -> Curves:
    """Finds and proves every curve of a system with one equation fewer than unknowns.

    >>> [curve.closed for curve in trace("x^2 + y^2 = 1", x=(-2, 2), y=(-2, 2))]
    [True]
    >>> diagram = trace("x^3 - 3*x = a", x=(-9, 9), params={"a": 0}, over=("a", -5, 5))
    >>> [roots for _, _, roots in diagram.counts]
    [1, 3, 1]

    Args:
        system: As for `solve`, and so are `domain` and `params`.
        over: A parameter and a range in which it is set free, as the last variable. The folds
            are then proved, and the roots counted between them. An end such as "pi", which no
            float means, is rounded outward.
        width: The widest side that a box of a curve may have.
        keywords: More of the domain, and the options of `solve` but `digits` and `complex`.
    """
    if over is not None and (isinstance(over, str) or len(over) != 3):
        raise InputError(f"`over` is {over!r}: give a name and two numbers, such as ('a', 0, 1)")
    freed = None if over is None else _freed(name_of(over[0]), over[1], over[2])
    with _prepared(system, domain, params, keywords) as (arguments, slips):
        native, interruption = _native.Found.trace(*arguments, freed, width)
    curves = Curves(native, slips)
    announce(curves, interruption)
    return curves


def pave(
    system: System,
    /,
    domain: Mapping[Name, Range] | Range | None = None,
    *,
    width: float,
    params: Mapping[Name, Value] | None = None,
    **keywords: Any,
) -> Paving:
    """Encloses the solutions of inequalities, or of too few equations, in boxes.

    >>> lower, upper = pave("x^2 + y^2 <= 1", x=(-2, 2), y=(-2, 2), width=0.01).volume
    >>> lower < 3.1416 < upper
    True

    Args:
        system: As for `solve`, and so are `domain` and `params`.
        width: The widest side that a boundary box may have.
        keywords: More of the domain, and the options of `solve` but `digits` and `complex`.
    """
    with _prepared(system, domain, params, keywords) as (arguments, slips):
        native, interruption = _native.Found.pave(*arguments, width)
    paving = Paving(native, slips)
    announce(paving, interruption)
    return paving


def _freed(name: str, lower: Number, upper: Number) -> tuple[str, float, float]:
    return name, _outward(lower, name, -math.inf), _outward(upper, name, math.inf)


def _outward(end: Number, name: str, side: float) -> float:
    """The float that means an end, or else one just beyond it. The tracer takes only floats."""
    text = number_text(end, name)
    with suppress(ValueError, ArithmeticError):
        nearest = float(text)
        if math.isinf(nearest) or Fraction(repr(nearest)) == Fraction(text):
            return nearest
    source = f"param _end = {text}\n_x = _end; var _x in [0, 1]".encode(errors="replace")
    try:
        lower, upper = _native.System.read(source, "<over>", False).ranges()[-1]
    except InputError as error:
        advice = 'give a number, or a constant such as "2*pi"'
        raise InputError(f"{end!r} is no end for `over`: {advice}") from error
    return math.nextafter(lower if side < 0 else upper, side)


class _Locus(Solver):
    """It is only read, and may have too few equations."""

    @cached_property
    def _system(self) -> _native.System:
        return self._source.system(is_locus=True)


@contextmanager
def _prepared(
    system: System, domain: Any, params: Mapping[Name, Value] | None, keywords: dict[str, Any]
) -> Iterator[tuple[_Arguments, tuple[AnswerWarning, ...]]]:
    """The arguments of a native search and their warnings, while any progress bar shows."""
    options = cast(
        Options, {key: keywords.pop(key) for key in Options.__annotations__.keys() & keywords}
    )
    checkpoint = keywords.pop("checkpoint") if is_choice(keywords, "checkpoint") else None
    if keywords.get("complex") is True:
        raise InputError("curves and regions are real: leave out `complex`")
    locus = _Locus.__new__(_Locus)
    locus._read(system, domain, params, keywords)
    with watching(options.get("progress")) as report:
        search = prepare(locus._defaults, options | Options(progress=report), locus._presolves)
        slips = (*locus._domain_slips, *locus._value_slips.values())
        yield (locus._system, search, (locus._kernels, checkpoint)), slips
