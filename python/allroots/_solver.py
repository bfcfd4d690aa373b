"""Compiling a system, and searching it."""

from __future__ import annotations

import math
import os
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sized
from dataclasses import dataclass
from functools import cached_property, partial
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, cast

from . import _matplotlib, _native, _slips
from ._answer import Answer, Ax, Path, announced, conclude
from ._bar import Bar, watching
from ._call import Call, domain_of_lambda, is_function, parameters_of
from ._complex import is_complex, whole_names
from ._errors import InputError
from ._names import Name, name_of
from ._numbers import Value, has_labels, value_text
from ._picture import Axes, Picture, axis_names
from ._roots import Roots
from ._search import Flag, Options, Progress, Settings, count, prepare, uninterrupted
from ._source import ANGLE, Range, Source, System, by_name, compose
from ._sweep import Sweep
from ._warnings import AnswerWarning, issue

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._rounded_ends import RoundedEnds
    from ._steps import Steps


def is_choice(keywords: Mapping[str, object], key: str) -> bool:
    """Whether a keyword has the value of an option, and not a variable's range."""
    value = keywords.get(key, ())
    return value is None or (isinstance(value, str | os.PathLike) and value != ANGLE)


class Solver:
    """A compiled system, to be solved many times, from any number of threads.

    It takes a system, its domain and its parameters as `solve` does. A pickle holds the system's
    text or the steps of its function, and is compiled again on first use.

    >>> solver = Solver("sin(t) = h", t="angle", params={"h": 0})
    >>> [len(solver.solve(h=h)) for h in (0.5, 1.5)]
    [2, 0]
    """

    #: The variables' names, in the order of every point and box.
    variables: tuple[str, ...]
    #: The names of the parameters and the interval constants.
    parameters: tuple[str, ...]
    _source: Source | Steps
    _kernels = "auto"
    _is_complex = False
    _presolves = True
    # What was noticed in the arguments. A pickle from before there were warnings has neither.
    _domain_slips: tuple[AnswerWarning, ...] = ()
    _value_slips: Mapping[str, AnswerWarning] = MappingProxyType({})
    _rounded_ends: RoundedEnds | None = None

    def __init__(
        self,
        system: System,
        /,
        domain: Mapping[Name, Range] | Range | None = None,
        *,
        params: Mapping[Name, Value] | None = None,
        **variables: Range,
    ) -> None:
        self._read(system, domain, params, variables)
        self._compiled.check(prepare(self._defaults, {}))

    def _read(
        self,
        system: System,
        domain: Any,
        params: Mapping[Name, Value] | None,
        keywords: dict[str, Any],
    ) -> None:
        if is_choice(keywords, "kernels"):
            self._kernels = keywords.pop("kernels") or "auto"
        if isinstance(keywords.get("complex"), bool):
            self._is_complex = keywords.pop("complex")
        if isinstance(keywords.get("presolve"), bool):
            self._presolves = keywords.pop("presolve")
        values = by_name(params)
        defaults: dict[str, Value] = {}
        if is_function(system):
            ranges = self._trace(system, domain, values, keywords)
        else:
            ranges = by_name(domain_of_lambda(system, domain, values), keywords)
            self._source, defaults = compose(system, ranges, values, self._is_complex)
        if not self._is_complex:
            _check_real(ranges)
            _check_real(values)
        self._domain_slips = tuple(_slips.in_domain(ranges))
        self._value_slips = _slips.in_values(values)
        self._defaults = _texts(defaults)
        parts = self._system.variables()
        self.variables = whole_names(parts) or tuple(parts)
        self.parameters = tuple(self._system.parameters())

    def _trace(
        self, function: Any, domain: Any, params: dict[str, Value], keywords: dict[str, Any]
    ) -> dict[str, Range]:
        """Takes a function as the source, and gives its variables' ranges."""
        from ._function import compare, traced
        from ._rounded_ends import RoundedEnds

        if isinstance(domain, Mapping | None):
            has_own_args = any(it.name == "args" for it in parameters_of(function))
            args = () if has_own_args else keywords.pop("args", ())
            call = Call.by_name(function, by_name(domain, keywords), params, args)
        else:
            call = Call.by_place(function, domain, params, keywords.pop("args", ()))
            for name in keywords:
                raise InputError(
                    f"`{name}` is no option, and the domain is given already: if it is an "
                    f"argument of the function, pass args=(...) or params={{{name!r}: ...}}"
                )
        self._source = steps = traced(call, self._is_complex)
        compare(call, steps, self._system)
        if not self._is_complex:
            self._rounded_ends = RoundedEnds.of(call, steps)
        return call.domain

    @cached_property
    def _system(self) -> _native.System:
        system = self._source.system()
        return system.split_complex() if self._is_complex else system

    @cached_property
    def _compiled(self) -> _native.Solver:
        return _native.Solver(self._system, self._kernels)

    def solve(
        self,
        params: Mapping[Name, Value] | None = None,
        *,
        timeout: float | None = None,
        threads: int | None = None,
        max_roots: int | None = None,
        min_width: float | None = None,
        digits: int | None = None,
        progress: Callable[[Progress], object] | bool | None = None,
        cancel: Flag | None = None,
        **values: Value,
    ) -> Answer:
        """Searches, with the parameters that `params` and `values` name changed for this once.

        `checkpoint` and `proof` are as in `allroots.solve`, unless a parameter has that name.
        """
        checkpoint = None if "checkpoint" in self.parameters else values.pop("checkpoint", None)
        proof = None if "proof" in self.parameters else values.pop("proof", None)
        with watching(progress) as report:
            options: Options = {
                "timeout": timeout,
                "threads": threads,
                "max_roots": max_roots,
                "min_width": min_width,
                "progress": report,
                "cancel": cancel,
            }
            named = values if params is None else by_name(params, values)
            answer = self._search(named, options, digits, checkpoint)
        announced(answer)
        return answer if proof is None else answer.write_proof(proof)

    def _search(
        self,
        values: Mapping[str, Value],
        options: Options,
        digits: int | None,
        checkpoint: str | os.PathLike[str] | None = None,
    ) -> Answer:
        settings, slips = {**self._defaults}, {**self._value_slips}
        for name, value in values.items():
            slips.pop(name, None)
            if isinstance(value, float) and math.isfinite(value):
                settings[name] = value
            else:
                settings[name] = value_text(value, name)
                slips |= _slips.in_values({name: value})
        search = prepare(settings, options, self._presolves)
        origin = Origin(self, settings, {**options, "progress": None, "cancel": None})
        outcome = self._compiled.solve(search, count(digits), checkpoint)
        noticed = (*self._domain_slips, *slips.values())
        if self._rounded_ends is not None and self._rounded_ends.are_for(settings):
            noticed += self._rounded_ends.warnings(Answer(outcome[0], None))
        return conclude(outcome, origin, noticed)

    def sweep(
        self,
        parameter: Name,
        values: Iterable[Value],
        params: Mapping[Name, Value] | None = None,
        *,
        digits: int | None = None,
        **options: Unpack[Options],
    ) -> Sweep:
        """Searches once for each value of a parameter. A `timeout` is for all of them together.

        On Ctrl-C, the `KeyboardInterrupt` has the sweep so far as its attribute `answer`.

        >>> Solver("x^2 = a", x=(-9, 9), params={"a": 0}).sweep("a", [-1, 1, 4])
        <Sweep of a: 3 answers, all complete, 4 roots proved>
        """
        if isinstance(values, str | bytes) or has_labels(values):
            raise TypeError(
                f"{values!r} is not a list of values: pass one such as [1, 2, 3], or one column"
            )
        name, start, answers = name_of(parameter), time.monotonic(), []
        origin, timeout = Origin(self, self._defaults, {}), options.get("timeout")
        # Any other keyword is the value of a parameter, as for `solve`.
        given: dict[str, Any] = dict(options)
        limits = cast(
            Options, {key: given.pop(key) for key in Options.__annotations__ & given.keys()}
        )
        fixed, remaining = by_name(params, given), iter(values)
        unsearched: list[Callable[[], Answer]] = []
        cases = len(values) if isinstance(values, Sized) else None
        try:
            with watching(limits.get("progress"), cases) as report:
                limits["progress"] = report
                for value in remaining:
                    answers.append(self._search(by_name(fixed, {name: value}), limits, digits))
                    if isinstance(report, Bar):
                        report.finish_case(len(answers[-1].proved))
                    if (limit := answers[-1].limit) in ("timeout", "cancelled"):
                        pending = partial(self._unsearched, fixed, name, limit)
                        unsearched = [partial(pending, later) for later in remaining]
                        break
                    if timeout is not None:
                        limits["timeout"] = max(0, timeout - (time.monotonic() - start))
        except KeyboardInterrupt as interrupt:
            so_far = Sweep(origin, name, answers)
            so_far.is_interrupted = True
            vars(interrupt)["answer"] = so_far
            raise
        issue(warning for answer in answers for warning in answer.warnings)
        return Sweep(origin, name, [*answers, *unsearched])

    def _unsearched(self, fixed: dict[str, Value], name: str, limit: str, value: Value) -> Answer:
        """The answer of a search that `limit` stops before it starts."""
        cancel = threading.Event()
        if limit == "cancelled":
            cancel.set()
        return self._search({**fixed, name: value}, Options(timeout=0, cancel=cancel), None)

    def __str__(self) -> str:
        """The system as it was understood, in the `.eqs` format."""
        return self._system.text()

    def __repr__(self) -> str:
        return f"<Solver for {', '.join(self.variables)}>"

    def __getstate__(self) -> dict[str, Any]:
        return {key: it for key, it in vars(self).items() if key not in ("_system", "_compiled")}


