"""Numbers and arrays that record what is done with them. Whatever needs a value is refused."""

from __future__ import annotations

import numbers
import operator
import sys
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import partial
from typing import Any, NoReturn

import numpy as np

from ._formulas import AIRY, NUMPY, SCIPY, Function
from ._trace import Trace

#: NumPy's functions whose own code cannot be traced, and what stands in for each.
REPLACEMENTS: dict[Callable[..., Any], Callable[..., Any]] = {}

#: The assembler knows these two by their text.
_IF_LESS, _IF_EQUAL = "if(a < b, c, d)", "if(a == b, c, d)"

_SCALARS = (float, int, numbers.Number, Decimal, np.bool_)


def _operator(formula: str, is_reflected: bool = False) -> Callable[[Traced, Any], Any]:
    def operate(self: Traced, other: Any) -> Any:
        trace = self.trace
        if type(other) is Traced and other.trace is trace:
            index = other.index
        elif isinstance(other, _SCALARS):
            index = index_in(trace, other)
        else:
            return NotImplemented
        operands = (index, self.index) if is_reflected else (self.index, index)
        return Traced(trace, trace.add((formula, operands)))

    return operate


def _comparison(formula: str, is_reflected: bool, holds: bool) -> Callable[[Traced, Any], Any]:
    """`holds` says whether the comparison is the formula's own, or its opposite."""

    def compare(self: Traced, other: Any) -> Any:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        sides = (other, self) if is_reflected else (self, other)
        condition = Condition(partial(record, self.trace, formula, *sides))
        return condition if holds else ~condition

    return compare


def _refusal(problem: str, advice: str) -> Callable[..., NoReturn]:
    def refuse(self: Traced, *_: object) -> NoReturn:
        raise self.trace.refuse(problem, advice)

    return refuse


class Traced:
    """A real number that depends on the variables or the parameters."""

    __slots__ = ("index", "trace")

    def __init__(self, trace: Trace, index: int) -> None:
        self.trace = trace
        self.index = index

    __add__, __radd__ = _operator("a + b"), _operator("a + b", True)
    __sub__, __rsub__ = _operator("a - b"), _operator("a - b", True)
    __mul__, __rmul__ = _operator("a*b"), _operator("a*b", True)
    __truediv__, __rtruediv__ = _operator("a/b"), _operator("a/b", True)
    __pow__, __rpow__ = _operator("a^b"), _operator("a^b", True)
    __mod__, __rmod__ = _operator("mod(a, b)"), _operator("mod(a, b)", True)
    __floordiv__, __rfloordiv__ = _operator("floor(a/b)"), _operator("floor(a/b)", True)
    __lt__, __ge__ = _comparison(_IF_LESS, False, True), _comparison(_IF_LESS, False, False)
    __gt__, __le__ = _comparison(_IF_LESS, True, True), _comparison(_IF_LESS, True, False)
    __eq__, __ne__ = _comparison(_IF_EQUAL, False, True), _comparison(_IF_EQUAL, False, False)

    __bool__ = _refusal(
        "a branch on the unknowns cannot be traced, as in `if`, `while`, `and`, `max` or `min`",
        "write np.where(condition, a, b), np.maximum, np.minimum or np.clip, and join conditions "
        "with & and |; if they are given a plain array, make it with np.hstack and not np.array",
    )
    __float__ = __complex__ = _refusal(
        "an unknown cannot be turned into a float, as by `math.sin`, `float` or an array of floats",
        "write np.sin for math.sin, drop float() and dtype=float, and make an array to be filled "
        "with np.zeros_like(x) or np.zeros(n, dtype=object)",
    )
    __int__ = __index__ = __round__ = __trunc__ = __floor__ = __ceil__ = _refusal(
        "an unknown cannot be turned into an integer, as by `int`, `round` or an index",
        "write np.floor, np.ceil or np.round, and pass a whole number in `args`",
    )
    __hash__ = _refusal(
        "an unknown cannot be looked up in a dict, a set or a cache",
        "compute the value with a formula, or call the function without its cache",
    )

    def __neg__(self) -> Traced:
        return record(self.trace, "-a", self)

    def __pos__(self) -> Traced:
        return self

    def __abs__(self) -> Traced:
        return record(self.trace, "abs(a)", self)

    @property
    def real(self) -> Traced:
        return self

    @property
    def imag(self) -> float:
        return 0.0

    def __deepcopy__(self, _: object) -> Traced:
        return self

    def __repr__(self) -> str:
        return "<traced>"

    def __format__(self, _: str) -> str:
        return repr(self)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return _apply_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, _: Any, arguments: Any, options: Any) -> Any:
        return _apply_function(function, arguments, options)


