"""Stand-ins for those of NumPy's functions that branch on values or insist on floats."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ._formulas import NORMALISED_SINC, SCIPY
from ._traced import call, choose
from ._ufuncs import REPLACEMENTS, clip, elementwise, numpys_own, wrapped


def install() -> None:
    REPLACEMENTS.update(
        {
            np.where: _where,
            np.select: _select,
            np.piecewise: _piecewise,
            np.clip: _clip,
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
