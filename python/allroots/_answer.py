"""What a search found."""

from __future__ import annotations

import html
import json
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._arrays import Array, array
from ._errors import IncompleteError, InputError
from ._picture import Axes, Picture
from ._roots import Region, Root, Roots

if TYPE_CHECKING:
    from ._solver import Origin

#: Of a longer text, a prompt or a notebook shows only the first and the last lines.
_MAX_LINES = 60


@dataclass(frozen=True)
class Stats:
    """What a search cost."""

    boxes: int
    compile_seconds: float
    search_seconds: float


class Answer:
    """The result of a search. Every root lies in a box of `proved`, `undecided` or `pending`.

    `roots`, `points`, `boxes`, `len`, indexing and iteration are about *all* the roots, so they
    raise `IncompleteError` unless `is_complete`. `proved` always has those that were found.

    >>> import allroots
    >>> answer = allroots.solve("tan(x) = x", x=(-1, 5))
    >>> answer.status, len(answer.proved), answer.undecided[0].reason
    ('undecided', 1, 'singular')
    """

    #: Whether the roots are all that there is, some regions are undecided, or a limit was hit.
    status: Literal["complete", "undecided", "stopped"]
    #: What stopped the search: "timeout", "cancelled", "max-roots" or "max-undecided".
    limit: str | None
    #: The names, in the order of every point and box.
    variables: tuple[str, ...]
    #: Each parameter's value, or the bounds that hold it.
    parameters: dict[str, float | tuple[float, float]]
    #: The proved roots, whether or not there may be others.
    proved: Roots
    #: The regions in which a root could be neither proved nor ruled out.
    undecided: tuple[Region, ...]
    #: The boxes that were not searched, in the shape (boxes, variables, 2).
    pending: Array
    stats: Stats

    def __init__(self, native: _native.Answer, origin: Origin | None) -> None:
        self._native = native
        self._origin = origin
        self._json = native.json()
        saved = json.loads(self._json)
        self.status = saved["status"]
        self.limit = saved.get("limit")
        self.variables = names = tuple(saved["variables"])
        self.parameters = {name: _value(it) for name, it in saved.get("parameters", {}).items()}
        self.proved = Roots(names, [_root(names, entry) for entry in saved["roots"]])
        self.undecided = tuple(_region(entry) for entry in saved["undecided"])
        self.pending = array([entry["box"] for entry in saved["pending"]], -1, len(names), 2)
        self.stats = Stats(*(saved["stats"][key] for key in Stats.__annotations__))

    @property
    def is_complete(self) -> bool:
        """Whether it is proved that there is no root but those of `proved`."""
        return self.status == "complete"

    @property
    def roots(self) -> Roots:
        """Every root. It raises `IncompleteError` if there may be others."""
        if not self.is_complete:
            raise IncompleteError(
                f"the answer is incomplete ({self.limit or self.status}), so there may be more "
                f"roots than the {len(self.proved)} proved: use `.proved` for those, and print "
                "the answer to see where others may lie",
                self,
            )
        return self.proved

    @property
    def points(self) -> Array:
        """Every root, in the shape (roots, variables)."""
        return self.roots.points

    @property
    def boxes(self) -> Array:
        """Every root's lower and upper bounds, in the shape (roots, variables, 2)."""
        return self.roots.boxes

    def to_json(self) -> str:
        """What `allroots solve --json` prints, and `allroots verify` reads."""
        return self._json

    def plot(self, axes: Axes | None = None, *, boxes: bool = False) -> Picture:
        """The picture, projected onto two `axes` if they are given.

        With `boxes`, it searches again and also draws the boxes that the search examined.
        """
        origin = self._of_solver("plot")
        return origin.plot_search(axes) if boxes else origin.plot([self], None, axes)

    def verify(self) -> str:
        """Proves each root again without the compiled code, and reports what that showed.

        It does not check that there is no other root. It raises `VerifyError` if one fails.
        """
        return self._of_solver("verify").verify(self)

    def _of_solver(self, method: str) -> Origin:
        if self._origin is None:
            raise InputError(f"`{method}` is for the answers of `solve`, and this is an arm's")
        return self._origin

    def __len__(self) -> int:
        return len(self.roots)

    def __iter__(self) -> Iterator[Root]:
        return iter(self.roots)

    def __getitem__(self, index: int) -> Root:
        return self.roots[index]

    def __bool__(self) -> bool:
        """Whether there is a root. It raises `IncompleteError` if that is not known."""
        return bool(self.proved or self.roots)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.roots.__array__(dtype)

    @cached_property
    def _text(self) -> str:
        return self._native.text()

    def __str__(self) -> str:
        banner = (
            "" if self.is_complete else "INCOMPLETE: there may be roots besides those proved\n\n"
        )
        return banner + self._text

    def __repr__(self) -> str:
        lines = str(self).splitlines()
        if len(lines) > _MAX_LINES:
            lines[_MAX_LINES // 2 : -_MAX_LINES // 2] = ["... print the answer to see all of it"]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        warning = "" if self.is_complete else "border-left: 4px solid #d55e00; padding-left: 8px"
        picture = "" if self._origin is None else self.plot().svg
        return f'<pre style="{warning}">{html.escape(repr(self))}</pre>{picture}'

    def __getstate__(self) -> dict[str, Any]:
        state = {**vars(self), "_text": self._text}
        state.pop("_native", None)
        return state


def _root(variables: tuple[str, ...], entry: dict[str, Any]) -> Root:
    point, box = array(entry["point"]), array(entry["box"])
    digits = tuple(map(Decimal, entry["digits"])) if "digits" in entry else None
    return Root(variables, point, box, entry["certificate"], entry["on_boundary"], digits)


def _region(entry: dict[str, Any]) -> Region:
    return Region(array(entry["point"]), array(entry["box"]), entry["reason"])


def _value(saved: Any) -> float | tuple[float, float]:
    return (float(saved[0]), float(saved[1])) if isinstance(saved, list) else float(saved)


def conclude(
    outcome: tuple[_native.Answer, BaseException | None], origin: Origin | None = None
) -> Answer:
    """A search's answer, or else the exception that stopped it, with that as its `answer`."""
    native, interruption = outcome
    answer = Answer(native, origin)
    if interruption is not None:
        vars(interruption)["answer"] = answer
        raise interruption
    return answer
