"""Compiling a system, and searching it."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._answer import Answer, conclude
from ._errors import InputError
from ._names import Name, name_of
from ._numbers import Value, value_text
from ._picture import Axes, Picture, axis_names
from ._search import Flag, Options, Progress, count, prepare, uninterrupted
from ._source import Range, System, by_name, compose
from ._sweep import Sweep

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(
    system: System,
    /,
    domain: Mapping[Name, Range] | None = None,
    *,
    params: Mapping[Name, Value] | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    max_roots: int | None = None,
    min_width: float | None = None,
    digits: int | None = None,
    progress: Callable[[Progress], object] | None = None,
    cancel: Flag | None = None,
    **variables: Range,
) -> Answer:
    """Finds and proves every root of a system.

    >>> solve("x^2 = a", x=(0, 9), params={"a": 6.25}).points
    array([[2.5]])

    Args:
        system: Text, a file's path, a SymPy expression or relation, or a list of texts and SymPy
            objects. An expression is to be zero, and an inequality is a side condition.
        domain: Each variable's range `(lower, upper)`, or `ANGLE`, by its name or SymPy symbol.
        params: Each parameter's value. They are declared too, unless the system declares its own.
        timeout: The seconds after which to stop, with an incomplete answer.
        threads: How many to search on. By default, one for each core.
        max_roots: The number of roots at which to stop. By default, 100,000.
        min_width: No side narrower than this is bisected.
        digits: Refines each root to so many proved significant digits, in `Root.digits`.
        progress: Is called with a `Progress` about ten times a second.
        cancel: A `threading.Event` that stops the search, with an incomplete answer.
        variables: More of the domain, as `x=(0, 1)`.

    Raises:
        InputError: The system or an option is not valid.
        KeyboardInterrupt: On Ctrl-C. Its attribute `answer` has what was found until then.
    """
    return Solver(system, by_name(domain, variables), params=params).solve(
        timeout=timeout,
        threads=threads,
        max_roots=max_roots,
        min_width=min_width,
        digits=digits,
        progress=progress,
        cancel=cancel,
    )


class Solver:
    """A compiled system, to be solved many times, from any number of threads.

    It takes a system, its domain and its parameters as `solve` does. A pickle holds the system's
    text, which is compiled again on first use.

    >>> solver = Solver("sin(t) = h", t="angle", params={"h": 0})
    >>> [len(solver.solve(h=h)) for h in (0.5, 1.5)]
    [2, 0]
    """

    #: The variables' names, in the order of every point and box.
    variables: tuple[str, ...]
    #: The names of the parameters and the interval constants.
    parameters: tuple[str, ...]

    def __init__(
        self,
        system: System,
        /,
        domain: Mapping[Name, Range] | None = None,
        *,
        params: Mapping[Name, Value] | None = None,
        **variables: Range,
    ) -> None:
        self._source, defaults = compose(system, by_name(domain, variables), by_name(params))
        self._defaults = _texts(defaults)
        if defaults:
            self._compiled.check(prepare(self._defaults, {}))
        self.variables = tuple(self._compiled.variables())
        self.parameters = tuple(self._compiled.parameters())

    @cached_property
    def _compiled(self) -> _native.Solver:
        return _native.Solver(self._source.content, self._source.name)

    def solve(
        self,
        params: Mapping[Name, Value] | None = None,
        *,
        timeout: float | None = None,
        threads: int | None = None,
        max_roots: int | None = None,
        min_width: float | None = None,
        digits: int | None = None,
        progress: Callable[[Progress], object] | None = None,
        cancel: Flag | None = None,
        **values: Value,
    ) -> Answer:
        """Searches, with the parameters that `params` and `values` name changed for this once."""
        limits = Options(timeout=timeout, threads=threads, max_roots=max_roots, min_width=min_width)
        origin = Origin(self, self._defaults | _texts(by_name(params, values)), limits)
        search = prepare(origin.parameters, limits | Options(progress=progress, cancel=cancel))
        return conclude(self._compiled.solve(search, count(digits)), origin)

    def sweep(
        self,
        parameter: Name,
        values: Iterable[Value],
        params: Mapping[Name, Value] | None = None,
        **options: Unpack[Options],
    ) -> Sweep:
        """Searches once for each value of a parameter. A `timeout` is for all of them together.

        >>> Solver("x^2 = a", x=(-9, 9), params={"a": 0}).sweep("a", [-1, 1, 4])
        <Sweep of a: 3 answers, all complete, 4 roots proved>
        """
        name, start, answers = name_of(parameter), time.monotonic(), []
        timeout = options.get("timeout")
        for value in values:
            answers.append(self.solve(by_name(params, {name: value}), **options))
            if timeout is not None:
                options["timeout"] = max(0, timeout - (time.monotonic() - start))
        return Sweep(Origin(self, self._defaults, {}), name, answers)

    def __str__(self) -> str:
        """The system as it was understood, in the `.eqs` format."""
        return self._compiled.text()

    def __repr__(self) -> str:
        return f"<Solver for {', '.join(self.variables)}>"

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_compiled"}


@dataclass(frozen=True)
class Origin:
    """The search that gave an answer, from which that can be drawn or checked."""

    solver: Solver
    parameters: dict[str, str]
    limits: Options

    def plot(self, answers: Iterable[Answer], swept: str | None, axes: Axes | None) -> Picture:
        saved = [answer.to_json() for answer in answers]
        return Picture(self.solver._compiled.plot(saved, swept, axis_names(axes)))

    def plot_search(self, axes: Axes | None) -> Picture:
        if axes is None and len(self.solver.variables) > 2:
            raise InputError("the boxes need a plane: choose two variables with `axes`")
        search = prepare(self.parameters, self.limits)
        return Picture(uninterrupted(self.solver._compiled.plot_search(search, axis_names(axes))))

    def verify(self, answer: Answer) -> str:
        return uninterrupted(self.solver._compiled.verify(prepare({}, {}), answer.to_json()))


def _texts(values: Mapping[str, Value]) -> dict[str, str]:
    return {name: value_text(value, name) for name, value in values.items()}
