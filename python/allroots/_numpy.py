"""Stand-ins for those of NumPy's functions that branch on values or insist on floats."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from ._cases import as_number, clip
from ._formulas import NORMALISED_SINC, SCIPY
from ._traced import Traced, call, choose
from ._ufuncs import REPLACEMENTS, elementwise, numpys_own, wrapped


def install() -> None:
    REPLACEMENTS.update(
        {
            np.where: _where,
            np.select: _select,
            np.piecewise: _piecewise,
            np.clip: _clip,
            np.interp: _interp,
            np.linspace: _linspace,
            np.nan_to_num: _nan_to_num,
            np.round: _round,
            np.around: _round,
            np.sinc: partial(elementwise, partial(call, NORMALISED_SINC, np.sinc)),
            np.i0: partial(elementwise, partial(call, SCIPY["i0"], np.i0)),
            np.linalg.norm: _norm,
            np.max: partial(_reduce, np.maximum),
            np.amax: partial(_reduce, np.maximum),
            np.min: partial(_reduce, np.minimum),
            np.amin: partial(_reduce, np.minimum),
        }
    )
    for function in (np.zeros_like, np.ones_like, np.empty_like, np.full_like):
        REPLACEMENTS[function] = partial(_like, function)


def _array(values: Any) -> Any:
    return wrapped(np.asarray(values, dtype=object))


def _where(condition: Any, x: Any, y: Any) -> Any:
    return elementwise(choose, condition, x, y)


def _select(condlist: Sequence[Any], choicelist: Sequence[Any], default: Any = 0) -> Any:
    for condition, choice in reversed(list(zip(condlist, choicelist, strict=True))):
        default = _where(condition, choice, default)
    return default


def _piecewise(x: Any, condlist: Any, funclist: Sequence[Any], *args: Any, **kw: Any) -> Any:
    """Where two conditions hold, the later counts. A piece is given one element at a time."""
    conditions = list(condlist) if isinstance(condlist, list | tuple) else [condlist]

    def value(piece: Any, element: Any) -> Any:
        return _array(piece(element, *args, **kw)).item()

    pieces = [elementwise(partial(value, it), x) if callable(it) else it for it in funclist]
    default = pieces.pop() if len(pieces) == len(conditions) + 1 else 0
    return _select(conditions[::-1], pieces[::-1], default)


def _clip(
    a: Any,
    a_min: Any = None,
    a_max: Any = None,
    out: Any = None,
    *,
    min: Any = None,
    max: Any = None,
) -> Any:
    result = elementwise(clip, a, min if a_min is None else a_min, max if a_max is None else a_max)
    if out is None:
        return result
    out[...] = result
    return out


def _interp(
    x: Any, xp: Any, fp: Any, left: Any = None, right: Any = None, period: Any = None
) -> Any:
    """A sum of ramps, whose slopes are exact for the table's decimals."""
    if period is not None or any(isinstance(it, Traced) for t in (xp, fp) for it in _array(t).flat):
        raise TypeError("`interp` needs a table of constants, and no `period`")
    # NumPy's own checks the shapes.
    xp, fp = np.asarray(xp, dtype=float), np.array(np.asarray(fp).tolist())
    np.interp(0.0, xp, fp)
    if np.iscomplexobj(fp) or not np.isfinite([xp, fp]).all() or (np.diff(xp) <= 0).any():
        raise TypeError("`interp` needs a finite real table whose `xp` strictly increases")
    knots, heights = ([Fraction(repr(float(it))) for it in column] for column in (xp, fp))
    table = list(zip(knots, heights, strict=True))

    def value(t: Any) -> Any:
        if isinstance(t, Traced):
            ramps = [
                (clip(t, x0, x1) - x0) * ((y1 - y0) / (x1 - x0))
                for (x0, y0), (x1, y1) in pairwise(table)
            ]
            result = sum(ramps or [t * 0]) + heights[0]
        else:
            result = np.interp(float(t), xp, fp)
        result = result if left is None else choose(t < float(xp[0]), as_number(left), result)
        return result if right is None else choose(t > float(xp[-1]), as_number(right), result)

    return elementwise(value, x)


def _linspace(
    start: Any,
    stop: Any,
    num: int = 50,
    endpoint: bool = True,
    retstep: bool = False,
    dtype: Any = None,
    axis: int = 0,
) -> Any:
    count = len(np.linspace(0, 1, num))
    parts = count - 1 if endpoint else count
    if dtype not in (None, float, np.float64) or count == 0 or (retstep and parts == 0):
        raise TypeError("`linspace` needs floats, and enough points")
    start, stop = elementwise(as_number, start), elementwise(as_number, stop)
    step = (stop - start) / max(parts, 1)
    points = [step * index + start for index in range(count)]
    if endpoint and count > 1:
        points[-1] = elementwise(lambda end, _: end, stop, step)
    result = wrapped(np.stack([np.asarray(it, dtype=object) for it in points], axis=axis))
    return (result, step) if retstep else result


def _nan_to_num(*_: Any, **__: Any) -> Any:
    """NumPy's own would leave objects as they are, and so lose the roots at which it acts."""
    raise TypeError("`nan_to_num` has no formula, so name its cases with np.where")


def _round(a: Any, decimals: int = 0) -> Any:
    scale = Fraction(10) ** decimals
    return np.rint(a * scale) / scale if decimals else np.rint(a)


def _reduce(ufunc: np.ufunc, a: Any, axis: Any = None, *, keepdims: bool = False) -> Any:
    return ufunc.reduce(_array(a), axis=axis, keepdims=keepdims)


def _norm(x: Any, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    x = _array(x)
    total = partial(np.add.reduce, axis=axis, keepdims=keepdims)
    is_of_vectors = x.ndim == 1 or isinstance(axis, int)
    if ord is None or ord == (2 if is_of_vectors else "fro"):
        return np.sqrt(total(x**2))
    if not is_of_vectors or ord == 0:
        raise TypeError(f"allroots has no such norm with ord={ord!r}")
    if abs(ord) == np.inf:
        return _reduce(np.maximum if ord > 0 else np.minimum, abs(x), axis, keepdims=keepdims)
    return total(abs(x)) if ord == 1 else total(abs(x) ** ord) ** (1 / ord)


def _like(function: Any, prototype: Any, *arguments: Any, **options: Any) -> Any:
    """An array that can be filled with traced numbers, even if floats were asked for."""
    if options.get("dtype") in (float, np.float64):
        del options["dtype"]
    return numpys_own(function, _array(prototype), *arguments, **options)
