"""The answers for many values of one parameter."""

from __future__ import annotations

import html
from collections.abc import Callable, Sequence
from typing import Any, overload

from ._answer import Answer, Ax, IncompleteError, Origin
from ._arrays import Array, Counts, array, frame
from ._picture import Axes, Picture
from ._roots import Roots


class SweepRoots:
    """The proved roots of a sweep, as arrays."""

    _dtype: type = float

    def __init__(self, parameter: str, answers: Sequence[Answer], like: Roots) -> None:
        """`like` has the names and the type of the roots, as there may be no answer."""
        self._parameter = parameter
        self._answers = answers
        self._variables = like._variables
        self._dtype = like._dtype

    @property
    def values(self) -> Array:
        """The parameter's values. A range, or a number that no double is, gives its middle."""
        name = self._parameter
        if all(name in it.parameters for it in self._answers):
            return self._middles(name)
        return self._middles(f"re({name})") + 1j * self._middles(f"im({name})")

    def _middles(self, name: str) -> Array:
        return array([array(it.parameters[name]).mean() for it in self._answers])

    @property
    def counts(self) -> Counts:
        """The number of roots for each value."""
        return array([len(it.proved) for it in self._answers]).astype(int)

    @property
    def points(self) -> Array:
        """In the shape (values, most roots, variables), with NaN where a value has fewer roots."""
        import numpy as np

        shape = len(self._answers), self.counts.max(initial=0), len(self._variables)
        points = np.full(shape, np.nan, dtype=self._dtype)
        for rows, answer in zip(points, self._answers, strict=True):
            rows[: len(answer.proved)] = answer.proved.points
        return points

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each root: the parameter, and then the variables."""
        cases = zip(self.values, self._answers, strict=True)
        rows = [[value, *root] for value, answer in cases for root in answer.proved]
        columns = [self._parameter, *self._variables]
        return frame(array(rows, -1, len(columns), dtype=self._dtype), columns)


class Sweep(Sequence[Answer]):
    """An `Answer` for each value of `parameter`, in order. `Solver.sweep` makes one.

    `roots`, `counts`, `points` and `to_frame` are about *all* the roots, so they raise
    `IncompleteError` unless `is_complete`. `proved` always has those that were found.
    """

    #: Whether Ctrl-C ended it, so that later values have no answer here.
    is_interrupted: bool = False

    def __init__(
        self, origin: Origin, parameter: str, answers: Sequence[Answer | Callable[[], Answer]]
    ) -> None:
        """A function stands for a case that a limit left unsearched, and makes its answer."""
        self.parameter = parameter
        self._origin = origin
        self._answers = tuple(answers)

    @property
    def is_complete(self) -> bool:
        """Whether every value has a complete answer."""
        return not self.is_interrupted and all(
            isinstance(it, Answer) and it.is_complete for it in self._answers
        )

    @property
    def proved(self) -> SweepRoots:
        """The roots that were found, whether or not there may be others."""
        return SweepRoots(self.parameter, list(self), self._origin.no_roots())

    @property
    def roots(self) -> SweepRoots:
        """Every root for each value that it has."""
        for index, answer in enumerate(self):
            if not answer.is_complete:
                raise IncompleteError(
                    f"answer {index} of the sweep, for {self.parameter} = "
                    f"{answer.parameters[self.parameter]}, is incomplete "
                    f"({answer.limit or answer.status}): use `.proved` for the roots found",
                    answer,
                )
        return self.proved

    @property
    def values(self) -> Array:
        """The parameter's values."""
        return self.proved.values

    @property
    def counts(self) -> Counts:
        """The number of roots for each value."""
        return self.roots.counts

    @property
    def points(self) -> Array:
        """In the shape (values, most roots, variables), with NaN where a value has fewer roots."""
        return self.roots.points

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each root: the parameter, and then the variables."""
        return self.roots.to_frame()

    @overload
    def plot(self, axes: Axes | None = None, *, ax: None = None) -> Picture: ...
    @overload
    def plot(self, axes: Axes | None = None, *, ax: Ax) -> Ax: ...
    def plot(self, axes: Axes | None = None, *, ax: Any = None) -> Any:
        """The roots against the parameter, or projected onto two `axes`.

        With `ax`, it draws on those Matplotlib axes instead, and returns them.
        """
        if ax is None:
            return self._origin.plot(self, self.parameter, axes)
        return self._origin.draw(ax, self, self.parameter, axes)

    @overload
    def __getitem__(self, index: int) -> Answer: ...
    @overload
    def __getitem__(self, index: slice) -> Sweep: ...
    def __getitem__(self, index: int | slice) -> Answer | Sweep:
        if isinstance(index, slice):
            return Sweep(self._origin, self.parameter, self._answers[index])
        entry = self._answers[index]
        return entry if isinstance(entry, Answer) else entry()

    def __len__(self) -> int:
        return len(self._answers)

    def __repr__(self) -> str:
        searched = [it for it in self._answers if isinstance(it, Answer)]
        roots = sum(len(answer.proved) for answer in searched)
        incomplete = len(self) - sum(answer.is_complete for answer in searched)
        verdict = f"{incomplete} INCOMPLETE" if incomplete else "all complete"
        if self.is_interrupted:
            verdict = f"INTERRUPTED, {verdict} so far"
        return f"<Sweep of {self.parameter}: {len(self)} answers, {verdict}, {roots} roots proved>"

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>{self.plot().svg}"
