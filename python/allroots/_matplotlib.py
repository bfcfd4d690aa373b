"""A picture on Matplotlib's axes, in the coordinates of the system."""

from __future__ import annotations

from typing import Any

#: As in the SVG pictures.
_CURVES = ("#0072b2", "#009e73", "#cc79a7", "#e69f00")
_INK = "#222222"
_SHADES = (("pending", "not searched", "#969696"), ("undecided", "undecided", "#d55e00"))

_Box = list[tuple[float, float]]


def draw(ax: Any, sketch: dict[str, Any]) -> None:
    """Draws what `_native.Solver.sketch` gives. Each kind of thing has a label, for a legend."""
    (x_name, *x_ends), (y_name, *y_ends) = sketch["axes"]
    labelled = set()
    for equation, points in sketch["curves"]:
        label = None if equation in labelled else f"equation {equation + 1}"
        labelled.add(equation)
        ax.plot(*zip(*points, strict=True), color=_CURVES[equation], label=label)
    for kind, label, colour in _SHADES:
        if boxes := _in_view(sketch[kind], [x_ends, y_ends]):
            _shade(ax, boxes, label, colour)
    if roots := sketch["roots"]:
        ax.plot(*_centres(roots), "o", color=_INK, markersize=4, label="proved root")
    ax.set(xlim=x_ends, ylim=y_ends)
    ax.set_title(sketch["title"], fontsize="medium")
    ax.set_xlabel(x_name, parse_math=False)
    ax.set_ylabel(y_name, parse_math=False)


def draw_locus(
    ax: Any, names: list[str], lines: list[Any], boxes: dict[str, Any], folds: Any
) -> None:
    """Draws curves or a paving, from arrays that are projected onto the plane of `names`."""
    import numpy as np

    for index, line in enumerate(lines):
        ax.plot(*line.T, color=_CURVES[0], label=None if index else "proved curve")
    sides = [np.concatenate([it[:, axis].ravel() for it in boxes.values()]) for axis in (0, 1)]
    # A box without end is drawn as far as any other reaches.
    finite = [it[np.isfinite(it)].tolist() or [0.0] for it in sides]
    view = [[min(it), max(it)] for it in finite]
    for kind, colour in [("inner", _CURVES[0]), ("boundary", _CURVES[3])]:
        if shown := _in_view(list(boxes.get(kind, ())), view):
            _fill(ax, shown, facecolor=colour, linewidth=0, antialiased=False, label=kind)
    for kind, label, colour in _SHADES:
        if shown := _in_view(list(boxes[kind]), view):
            _shade(ax, shown, label, colour)
    if len(folds):
        ax.plot(*folds.T, "o", color=_INK, markersize=4, label="proved fold")
    ax.autoscale_view()
    ax.set_xlabel(names[0], parse_math=False)
    ax.set_ylabel(names[1], parse_math=False)


def _in_view(boxes: list[_Box], view: list[list[float]]) -> list[_Box]:
    """The boxes' parts that lie within the axes."""
    parts = [
        [
            (max(side[0], ends[0]), min(side[1], ends[1]))
            for side, ends in zip(it, view, strict=True)
        ]
        for it in boxes
    ]
    return [part for part in parts if all(lower <= upper for lower, upper in part)]


def _fill(ax: Any, boxes: list[_Box], **style: Any) -> None:
    from matplotlib.collections import PolyCollection

    corners = [[(x[i], y[j]) for i, j in [(0, 0), (1, 0), (1, 1), (0, 1)]] for x, y in boxes]
    ax.add_collection(PolyCollection(corners, **style))


def _shade(ax: Any, boxes: list[_Box], label: str, colour: str) -> None:
    _fill(ax, boxes, facecolor=f"{colour}4d", edgecolor=colour)
    # A box may be too small to see.
    ax.plot(*_centres(boxes), "s", color=colour, fillstyle="none", label=label)


def _centres(boxes: list[_Box]) -> list[list[float]]:
    return [[box[axis][0] / 2 + box[axis][1] / 2 for box in boxes] for axis in (0, 1)]
