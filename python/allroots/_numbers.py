"""Python's numbers as exact `.eqs` text."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, TypeAlias, TypeGuard

from ._complex import is_complex
from ._errors import InputError
from ._names import is_sympy

#: A real number of any type, a SymPy constant, or text such as "pi/4".
Number: TypeAlias = Any

#: A number, or a pair of them: an unknown value in that range.
Value: TypeAlias = Any


def number_text(number: Number, owner: str) -> str:
    """A number that belongs to the name `owner`. A float means its shortest decimal."""
    if _is_scalar_array(number):
        number = number.item()
    if isinstance(number, str):
        return number
    if is_sympy(number):
        from ._sympy import constant_text

        return constant_text(number, owner)
    if isinstance(number, numbers.Integral):
        return str(int(number))
    if isinstance(number, numbers.Rational):
        return f"{number.numerator}/{number.denominator}"
    if isinstance(number, Decimal) and number.is_finite():
        return str(number)
    if isinstance(number, numbers.Real | Decimal) and not math.isnan(number):
        return repr(float(number))
    if is_complex(number):
        return f"({number_text(number.real, owner)} + {number_text(number.imag, owner)}j)"
    raise InputError(f"{number!r} is not a real number: give one for `{owner}`")


def range_text(ends: object, owner: str, hint: str = "") -> str:
    """A pair of numbers, as `[lower, upper]`. `hint` ends the error for anything else."""
    # `range(0, 2)` would give the ends 0 and 1.
    is_misread = has_labels(ends) or isinstance(ends, range)
    pair = tuple(ends) if is_collection(ends) and not is_misread else ()
    if len(pair) != 2:
        raise InputError(f"{ends!r} is not a range: give `{owner}` one such as (0, 1){hint}")
    if any(end is None for end in pair):
        raise InputError(
            f"None is no bound of `{owner}`: for a range with no end, write -np.inf or np.inf"
        )
    if any(map(is_complex, pair)):
        lower, upper = map(complex, pair)
        real, imaginary = (lower.real, upper.real), (lower.imag, upper.imag)
        return f"{range_text(real, owner)} + {range_text(imaginary, owner)}*I"
    return f"[{number_text(pair[0], owner)}, {number_text(pair[1], owner)}]"


def value_text(value: Value, owner: str) -> str:
    """A parameter's value."""
    hint = ", or one number; `Solver.sweep` solves for each of several"
    return range_text(value, owner, hint) if is_collection(value) else number_text(value, owner)


def is_collection(value: object) -> TypeGuard[Iterable[Any]]:
    is_iterable = isinstance(value, Iterable) or is_sympy(value, "MatrixBase")
    return is_iterable and not isinstance(value, str | bytes) and not _is_scalar_array(value)


def has_labels(value: object) -> bool:
    """Whether it is a mapping or a DataFrame, which gives its labels when it is iterated."""
    return isinstance(value, Mapping) or hasattr(value, "columns")


def _is_scalar_array(value: object) -> bool:
    return getattr(value, "ndim", None) == 0
