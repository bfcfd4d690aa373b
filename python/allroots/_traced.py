"""Numbers that record what is done with them. Whatever needs a value is refused."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from typing import Any, NoReturn

import numpy as np

from ._formulas import Function
from ._trace import Trace

#: The assembler knows these two by their text.
_IF_LESS, _IF_EQUAL = "if(a < b, c, d)", "if(a == b, c, d)"

SCALARS = (float, int, numbers.Number, Decimal, np.bool_)


def _operator(formula: str, is_reflected: bool = False) -> Callable[[Traced, Any], Any]:
    def operate(self: Traced, other: Any) -> Any:
        trace = self.trace
        if type(other) is Traced and other.trace is trace:
            index = other.index
        elif isinstance(other, SCALARS):
            index = index_in(trace, other)
        else:
            return NotImplemented
        operands = (index, self.index) if is_reflected else (self.index, index)
        return Traced(trace, trace.add((formula, operands)))

    return operate


def _comparison(formula: str, is_reflected: bool, holds: bool) -> Callable[[Traced, Any], Any]:
    """`holds` says whether the comparison is the formula's own, or its opposite."""

    def compare(self: Traced, other: Any) -> Any:
        if not isinstance(other, SCALARS):
            return NotImplemented
        sides = (other, self) if is_reflected else (self, other)
        relation = "<" if formula == _IF_LESS else "=="
        condition = Condition(partial(record, self.trace, formula, *sides), (relation, *sides))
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


# `np.isscalar` and the like then take the branch that they take for a float.
numbers.Real.register(Traced)


class Condition(Traced):
    """A comparison. As a number it is 1 where it holds and 0 elsewhere."""

    __slots__ = ("choose", "form")

    def __init__(self, choose: Callable[[Any, Any], Traced], form: tuple[Any, ...] = ()) -> None:
        """`choose` gives its first argument where the condition holds, and its second elsewhere.

        `form` is the operator that made it and the operands, if there was one.
        """
        value = choose(1, 0)
        super().__init__(value.trace, value.index)
        self.choose = choose
        self.form = form

    def __invert__(self) -> Condition:
        return Condition(lambda yes, no: self.choose(no, yes), ("~", self))

    def __and__(self, other: Any) -> Any:
        if not is_truth(other):
            return NotImplemented
        return Condition(
            lambda yes, no: self.choose(choose(other, yes, no), no), ("&", self, other)
        )

    def __or__(self, other: Any) -> Any:
        if not is_truth(other):
            return NotImplemented
        return Condition(
            lambda yes, no: self.choose(yes, choose(other, yes, no)), ("|", self, other)
        )

    __rand__, __ror__ = __and__, __or__

    def __abs__(self) -> Condition:
        return self

    def __mul__(self, other: Any) -> Any:
        return self & other if is_truth(other) else super().__mul__(other)

    def __rmul__(self, other: Any) -> Any:
        return self & other if is_truth(other) else super().__rmul__(other)

    def __add__(self, other: Any) -> Any:
        if is_truth(other):
            problem = "a sum of two conditions is a count in Python, but an `or` in NumPy"
            raise self.trace.refuse(problem, "write | or np.where(condition, 1, 0)")
        return super().__add__(other)

    def __radd__(self, other: Any) -> Any:
        return self + other if is_truth(other) else super().__radd__(other)


def is_truth(value: object) -> bool:
    """Whether NumPy would hold it as a bool, whose arithmetic is not that of 0 and 1."""
    return isinstance(value, Condition | bool | np.bool_)


def comparisons(trace: Trace, condition: Any) -> Iterator[tuple[int, str, int]]:
    """Relations between values, by their indices, that all hold exactly where a condition does."""
    pending = [(condition, True)]
    while pending:
        part, holds = pending.pop()
        operator, *operands = getattr(part, "form", ()) or [None]
        if operator == "~":
            pending.append((operands[0], not holds))
        elif operator == ("&" if holds else "|"):
            pending += [(it, holds) for it in reversed(operands)]
        elif operator == "<" or (operator == "==" and holds):
            left, right = (index_in(trace, it) for it in operands)
            yield left, operator if holds else ">=", right
        else:
            yield index_in(trace, part), ">" if holds else "<", trace.constant(0.5)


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
    condition = condition if isinstance(condition, Condition) else condition != 0
    if is_truth(yes) and is_truth(no):
        return Condition(lambda a, b: condition.choose(choose(yes, a, b), choose(no, a, b)))
    return condition.choose(_piece(condition.trace, yes), _piece(condition.trace, no))


def _piece(trace: Trace, value: Any) -> Any:
    """A NaN stands for a piece on which there is no value."""
    is_nan = isinstance(value, float) and math.isnan(value)
    return record(trace, "1/0") if is_nan else value


def call(function: Function, on_constants: Callable[..., Any], *arguments: Any) -> Any:
    """A function of the table, on single numbers."""
    trace = next((it.trace for it in arguments if isinstance(it, Traced)), None)
    if trace is None:
        # An array of objects keeps the integers that one of floats would have converted.
        return on_constants(
            *(
                float(it) if type(it) is int and place != function.fixed else it
                for place, it in enumerate(arguments)
            )
        )
    names, operands = list("abcd"), list(arguments)
    if function.fixed is not None:
        if isinstance(arguments[function.fixed], Traced):
            problem = f"argument {function.fixed + 1} of this function must be a constant"
            raise trace.refuse(problem, "write it as a number, or pass it in `args`")
        names.insert(function.fixed, trace.text(operands.pop(function.fixed)))
    return record(trace, function.formula.format(*names), *operands)
