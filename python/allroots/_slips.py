"""Arguments that have a meaning by the manual, and were likely meant another way."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Set
from fractions import Fraction

from ._names import is_sympy
from ._numbers import Number, Value, is_collection, number_text
from ._warnings import AnswerWarning

#: A float is taken for `k*pi/n` with `n` up to this, and up to so many half turns.
_MAX_DIVISOR = 12
_MAX_HALF_TURNS = 10_000
_COMMON_DIVISOR = math.lcm(*range(1, _MAX_DIVISOR + 1))


def in_domain(domain: Mapping[str, object]) -> Iterator[AnswerWarning]:
    for name, ends in domain.items():
        if isinstance(ends, Set) or is_sympy(ends, "FiniteSet"):
            message = f"the set given for `{name}` is read as a range: write it as (lower, upper)"
            yield AnswerWarning("pair-as-range", message)
        if is_collection(ends) and isinstance(ends, Collection):
            yield from [*filter(None, (_rounded_pi(end, name) for end in ends))][:1]


def in_values(values: Mapping[str, Value]) -> dict[str, AnswerWarning]:
    """By the parameter's name."""
    return {
        name: AnswerWarning(
            "pair-as-range",
            f"the two numbers given for `{name}` are read as one unknown value between them: "
            "use `Solver.sweep` to solve for each, or a tuple to mean the range",
        )
        for name, value in values.items()
        if is_collection(value) and not isinstance(value, tuple)
    }


def multiple_of_pi(number: float) -> str | None:
    """The simple multiple of pi that the number is within rounding of, as text."""
    half_turns = number / math.pi
    if not 0 < abs(half_turns) <= _MAX_HALF_TURNS:
        return None
    parts = round(half_turns * _COMMON_DIVISOR)
    if not math.isclose(half_turns, parts / _COMMON_DIVISOR, rel_tol=1e-15):
        return None
    ratio = Fraction(parts, _COMMON_DIVISOR)
    if ratio.denominator > _MAX_DIVISOR:
        return None
    factor = {1: "", -1: "-"}.get(ratio.numerator, f"{ratio.numerator}*")
    return f"{factor}pi" if ratio.denominator == 1 else f"{factor}pi/{ratio.denominator}"


def _rounded_pi(bound: Number, name: str) -> AnswerWarning | None:
    is_float = isinstance(bound, float) or is_sympy(bound, "Float")
    exact = multiple_of_pi(float(bound)) if is_float else None
    if exact is None:
        return None
    return AnswerWarning(
        "rounded-pi",
        f"the bound {number_text(bound, name)} of `{name}` is a float and not {exact}, so a root "
        f'there may lie outside the domain: write "{exact}" as text, or use `allroots.ANGLE` for '
        "a whole turn",
    )
