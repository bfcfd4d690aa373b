"""How a Python function is given its variables, its parameters and its `args`."""

from __future__ import annotations

import inspect
import numbers
from collections.abc import Callable, Mapping, Sequence, Sized
from dataclasses import dataclass
from typing import Any

from ._errors import InputError
from ._names import is_free, is_sympy, name_of
from ._numbers import is_collection

_Parameter = inspect.Parameter
_POSITIONAL = (_Parameter.POSITIONAL_ONLY, _Parameter.POSITIONAL_OR_KEYWORD)


def is_function(system: object) -> bool:
    return callable(system) and not is_sympy(system)


def parameters_of(function: Callable[..., Any]) -> list[inspect.Parameter]:
    """All but `*args` and `**kwargs`. A ufunc or a built-in function may show none."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    return [it for it in parameters if it.kind not in (it.VAR_POSITIONAL, it.VAR_KEYWORD)]


@dataclass(frozen=True)
class Call:
    """A function, and the way to call it."""

    function: Callable[..., Any]
    #: Each variable's range.
    domain: dict[str, Any]
    params: dict[str, Any]
    args: tuple[Any, ...]
    #: Whether the variables are passed as one "scalar", as one "array", or each by its "name".
    style: str

    @staticmethod
    def by_name(function: Any, domain: dict[str, Any], params: dict[str, Any], args: Any) -> Call:
        if not domain:
            raise InputError(
                "a function needs a domain: pass a range such as (0, 1), a list of ranges, or a "
                "range for each of its parameters, as in x=(0, 1)"
            )
        return Call(function, domain, params, _tuple(args), "name")

    @staticmethod
    def by_place(function: Any, bounds: Any, params: dict[str, Any], args: Any) -> Call:
        """For one range as `brentq` calls, and for a list or a `Bounds` as `fsolve` does."""
        args = _tuple(args)
        free = [it for it in parameters_of(function) if it.name not in params]
        free = [it for it in free if it.kind in _POSITIONAL]
        name = free[0].name if free and is_free(free[0].name) else "x"
        while name in params:
            name += "_"
        ranges = _ranges(bounds)
        if ranges is None:
            return Call(function, {name: bounds}, params, args, "scalar")
        required = [it.name for it in free if it.default is it.empty]
        if len(required) - len(args) == len(ranges) > 1:
            return Call(function, dict(zip(required, ranges, strict=False)), params, args, "name")
        domain = {f"{name}[{i}]": ends for i, ends in enumerate(ranges)}
        return Call(function, domain, params, args, "array")

    def __call__(self, inputs: Sequence[Any], array: Callable[[Sequence[Any]], Any]) -> Any:
        """Calls it on the values of the variables and then of the parameters."""
        count = len(self.domain)
        named = dict(zip(self.params, inputs[count:], strict=True))
        if self.style == "name":
            named.update(zip(self.domain, inputs, strict=False))
            unnamed = list(self.args)
        else:
            unnamed = [inputs[0] if self.style == "scalar" else array(inputs[:count]), *self.args]
        positional = []
        for parameter in parameters_of(self.function):
            if parameter.kind not in _POSITIONAL or not (parameter.name in named or unnamed):
                break
            is_named = parameter.name in named
            positional.append(named.pop(parameter.name) if is_named else unnamed.pop(0))
        self._check([*positional, *unnamed], named)
        return self.function(*positional, *unnamed, **named)

    def _check(self, positional: list[Any], named: dict[str, Any]) -> None:
        try:
            inspect.signature(self.function).bind(*positional, **named)
        except ValueError:
            pass  # It has no signature.
        except TypeError as error:
            raise InputError(
                f"the function cannot be called with what is given ({error}): give each of its "
                "parameters a range, a value in `params`, or a place in `args`"
            ) from None


def domain_of_lambda(system: Any, domain: Any, params: Mapping[str, Any]) -> Any:
    """Ranges without names belong to the arguments of SymPy's `Lambda`, in order."""
    if not is_sympy(system, "Lambda") or isinstance(domain, Mapping | None):
        return domain
    symbols = [it for it in system.variables if name_of(it) not in params]
    ranges = _ranges(domain) or [domain]
    if len(ranges) != len(symbols):
        raise InputError(f"the Lambda has the unknowns {symbols}: give one range for each")
    return dict(zip(symbols, ranges, strict=True))


def _tuple(args: Any) -> tuple[Any, ...]:
    """As in SciPy, anything but a tuple is one argument."""
    return args if isinstance(args, tuple) else (args,)


def _ranges(bounds: Any) -> list[Any] | None:
    """A range for each element of an array, or None if `bounds` is one range."""
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        import numpy as np

        lower, upper = np.broadcast_arrays(bounds.lb, bounds.ub)
        return list(zip(lower.ravel().tolist(), upper.ravel().tolist(), strict=True))
    if not is_collection(bounds) or isinstance(bounds, Mapping):
        return None
    if iter(bounds) is bounds:
        return list(bounds)
    is_range = [is_collection(it) or (isinstance(it, str) and it == "angle") for it in bounds]
    if _may_be_corners(list(bounds), isinstance(bounds, tuple)):
        raise InputError(
            "the domain may be (lower bounds, upper bounds), as for `least_squares`, or two "
            "ranges: pass scipy.optimize.Bounds(lower, upper), or a list of ranges such as "
            "[(0, 1), (2, 3)]"
        )
    return list(bounds) if any(is_range) else None


def _may_be_corners(bounds: list[Any], is_tuple: bool) -> bool:
    """Whether it is a box's two corners, and is not written as a list of ranges usually is."""
    if len(bounds) != 2 or not all(is_collection(it) and isinstance(it, Sized) for it in bounds):
        return False
    lower, upper = bounds
    if len(lower) != len(upper) or not all(
        isinstance(a, numbers.Real) and isinstance(b, numbers.Real) and a < b
        for a, b in zip(lower, upper, strict=True)
    ):
        return False
    are_points = len(set(lower)) == len(set(upper)) == 1
    return are_points or (is_tuple and not isinstance(lower, tuple))
