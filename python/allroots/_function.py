"""A Python function as a system. This is imported only once a function has been given."""

from __future__ import annotations

import math
import numbers
import random
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native, _numpy
from ._call import Call
from ._errors import InputError
from ._source import declarations
from ._trace import Line, Step, Trace, error_at
from ._traced import Condition, Traced, index_in
from ._ufuncs import wrapped

_numpy.install()

#: The function is compared with its formula at this many points.
_POINTS = 6
#: The formula is enclosed over a box of this relative radius about each point. The function may
#: miss the enclosure by so many of its widths, as other code may sum in another order.
_RADIUS = 1e-12
_SLACK = 1000
#: Every other point is this near to zero, where most functions do what is of interest.
_NEAR = 2.0

#: What Python says of a number that is indexed, unpacked or asked for its length.
_AS_ARRAY = re.compile(r"Traced'? (object|has no len)")

Ends = tuple[float, float]


@dataclass(frozen=True)
class Steps:
    """What a function did. It can be pickled, though the function may not be."""

    declarations: str
    steps: list[Step]
    #: The indices of the values that it returned.
    zeros: list[int]

    def system(self, is_locus: bool = False) -> _native.System:
        return _native.System.assemble(self.declarations, self.steps, self.zeros, is_locus)


def traced(call: Call, is_complex: bool) -> Steps:
    """Calls the function once, on traced numbers."""
    declared = declarations(call.domain, call.params)
    count = len(call.domain) + len(call.params)
    trace = Trace(count, is_complex)
    inputs = [Traced(trace, index) for index in range(count)]
    try:
        values = _values(call, call(inputs, lambda it: wrapped(np.array(it, dtype=object))))
    except Exception as error:
        if trace.refusal is None and (isinstance(error, InputError) or _fails_too(call, error)):
            raise
        if trace.refusal is None:
            raise _untraceable(call, Line.raising(error), error) from error
    if trace.refusal is not None:
        raise trace.refusal from None
    if trace.failure is not None:
        raise _untraceable(call, *trace.failure)
    if any(isinstance(value, Condition) for value in values):
        advice = (
            "return what is to be zero: `lhs - rhs`, and not `lhs == rhs`; give an inequality as "
            "text or in SymPy"
        )
        raise error_at(Line.defining(call.function), "the function returns a comparison", advice)
    zeros = [index_in(trace, value) for value in values]
    return Steps(declared, trace.steps, zeros)


def _fails_too(call: Call, error: Exception) -> bool:
    """Whether the function raises the same on doubles, so that the fault is its own."""
    try:
        _on_doubles(call, [0.5] * (len(call.domain) + len(call.params)))
    except Exception as other:
        return type(other) is type(error)
    return False


def _untraceable(call: Call, line: Line | None, error: Exception) -> InputError:
    advice = (
        "write it with operators and the functions of NumPy and scipy.special that allroots has; "
        "if one fails on an array from np.array, make that with np.hstack"
    )
    if isinstance(error, IndexError) and "arrays used as indices" in str(error):
        advice = "in place of a mask as an index, write np.where(condition, a, b)"
    if call.style == "scalar" and _AS_ARRAY.search(str(error)):
        advice = "one range gives the function a number; for an array, give a list: [(0, 1)]"
    problem = f"this cannot be traced ({type(error).__name__}: {error})"
    return error_at(line, problem, advice)


def _values(call: Call, result: Any) -> list[Any]:
    """The numbers that the function returned."""
    is_nested = isinstance(result, list | tuple | Iterator)
    parts = [np.asarray(it, dtype=object) for it in (result if is_nested else [result])]
    values = [value for part in parts for value in part.flat]
    line = Line.defining(call.function)
    for value in values:
        if not isinstance(value, numbers.Number | np.bool_):
            kind = "a mapping" if isinstance(value, Mapping) else f"{value!r:.60}"
            advice = "return the number that is to be zero, or a list or an array of them"
            raise error_at(line, f"the function returns {kind}", advice)
    # SciPy lets a function return its derivatives too. They are not to be zero.
    if len({part.size for part in parts}) > 1:
        advice = "return no Jacobian, and join the parts of one system with np.hstack"
        raise error_at(line, "the function returns parts of different sizes", advice)
    if call.style == "scalar" and len(values) != 1:
        advice = "return no derivative, and give a list of ranges for a system"
        raise error_at(line, f"the function of one number returns {len(values)} values", advice)
    return values


