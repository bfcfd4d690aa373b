"""The answers for many values of one parameter."""

from __future__ import annotations

import html
from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

from ._answer import Answer
from ._picture import Axes, Picture

if TYPE_CHECKING:
    from ._solver import Origin


class Sweep(Sequence[Answer]):
    """An `Answer` for each value of `parameter`, in order. `Solver.sweep` makes one."""

    def __init__(self, origin: Origin, parameter: str, answers: Sequence[Answer]) -> None:
        self.parameter = parameter
        self._origin = origin
        self._answers = tuple(answers)

    @property
    def is_complete(self) -> bool:
        """Whether every answer is."""
        return all(answer.is_complete for answer in self)

    def plot(self, axes: Axes | None = None) -> Picture:
        """The roots against the parameter, or projected onto two `axes`."""
        return self._origin.plot(self, self.parameter, axes)

    @overload
    def __getitem__(self, index: int) -> Answer: ...
    @overload
    def __getitem__(self, index: slice) -> Sweep: ...
    def __getitem__(self, index: int | slice) -> Answer | Sweep:
        if isinstance(index, slice):
            return Sweep(self._origin, self.parameter, self._answers[index])
        return self._answers[index]

    def __len__(self) -> int:
        return len(self._answers)

    def __repr__(self) -> str:
        roots = sum(len(answer.proved) for answer in self)
        incomplete = sum(not answer.is_complete for answer in self)
        verdict = f"{incomplete} INCOMPLETE" if incomplete else "all complete"
        return f"<Sweep of {self.parameter}: {len(self)} answers, {verdict}, {roots} roots proved>"

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>{self.plot().svg}"
