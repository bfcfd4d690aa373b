"""Proved roots and undecided regions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, SupportsIndex, overload

from ._arrays import Array, array
from ._names import Name, index_of


@dataclass(frozen=True, eq=False)
class Root:
    """A box that is proved to hold exactly one solution.

    It stands for its point: `x, y = root`, `root["x"]`, `root[0]` and `numpy.array(root)`.
    """

    variables: tuple[str, ...] = field(repr=False)
    #: A point near the middle of the box.
    point: Array
    #: Each variable's lower and upper bound, in the shape (variables, 2).
    box: Array = field(repr=False)
    #: The theorem that proves it.
    certificate: str
    #: Whether the box reaches the edge of the domain or of a side condition, so that the solution
    #: may lie just outside.
    on_boundary: bool
    #: Each coordinate to within a unit of its last digit, if the search was asked for `digits`.
    digits: tuple[Decimal, ...] | None = field(repr=False)

    def __getitem__(self, variable: int | Name) -> float:
        is_place = isinstance(variable, SupportsIndex)
        return float(self.point[variable if is_place else index_of(variable, self.variables)])

    def __iter__(self) -> Iterator[float]:
        return map(float, self.point)

    def __len__(self) -> int:
        return len(self.variables)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.point.astype(dtype or float)

    def as_dict(self) -> dict[str, float]:
        """The point, by the variables' names."""
        return dict(zip(self.variables, self, strict=True))


@dataclass(frozen=True, eq=False)
class Region:
    """A box in which a root is neither proved nor ruled out."""

    #: The best guess at a root. It is not proved.
    point: Array
    #: Each variable's lower and upper bound, in the shape (variables, 2).
    box: Array
    #: The likely cause, such as "singular" or "not-isolated".
    reason: str


class Roots(Sequence[Root]):
    """Proved roots, in order."""

    def __init__(self, variables: tuple[str, ...], roots: Sequence[Root]) -> None:
        self._variables = variables
        self._roots = tuple(roots)

    @property
    def points(self) -> Array:
        """A row for each root, in the shape (roots, variables)."""
        return array([root.point for root in self], len(self), len(self._variables))

    @property
    def boxes(self) -> Array:
        """Lower and upper bounds, in the shape (roots, variables, 2)."""
        return array([root.box for root in self], len(self), len(self._variables), 2)

    def column(self, variable: Name) -> Array:
        """One variable's value in each root."""
        return self.points[:, index_of(variable, self._variables)]

    @overload
    def __getitem__(self, index: int) -> Root: ...
    @overload
    def __getitem__(self, index: slice) -> Roots: ...
    def __getitem__(self, index: int | slice) -> Root | Roots:
        if isinstance(index, slice):
            return Roots(self._variables, self._roots[index])
        return self._roots[index]

    def __len__(self) -> int:
        return len(self._roots)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.points.astype(dtype or float)

    def __repr__(self) -> str:
        return f"<{len(self)} proved roots in {', '.join(self._variables)}:\n{self.points}>"
