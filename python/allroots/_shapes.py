"""What `trace` and `pave` find."""

from __future__ import annotations

import html
import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, overload

from . import _matplotlib, _native
from ._advice import in_python
from ._answer import Ax, Stats, read_region, read_root
from ._arrays import Array, array
from ._errors import InputError
from ._names import Name, index_of
from ._picture import Axes, Picture, axis_names
from ._roots import Region, Roots
from ._warnings import AnswerWarning, issue


class Coverage:
    """How far a search for curves or a region got. A pickle keeps all but the SVG picture."""

    status: Literal["complete", "undecided", "stopped"]
    #: What stopped the search: "timeout", "cancelled" or "max-boxes".
    limit: str | None
    #: The names, in the order of every point and box.
    variables: tuple[str, ...]
    #: The regions in which the solutions are not proved to be arcs, such as crossings.
    undecided: tuple[Region, ...]
    #: The boxes that were not searched, in the shape (boxes, variables, 2).
    pending: Array
    stats: Stats
    warnings: tuple[AnswerWarning, ...]

    def __init__(self, native: _native.Found, slips: tuple[AnswerWarning, ...] = ()) -> None:
        """`slips` are the warnings about the Python arguments."""
        self._native: _native.Found | None = native
        self._json, self._text = native.json(), in_python(native.text())
        saved = json.loads(self._json)
        self.status, self.limit = saved["status"], saved.get("limit")
        self.variables = tuple(saved["variables"])
        self.undecided = tuple(read_region(entry, array) for entry in saved["undecided"])
        self.pending = self._boxes([entry["box"] for entry in saved["pending"]])
        self.stats = Stats(*(saved["stats"][key] for key in Stats.__annotations__))
        self.warnings = (*slips, *(AnswerWarning(**it) for it in saved.get("warnings", [])))
        self._read(saved, native)

    def _read(self, saved: dict[str, Any], native: _native.Found) -> None:
        raise NotImplementedError

    def _boxes(self, boxes: list[Any]) -> Array:
        return array(boxes, -1, len(self.variables), 2)

    @property
    def is_complete(self) -> bool:
        """Whether the search ended, and left nothing undecided."""
        return self.status == "complete"

    def to_json(self) -> str:
        """What the command prints with `--json`."""
        return self._json

    @overload
    def plot(self, axes: Axes | None = None, *, ax: None = None) -> Picture: ...
    @overload
    def plot(self, axes: Axes | None = None, *, ax: Ax) -> Ax: ...
    def plot(self, axes: Axes | None = None, *, ax: Any = None) -> Any:
        """The picture, projected onto two variables if they are given.

        With `ax`, it draws on those Matplotlib axes instead, and returns them.
        """
        if ax is not None:
            self._draw(ax, self._plane(axes))
            return ax
        if self._native is None:
            raise InputError("this came from a pickle, so it has no SVG: pass Matplotlib's `ax`")
        return Picture(self._native.svg(axis_names(axes)))

    def _plane(self, axes: Axes | None) -> list[int]:
        """The places of the horizontal and the vertical variable."""
        if len(self.variables) < 2:
            raise InputError("`ax` is a plane, and there is one variable: plot the arrays")
        if axes is None and len(self.variables) > 2:
            raise InputError("`ax` is one plane: choose its two names with `axes`")
        names = axis_names(axes)
        if names is None:
            return [1, 0] if "counts" in json.loads(self._json) else [0, 1]
        for name in set(names) - set(self.variables):
            raise InputError(f"`{name}` is no axis: choose from {', '.join(self.variables)}")
        return [self.variables.index(name) for name in names]

    def _draw(self, ax: Any, plane: list[int]) -> None:
        lines, boxes, folds = self._drawn()
        boxes |= {
            "pending": self.pending,
            "undecided": self._boxes([it.box for it in self.undecided]),
        }
        _matplotlib.draw_locus(
            ax,
            [self.variables[place] for place in plane],
            [line[:, plane] for line in lines],
            {kind: it[:, plane] for kind, it in boxes.items()},
            folds[:, plane],
        )

    def _drawn(self) -> tuple[list[Array], dict[str, Array], Array]:
        """Its lines, its boxes by their kind, and its folds."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        picture = "" if self._native is None else self.plot().svg
        return f"<pre>{html.escape(self._text)}</pre>{picture}"

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_native": None}


@dataclass(frozen=True, eq=False)
class Curve:
    """Solutions that are proved to form one curve. `curve["x"]` is a column of its `line`."""

    variables: tuple[str, ...] = field(repr=False)
    closed: bool
    #: Why it starts and ends where it does: "edge", "condition" or "undecided".
    ends: tuple[str, str] | None
    #: Points in order along it, in the shape (points, variables).
    points: Array = field(repr=False)
    #: The same with a row of NaN where an angle wraps, so that a plot breaks its line there.
    line: Array = field(repr=False)
    #: Boxes that hold it, in the shape (boxes, variables, 2).
    boxes: Array = field(repr=False)

    def __getitem__(self, variable: Name) -> Array:
        return self.line[:, index_of(variable, self.variables)]


class Curves(Coverage):
    """Every solution lies in a box of one of `curves`, or in `undecided` or `pending`."""

    curves: tuple[Curve, ...]
    #: Over a parameter, the points at which a curve turns back in it.
    folds: Roots
    #: Over a parameter, `(lower, upper, roots)` for each range with one number of roots.
    counts: tuple[tuple[float, float, int], ...]
    #: For each of `counts`, whether some of its roots may lie outside the domain by rounding.
    counts_on_boundary: tuple[bool, ...]

    def _read(self, saved: dict[str, Any], native: _native.Found) -> None:
        self.curves = tuple(map(self._curve, saved["curves"], native.line_lengths()))
        folds = [read_root(self.variables, entry, array) for entry in saved["folds"]]
        self.folds = Roots(self.variables, folds, float)
        counts = saved.get("counts", [])
        self.counts = tuple((it["range"][0], it["range"][1], it["roots"]) for it in counts)
        self.counts_on_boundary = tuple(it["on_boundary"] for it in counts)

    def _curve(self, entry: dict[str, Any], lengths: list[int]) -> Curve:
        points, line = iter(entry["points"]), []
        for length in lengths:
            line += [*(next(points) for _ in range(length)), [math.nan] * len(self.variables)]
        ends = None if entry["closed"] else (entry["ends"][0], entry["ends"][1])
        arrays = array(entry["points"]), array(line[:-1]), self._boxes(entry["boxes"])
        return Curve(self.variables, entry["closed"], ends, *arrays)

    def _drawn(self) -> tuple[list[Array], dict[str, Array], Array]:
        return [curve.line for curve in self], {}, self.folds.points

    def __iter__(self) -> Iterator[Curve]:
        return iter(self.curves)


class Paving(Coverage):
    """Every solution lies in a box of `inner`, `boundary` or `pending`."""

    #: Boxes in which every point meets all constraints, in the shape (boxes, variables, 2).
    inner: Array
    #: The other boxes that may hold a solution, none wider than was asked for.
    boundary: Array
    #: For each of those, a solution that is proved in it, to ten digits, or NaN.
    solutions: Array
    #: Proved bounds on the volume.
    volume: tuple[float, float]

    def _read(self, saved: dict[str, Any], native: _native.Found) -> None:
        self.inner = self._boxes([entry["box"] for entry in saved["inner"]])
        self.boundary = self._boxes([entry["box"] for entry in saved["boundary"]])
        none = [[math.nan] * 2] * len(self.variables)
        self.solutions = self._boxes([it.get("solution", none) for it in saved["boundary"]]).mean(2)
        self.volume = float(saved["volume"][0]), float(saved["volume"][1])

    def _drawn(self) -> tuple[list[Array], dict[str, Array], Array]:
        no_folds = array([], 0, len(self.variables))
        return [], {"inner": self.inner, "boundary": self.boundary}, no_folds


def announce(found: Coverage, interruption: BaseException | None) -> None:
    """Issues its warnings, or raises the exception that stopped it, with it as the `answer`."""
    if interruption is not None:
        vars(interruption)["answer"] = found
        raise interruption
    issue(found.warnings)