# `np.isscalar` and the like then take the branch that they take for a float.
numbers.Real.register(Traced)


class Condition(Traced):
    """A comparison. As a number it is 1 where it holds and 0 elsewhere."""

    __slots__ = ("choose",)

    def __init__(self, choose: Callable[[Any, Any], Traced]) -> None:
        """`choose` gives its first argument where the condition holds, and its second elsewhere."""
        value = choose(1, 0)
        super().__init__(value.trace, value.index)
        self.choose = choose

    def __invert__(self) -> Condition:
        return Condition(lambda yes, no: self.choose(no, yes))

    def __and__(self, other: Any) -> Any:
        if not isinstance(other, Condition | bool | np.bool_):
            return NotImplemented
        return Condition(lambda yes, no: self.choose(choose(other, yes, no), no))

    def __or__(self, other: Any) -> Any:
        if not isinstance(other, Condition | bool | np.bool_):
            return NotImplemented
        return Condition(lambda yes, no: self.choose(yes, choose(other, yes, no)))

    __rand__, __ror__ = __and__, __or__

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Condition):
            problem = "a sum of two conditions is a count in Python, but an `or` in NumPy"
            raise self.trace.refuse(problem, "write | or np.where(condition, 1, 0)")
        return super().__add__(other)


class TracedArray(np.ndarray[Any, Any]):
    """An array of objects, which are traced numbers and constants."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return _apply_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, _: Any, arguments: Any, options: Any) -> Any:
        return _apply_function(function, arguments, options)


def index_in(trace: Trace, value: object) -> int:
    if not isinstance(value, Traced):
        return trace.constant(bool(value) if isinstance(value, np.bool_) else value)
    if value.trace is not trace:
        problem = "a value is left over from an earlier call of the function"
        raise trace.refuse(problem, "keep no results from one call to the next")
    return value.index


def record(trace: Trace, formula: str, *operands: object) -> Traced:
    return Traced(trace, trace.add((formula, tuple([index_in(trace, it) for it in operands]))))


def choose(condition: Any, yes: Any, no: Any) -> Any:
    """`yes if condition else no`"""
    if not isinstance(condition, Traced):
        return yes if condition else no
    return (condition if isinstance(condition, Condition) else condition != 0).choose(yes, no)


def call(function: Function, on_constants: Callable[..., Any], *arguments: Any) -> Any:
    """A function of the table, on single numbers."""
    trace = next((it.trace for it in arguments if isinstance(it, Traced)), None)
    if trace is None:
        return on_constants(*arguments)
    names, operands = list("abcd"), list(arguments)
    if function.fixed is not None:
        if isinstance(arguments[function.fixed], Traced):
            problem = f"argument {function.fixed + 1} of this function must be a constant"
            raise trace.refuse(problem, "write it as a number, or pass it in `args`")
        names.insert(function.fixed, trace.text(operands.pop(function.fixed)))
    return record(trace, function.formula.format(*names), *operands)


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


def clip(x: Any, lower: Any, upper: Any) -> Any:
    if isinstance(lower, Traced) or lower not in (None, -np.inf):
        x = call(NUMPY["maximum"], max, x, lower)
    if isinstance(upper, Traced) or upper not in (None, np.inf):
        x = call(NUMPY["minimum"], min, x, upper)
    return x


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
}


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
        if name in SCIPY:
            return partial(call, SCIPY[name], ufunc)
    return None


def _apply_ufunc(ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]) -> Any:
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
    if method in ("at", "reduceat"):
        operands[:2] = np.asarray(inputs[0]), inputs[1]
    return wrapped(getattr(on_objects, method)(*operands, **options))


def _are_single(inputs: Iterable[Any]) -> bool:
    return all(isinstance(it, _SCALARS) for it in inputs)


def _apply_function(function: Any, arguments: Any, options: Any) -> Any:
    if function in REPLACEMENTS:
        return REPLACEMENTS[function](*arguments, **options)
    return numpys_own(function, *arguments, **options)


def numpys_own(function: Any, *arguments: Any, **options: Any) -> Any:
    """Runs NumPy's code for a function, which mostly works on objects as it does on floats."""
    return wrapped(np.empty(0).__array_function__(function, (np.ndarray,), arguments, options))


def _method(ufunc: np.ufunc) -> Callable[..., Any]:
    return lambda *arguments: ufunc(*arguments)


# On a plain array of objects, such as `np.array` makes, a ufunc calls the method of its name.
for _name in NUMPY:
    setattr(Traced, _name, _method(getattr(np, _name)))