@dataclass
class Origin:
    """The search that gave an answer, from which that can be drawn or checked.

    Pickles of answers name this class by its place here.
    """

    solver: Solver
    parameters: Settings
    limits: Options

    def no_roots(self) -> Roots:
        """An empty table, with the names and the type that the search's roots have."""
        return Roots(self.solver.variables, [], complex if self.solver._is_complex else float)

    def plot(self, answers: Iterable[Answer], swept: str | None, axes: Axes | None) -> Picture:
        saved = [answer.to_json() for answer in answers]
        return Picture(self.solver._compiled.plot(saved, swept, axis_names(axes)))

    def draw(self, ax: Ax, answers: Iterable[Answer], swept: str | None, axes: Axes | None) -> Ax:
        if axes is None and len(self.solver.variables) > (2 if swept is None else 1):
            raise InputError("`ax` is one plane: choose its two names with `axes`")
        saved = [answer.to_json() for answer in answers]
        _matplotlib.draw(ax, self.solver._compiled.sketch(saved, swept, axis_names(axes)))
        return ax

    def plot_search(self, axes: Axes | None) -> Picture:
        if axes is None and len(self.solver.variables) > 2:
            raise InputError("the boxes need a plane: choose two variables with `axes`")
        search = prepare(self.parameters, self.limits)
        return Picture(uninterrupted(self.solver._compiled.plot_search(search, axis_names(axes))))

    def verify(self, answer: Answer, proof: Path | None) -> str:
        return uninterrupted(self.solver._compiled.verify(prepare({}, {}), answer.to_json(), proof))

    def write_proof(self, answer: Answer, path: Path) -> Answer:
        search = prepare(self.parameters, self.limits)
        proved = conclude(self.solver._compiled.write_proof(search, answer.to_json(), path), self)
        return answer if len(proved.pending) == len(answer.pending) else proved


def _check_real(given: Mapping[str, Any]) -> None:
    for name, value in given.items():
        for number in filter(is_complex, value if isinstance(value, tuple | list) else [value]):
            raise InputError(
                f"{number!r} is not a real number: give one for `{name}`, or pass complex=True"
            )


def _texts(values: Mapping[str, Value]) -> Settings:
    return {name: value_text(value, name) for name, value in values.items()}
