"""Functions of single numbers that NumPy and SciPy define by cases."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._formulas import NUMPY
from ._traced import Traced, call, choose, is_truth, record


def as_number(value: Any) -> Any:
    return 1 * value if is_truth(value) else value


def maximum(a: Any, b: Any) -> Any:
    return a | b if is_truth(a) and is_truth(b) else _extreme(np.maximum, -math.inf, a, b)


def minimum(a: Any, b: Any) -> Any:
    return a & b if is_truth(a) and is_truth(b) else _extreme(np.minimum, math.inf, a, b)


def _extreme(ufunc: np.ufunc, neutral: float, a: Any, b: Any) -> Any:
    for kept, other in [(a, b), (b, a)]:
        if not isinstance(other, Traced) and other == neutral:
            return as_number(kept)
    return call(NUMPY[ufunc.__name__], ufunc, a, b)


def clip(x: Any, lower: Any, upper: Any) -> Any:
    x = x if lower is None else maximum(x, lower)
    return x if upper is None else minimum(x, upper)


def copysign(size: Any, sign: Any) -> Any:
    size = abs(as_number(size))
    if not isinstance(sign, Traced):
        return -size if math.copysign(1, sign) < 0 else size
    if _may_be_negative_zero(sign):
        raise sign.trace.refuse(
            "`copysign` tells -0.0 from 0.0, and its second argument may be either",
            "write np.sign(b)*abs(a), or np.where(b < 0, -abs(a), abs(a))",
        )
    return choose(sign < 0, -size, size)


def _may_be_negative_zero(value: Traced) -> bool:
    """On doubles, with 0.0 for an input's zero. Only -0.0 + -0.0 and -0.0 - 0.0 sum to -0.0."""
    pending, seen = [value.index], set()
    while pending:
        index = pending.pop()
        if index in seen:
            continue
        seen.add(index)
        step = value.trace.step(index)
        if not isinstance(step, tuple):
            if step != 0:
                return False
        elif step[0] == "a + b":
            pending += step[1]
        elif step[0] == "a - b":
            left, right = step[1]
            pending += [left, right] if isinstance(value.trace.step(right), float) else [left]
    return True


def times_log(ufunc: np.ufunc, formula: str, a: Any, b: Any) -> Any:
    """SciPy's `xlogy` and `xlog1py`, which are 0 where `a` is 0 and `b` has any value."""
    trace = next((it.trace for it in (a, b) if isinstance(it, Traced)), None)
    if trace is None:
        return ufunc(float(a), float(b))
    return choose(a == 0, record(trace, "0*a", b), record(trace, formula, a, b))
