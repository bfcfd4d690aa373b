"""What NumPy does with traced numbers, and with arrays of them."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from ._cases import as_number, clip, copysign, maximum, minimum, times_log
from ._formulas import AIRY, NUMPY, SCIPY
from ._trace import Line
from ._traced import SCALARS, Condition, Traced, call, choose, record

#: NumPy's functions whose own code cannot be traced, and what stands in for each.
REPLACEMENTS: dict[Callable[..., Any], Callable[..., Any]] = {}


class TracedArray(np.ndarray[Any, Any]):
    """An array of objects, which are traced numbers and constants."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return _ufunc_hook(self, ufunc, method, *inputs, **options)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        return _function_hook(self, function, types, arguments, options)

    def astype(self, dtype: Any, *arguments: Any, **options: Any) -> Any:
        if np.dtype(dtype) == np.float64 and not (arguments or options):
            return self * 1.0
        return super().astype(dtype, *arguments, **options)


def _ufunc_hook(owner: Any, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
    try:
        return _apply_ufunc(ufunc, method, inputs, options)
    except TypeError as error:
        _remember(owner, error)
        raise


def _function_hook(owner: Any, function: Any, _: Any, arguments: Any, options: Any) -> Any:
    try:
        return REPLACEMENTS.get(function, partial(numpys_own, function))(*arguments, **options)
    except TypeError as error:
        _remember(owner, error)
        raise


def _remember(owner: Any, error: TypeError) -> None:
    """A function that catches the error would go on along another path than on doubles."""
    for value in _plain(owner).flat:
        if isinstance(value, Traced):
            value.trace.failure = value.trace.failure or (Line.running(), error)
            return


def elementwise(rule: Callable[..., Any], *arguments: Any) -> Any:
    """A function of single numbers, broadcast over arrays."""
    return wrapped(np.frompyfunc(rule, len(arguments), 1)(*map(_plain, arguments)))


def wrapped(result: Any) -> Any:
    """The result of NumPy's code, with each array of objects as a `TracedArray`."""
    if type(result) in (tuple, list):
        return type(result)(map(wrapped, result))
    if isinstance(result, np.ndarray) and result.dtype == object:
        return result.view(TracedArray)
    return result


def _plain(value: Any) -> Any:
    """The value as an array that NumPy does not hand back to this file."""
    return np.asarray(value, dtype=object)


def _truth(value: Any) -> Any:
    return value if isinstance(value, Condition) else value != 0


def _inverse(value: Any) -> Any:
    return ~_truth(value) if isinstance(value, Traced) else not value


def _airy(on_constants: np.ufunc, x: Any) -> Any:
    if not isinstance(x, Traced):
        return on_constants(x)
    return tuple(record(x.trace, formula, x) for formula in AIRY)


#: The ufuncs that are no row of the table, or that an operator does faster.
_RULES: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "less": operator.lt,
    "less_equal": operator.le,
    "greater": operator.gt,
    "greater_equal": operator.ge,
    "equal": operator.eq,
    "not_equal": operator.ne,
    "bitwise_and": operator.and_,
    "bitwise_or": operator.or_,
    "invert": _inverse,
    "logical_and": lambda a, b: _truth(a) & _truth(b),
    "logical_or": lambda a, b: _truth(a) | _truth(b),
    "logical_not": _inverse,
    "heaviside": lambda x, at_zero: choose(x < 0, 0, choose(x > 0, 1, at_zero)),
    "clip": clip,
    "absolute": abs,
    "maximum": maximum,
    "minimum": minimum,
    "copysign": copysign,
}

_TIMES_LOG = {"xlogy": "a*log(b)", "xlog1py": "a*log1p(b)"}


def _rule(ufunc: np.ufunc) -> Callable[..., Any] | None:
    """What a ufunc does to single numbers. One from elsewhere may have the name of a known one."""
    name = ufunc.__name__
    if getattr(np, name, None) is ufunc or name == "clip":
        if name in _RULES:
            return _RULES[name]
        if name in NUMPY:
            return partial(call, NUMPY[name], ufunc)
    if getattr(sys.modules.get("scipy.special._ufuncs"), name, None) is ufunc:
        if name == "airy":
            return partial(_airy, ufunc)
        if name in _TIMES_LOG:
            return partial(times_log, ufunc, _TIMES_LOG[name])
        if name in SCIPY:
            return partial(call, SCIPY[name], ufunc)
    return None


def _apply_ufunc(ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    if isinstance(options.get("where"), Traced | TracedArray):
        return _apply_where(ufunc, method, inputs, options)
    rule = _rule(ufunc)
    if rule and method == "__call__" and not options and _are_single(inputs):
        return rule(*(it.item() if isinstance(it, np.generic) else it for it in inputs))
    if ufunc.signature is not None or ufunc in (np.add, np.multiply):
        # These use the elements' operators, and know the value of an empty sum.
        on_objects: Any = ufunc
    elif rule:
        on_objects = np.frompyfunc(rule, ufunc.nin, ufunc.nout, identity=None)
    else:
        raise TypeError(f"allroots has no function `{ufunc.__name__}`")
    operands = list(map(_plain, inputs))
    if "out" in options:
        options["out"] = tuple(map(np.asarray, options["out"]))
        if any(it.dtype != object for it in options["out"]):
            # This refuses the first traced number, as in `np.zeros(n) += x`.
            return getattr(ufunc, method)(*(it.astype(float) for it in operands), **options)
    if ufunc is np.add and method in ("reduce", "accumulate"):
        # Unlike `+`, NumPy's sums count the conditions that hold.
        operands[0] = _plain(elementwise(as_number, operands[0]))
    if method in ("at", "reduceat"):
        operands[:2] = np.asarray(inputs[0]), inputs[1]
    return wrapped(getattr(on_objects, method)(*operands, **options))


def _are_single(inputs: Iterable[Any]) -> bool:
    return all(isinstance(it, SCALARS) for it in inputs)


def _apply_where(ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    """As in `np.divide(a, b, out=np.zeros_like(a), where=b != 0)`."""
    if method != "__call__" or options.keys() != {"out", "where"} or ufunc.nout != 1:
        raise TypeError("a `where` that depends on the unknowns needs an `out`, or use np.where")
    [out] = options["out"]
    out[...] = elementwise(choose, options["where"], ufunc(*inputs), out)
    return out


def numpys_own(function: Any, *arguments: Any, **options: Any) -> Any:
    """Runs NumPy's code for a function, which mostly works on objects as it does on floats."""
    return wrapped(np.empty(0).__array_function__(function, (np.ndarray,), arguments, options))


def _method(ufunc: np.ufunc) -> Callable[..., Any]:
    return lambda *arguments: ufunc(*arguments)


for _name, _hook in [("__array_ufunc__", _ufunc_hook), ("__array_function__", _function_hook)]:
    setattr(Traced, _name, _hook)

# On a plain array of objects, such as `np.array` makes, a ufunc calls the method of its name.
for _name in NUMPY:
    setattr(Traced, _name, _method(getattr(np, _name)))
