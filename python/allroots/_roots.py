"""Proved roots and undecided regions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, SupportsIndex, cast, overload

from ._arrays import Array, array, frame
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
    #: How many times it counts, where that is known: 1 for a simple root, 2 for a tangency.
    multiplicity: int | None = field(default=None, repr=False)

    def __getitem__(self, variable: int | Name) -> float:
        is_place = isinstance(variable, SupportsIndex)
        place = variable if is_place else index_of(variable, self.variables)
        return cast(float, self.point[place].item())

    def __iter__(self) -> Iterator[float]:
        yield from self.point.tolist()

    def __len__(self) -> int:
        return len(self.variables)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.point.astype(dtype or self.point.dtype)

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
    #: The least and the most solutions that the box is proved to hold, listed roots included.
    at_least: int = field(default=0, repr=False)
    at_most: int | None = field(default=None, repr=False)


class Roots(Sequence[Root]):
    """Proved roots, in order."""

    _dtype: type = float

    def __init__(
        self, variables: tuple[str, ...], roots: Sequence[Root], dtype: type = float
    ) -> None:
        self._dtype = dtype
        self._variables = variables
        self._roots = tuple(roots)

    @property
    def points(self) -> Array:
        """A row for each root, in the shape (roots, variables)."""
        return array(
            [root.point for root in self], len(self), len(self._variables), dtype=self._dtype
        )

    @property
    def boxes(self) -> Array:
        """Lower and upper bounds, in the shape (roots, variables, 2)."""
        return array(
            [root.box for root in self], len(self), len(self._variables), 2, dtype=self._dtype
        )

    def column(self, variable: Name) -> Array:
        """One variable's value in each root."""
        return self.points[:, index_of(variable, self._variables)]

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each root and a column for each variable."""
        return frame(self.points, self._variables)

    @overload
    def __getitem__(self, index: int) -> Root: ...
    @overload
    def __getitem__(self, index: slice) -> Roots: ...
    def __getitem__(self, index: int | slice) -> Root | Roots:
        if isinstance(index, slice):
            return Roots(self._variables, self._roots[index], self._dtype)
        return self._roots[index]

    def __len__(self) -> int:
        return len(self._roots)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.points.astype(dtype or self._dtype)

    def __repr__(self) -> str:
        return f"<{len(self)} proved roots in {', '.join(self._variables)}:\n{self.points}>"