def _on_doubles(call: Call, point: Sequence[complex]) -> list[float]:
    """The function's values: at a complex point their parts, and else NaN for any not real."""
    inputs = np.array(point)
    with np.errstate(all="ignore"):
        values = map(complex, _values(call, call(list(inputs), np.array)))
    if np.iscomplexobj(inputs):
        return [part for it in values for part in (it.real, it.imag)]
    return [it.real if it.imag == 0 else math.nan for it in values]


def compare(call: Call, system: _native.System) -> None:
    """Raises an error if the function on doubles is seen to differ from its traced formula."""
    points = list(_points(system.ranges()))
    boxes = [[(x - _RADIUS * abs(x), x + _RADIUS * abs(x)) for x in point] for point in points]
    names, parts = [*call.domain, *call.params], [*system.variables(), *system.parameters()]
    for sample, enclosures in zip(points, system.enclose(boxes), strict=True):
        point = _joined(names, dict(zip(parts, sample, strict=True)))
        try:
            values = _on_doubles(call, point)
        except InputError:
            raise
        except (ArithmeticError, ValueError):
            continue
        if difference := _difference(values, enclosures):
            shown = [f"{name} = {x:.6g}" for name, x in zip(names[:6], point, strict=False)]
            place = ", ".join(shown + ["..."] * (len(names) > len(shown)))
            problem = f"the function differs from its traced formula at {place}: "
            raise error_at(Line.defining(call.function), problem + difference[0], difference[1])


def _joined(names: list[str], parts: dict[str, float]) -> list[complex]:
    """For complex roots, a system has the parts `re(z)` and `im(z)` in place of `z`."""
    if len(parts) == len(names):
        return list(parts.values())
    return [
        parts[name] if name in parts else complex(parts[f"re({name})"], parts[f"im({name})"])
        for name in names
    ]


def _points(ranges: Sequence[Ends]) -> Iterator[list[float]]:
    generator = random.Random(0)

    def within(lower: float, upper: float, is_near: bool) -> float:
        if is_near or not math.isfinite(upper - lower):
            nearest = min(max(0.0, lower), upper)
            lower, upper = max(lower, nearest - _NEAR), min(upper, nearest + _NEAR)
        return generator.uniform(lower, upper)

    for index in range(_POINTS):
        yield [within(lower, upper, index % 2 == 1) for lower, upper in ranges]


def _difference(values: list[float], enclosures: list[Ends] | None) -> tuple[str, str] | None:
    """How they differ, and what to do. A value that overflows shows nothing."""
    if enclosures is None and all(map(math.isfinite, values)):
        return (
            "it has a value there, but a step of it is undefined",
            "narrow the domain, and pass a whole exponent in `args`, not in `params`",
        )
    if not enclosures:
        return None
    advice = (
        "make it depend on its arguments' values alone, and not on their type, on state or on "
        "chance; for complex roots, use no `real`, `imag`, `conj` or norm"
    )
    if len(values) != len(enclosures):
        return f"it returns {len(values)} values and not {len(enclosures)}", advice
    for value, (lower, upper) in zip(values, enclosures, strict=True):
        slack = _SLACK * (upper - lower + _RADIUS * abs(value)) + math.ulp(0)
        if math.isfinite(value) and (value < lower - slack or value > upper + slack):
            return f"it returns {value:.10g} and not {lower / 2 + upper / 2:.10g}", advice
    return None
