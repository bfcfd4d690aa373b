"""A Python function as a system. This is imported only once a function has been given."""

from __future__ import annotations

import math
import numbers
import random
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from . import _native, _numpy
from ._call import Call
from ._errors import InputError
from ._source import declarations
from ._steps import Steps
from ._trace import Line, Trace, error_at
from ._traced import Traced, comparisons, index_in, is_truth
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


def traced(call: Call, is_complex: bool) -> Steps:
    """Calls the function once, on traced numbers."""
    declared = declarations(call.domain, call.params)
    count = len(call.domain) + len(call.params)
    trace = Trace(count, is_complex)
    inputs = [Traced(trace, index) for index in range(count)]
    try:
        parts = _parts(call, call(inputs, lambda it: wrapped(np.array(it, dtype=object))))
        _check_sizes(call, parts)
    except Exception as error:
        if trace.refusal is None and (isinstance(error, InputError) or _fails_too(call, error)):
            raise
        if trace.refusal is None:
            raise _untraceable(call, Line.raising(error), error) from error
    if trace.refusal is not None:
        raise trace.refusal from None
    if trace.failure is not None:
        raise _untraceable(call, *trace.failure)
    values = [value for part in parts for value in part]
    truths = {place: value for place, value in enumerate(values) if is_truth(value)}
    relations = tuple(it for truth in truths.values() for it in comparisons(trace, truth))
    line = Line.defining(call.function)
    if any(relation == "==" for _, relation, _ in relations):
        advice = "return what is to be zero: `lhs - rhs`, and not `lhs == rhs`"
        raise error_at(line, "the function returns a test of equality", advice)
    if truths and is_complex:
        advice = "leave it out, and narrow the ranges"
        raise error_at(line, "the function returns a condition on complex numbers", advice)
    zeros = [index_in(trace, value) for value in values if not is_truth(value)]
    conditions = tuple((place, index_in(trace, truth)) for place, truth in truths.items())
    names = (*call.domain, *call.params)
    return Steps(declared, trace.steps, zeros, names, conditions, relations)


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


def _parts(call: Call, result: Any) -> list[list[Any]]:
    """The numbers and the conditions that the function returned, in a list for each part."""
    items = result if isinstance(result, list | tuple | Iterator) else [result]
    parts = [list(np.asarray(it, dtype=object).flat) for it in items]
    line = Line.defining(call.function)
    for value in chain(*parts):
        if not isinstance(value, numbers.Number | np.bool_):
            kind = "a mapping" if isinstance(value, Mapping) else f"{value!r:.60}"
            advice = "return the number that is to be zero, or a list or an array of them"
            raise error_at(line, f"the function returns {kind}", advice)
    return parts


def _check_sizes(call: Call, parts: list[list[Any]]) -> None:
    """SciPy lets a function return its derivatives too. They are not to be zero."""
    equations = [part for part in parts if not (part and all(map(is_truth, part)))]
    line = Line.defining(call.function)
    if len(set(map(len, equations))) > 1:
        advice = "return no Jacobian, and join the parts of one system with np.hstack"
        raise error_at(line, "the function returns parts of different sizes", advice)
    count = sum(not is_truth(value) for value in chain(*parts))
    if call.style == "scalar" and (count > 1 or not any(parts)):
        advice = "return no derivative, and give a list of ranges for a system"
        raise error_at(line, f"the function of one number returns {count} values", advice)


def _on_doubles(call: Call, point: Sequence[complex]) -> list[float]:
    """The function's values: at a complex point their parts, and else NaN for any not real."""
    inputs = np.array(point)
    with np.errstate(all="ignore"):
        values = map(complex, chain(*_parts(call, call(list(inputs), np.array))))
    if np.iscomplexobj(inputs):
        return [part for it in values for part in (it.real, it.imag)]
    return [it.real if it.imag == 0 else math.nan for it in values]


def compare(call: Call, steps: Steps, system: _native.System) -> None:
    """Raises an error if the function on doubles is seen to differ from its traced formula."""
    system = steps.results() if steps.conditions else system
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
        # NumPy takes a comparison with NaN as false, which excludes the point as the formula does.
        if enclosures is None and any(values[at : at + 1] == [0] for at, _ in steps.conditions):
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
