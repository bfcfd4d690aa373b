"""What a search found."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, Protocol, TypeVar, cast, overload

from . import _native
from ._advice import in_python
from ._arrays import Array, array
from ._complex import joined, whole_names
from ._errors import Error, InputError
from ._picture import Axes, Picture
from ._postures import Posture, read_posture
from ._roots import Region, Root, Roots
from ._warnings import AnswerWarning, issue

#: Of a longer text, a prompt or a notebook shows only the first and the last lines.
_MAX_LINES = 60

#: Matplotlib's `Axes`.
Ax = TypeVar("Ax")


@dataclass(frozen=True)
class Stats:
    """What a search cost."""

    boxes: int
    compile_seconds: float
    search_seconds: float


Path = str | os.PathLike[str]


class IncompleteError(Error):
    """All the roots were asked for, but `answer` may lack some."""

    def __init__(self, message: str, answer: Answer) -> None:
        super().__init__(message, answer)
        self.answer = answer

    def __str__(self) -> str:
        return str(self.args[0])


class Origin(Protocol):
    """The search that gave an answer, from which that can be drawn or checked."""

    def no_roots(self) -> Roots: ...
    def plot(self, answers: Iterable[Answer], swept: str | None, axes: Axes | None) -> Picture: ...
    def draw(
        self, ax: Ax, answers: Iterable[Answer], swept: str | None, axes: Axes | None
    ) -> Ax: ...
    def plot_search(self, axes: Axes | None) -> Picture: ...
    def verify(self, answer: Answer, proof: Path | None) -> str: ...
    def write_proof(self, answer: Answer, path: Path) -> Answer: ...


class Answer:
    """The result of a search. Every root lies in a box of `proved`, `undecided` or `pending`.

    `roots`, `points`, `boxes`, `len`, indexing and iteration are about *all* the roots, so they
    raise `IncompleteError` unless `is_complete`. `proved` always has those that were found.

    >>> import allroots
    >>> answer = allroots.solve("tan(x - sqrt(2)) = x - sqrt(2)", x=(0, 6))
    >>> answer.status, len(answer.proved), answer.undecided[0].reason
    ('undecided', 1, 'singular')
    """

    #: Whether the roots are all that there is, some regions are undecided, or a limit was hit.
    status: Literal["complete", "undecided", "stopped"]
    #: Reasons to think that it is, though true, not to the question that was meant.
    warnings: tuple[AnswerWarning, ...] = ()

    def __init__(
        self, native: _native.Answer, origin: Origin | None, noticed: Sequence[AnswerWarning] = ()
    ) -> None:
        # All else is made when it is first read, as that takes longer than a small search.
        self._native = native
        self._origin = origin
        self._noticed = noticed
        self.status, given = native.verdict()
        if noticed or given:
            self.warnings = (*noticed, *(AnswerWarning(*it) for it in given))

    @cached_property
    def limit(self) -> str | None:
        """What stopped the search: "timeout", "cancelled", "max-roots" or "max-undecided"."""
        return None if self.status != "stopped" else str(self._saved["limit"])

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The names, in the order of every point and box."""
        return self.proved._variables

    @cached_property
    def parameters(self) -> dict[str, float | tuple[float, float]]:
        """Each parameter's value, or the bounds that hold it."""
        return {name: _value(it) for name, it in self._saved.get("parameters", {}).items()}

    @cached_property
    def proved(self) -> Roots:
        """The proved roots, whether or not there may be others."""
        parts, entries = self._native.roots()
        names = whole_names(parts)
        if names is None:
            return Roots(parts, [read_root(parts, entry, array) for entry in entries])
        return Roots(names, [read_root(names, entry, _complex_array) for entry in entries], complex)

    @cached_property
    def undecided(self) -> tuple[Region, ...]:
        """The regions in which a root could be neither proved nor ruled out."""
        read = _complex_array if self._is_complex else array
        return tuple(read_region(entry, read) for entry in self._saved["undecided"])

    @cached_property
    def pending(self) -> Array:
        """The boxes that were not searched, in the shape (boxes, variables, 2)."""
        boxes = [entry["box"] for entry in self._saved["pending"]]
        parts = array(boxes, -1, len(self._saved["variables"]), 2)
        return cast(Array, joined(parts, axis=1)) if self._is_complex else parts

    @cached_property
    def stats(self) -> Stats:
        """What the search cost."""
        return Stats(*(self._saved["stats"][key] for key in Stats.__annotations__))

    @cached_property
    def postures(self) -> tuple[Posture, ...]:
        """For an arm, the postures that are proved to be within its limits and the tolerance."""
        return tuple(map(read_posture, self._saved.get("postures", [])))

    @property
    def reach(self) -> Literal["reached", "out-of-reach", "unsettled"] | None:
        """For an arm, whether there is a posture, a proof that there is none, or neither."""
        return self._saved.get("reach")

    @property
    def samples(self) -> bool:
        """Whether the arm has joints to spare, so that the postures are samples."""
        return bool(self._saved.get("samples"))

    @cached_property
    def nearest(self) -> Posture | None:
        """If there is no posture, the nearest miss that was found."""
        return read_posture(self._saved["nearest"]) if "nearest" in self._saved else None

    @property
    def limits_are_the_cause(self) -> bool | None:
        """Whether a pose is out of reach only because of the joint limits, if either is proved."""
        return self._saved.get("limits_are_the_cause")

    @cached_property
    def _json(self) -> str:
        if not self._noticed:
            return self._native.json()
        saved = json.loads(self._native.json())
        saved["warnings"] = [{"code": it.code, "message": it.message} for it in self.warnings]
        return json.dumps(saved, separators=(",", ":"), ensure_ascii=False) + "\n"

    @cached_property
    def _saved(self) -> dict[str, Any]:
        return dict(json.loads(self._json))

    @property
    def _is_complex(self) -> bool:
        return whole_names(self._saved["variables"]) is not None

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

    def to_frame(self) -> Any:
        """Every root, as a pandas DataFrame with a column for each variable."""
        return self.roots.to_frame()

    @overload
    def plot(
        self, axes: Axes | None = None, *, boxes: bool = False, ax: None = None
    ) -> Picture: ...
    @overload
    def plot(self, axes: Axes | None = None, *, ax: Ax) -> Ax: ...
    def plot(self, axes: Axes | None = None, *, boxes: bool = False, ax: Any = None) -> Any:
        """The picture, projected onto two `axes` if they are given.

        With `boxes`, it searches again and also draws the boxes that the search examined.
        With `ax`, it draws on those Matplotlib axes instead, and returns them.
        """
        origin = self._of_solver("plot")
        if ax is None:
            return origin.plot_search(axes) if boxes else origin.plot([self], None, axes)
        if boxes:
            raise InputError("the boxes are drawn only as SVG: leave out `boxes` or `ax`")
        return origin.draw(ax, [self], None, axes)

    def verify(self, proof: Path | None = None) -> str:
        """Proves each root again without the compiled code, and reports what that showed.

        Only with the file of a `proof` does it check that there is no other root. It raises
        `VerifyError` if a root or the proof fails.
        """
        return self._of_solver("verify").verify(self, proof)

    def write_proof(self, path: Path) -> Answer:
        """Writes a proof that there is no other root, and gives the answer that it proves.

        That is this one, with more pending boxes if the search's `timeout` passes again.
        """
        return self._of_solver("write_proof").write_proof(self, path)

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
        return in_python(self._native.text())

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
        # With no box examined, the system may still be compiling.
        picture = self.plot().svg if self._origin is not None and self.stats.boxes else ""
        return f'<pre style="{warning}">{html.escape(repr(self))}</pre>{picture}'

    def __getstate__(self) -> dict[str, Any]:
        state = {**vars(self), "_text": self._text, "_json": self._json, "proved": self.proved}
        return {key: it for key, it in state.items() if key not in ("_native", "_saved")}


def _complex_array(parts: Any) -> Any:
    return joined(array(parts))


def read_root(
    variables: tuple[str, ...], entry: dict[str, Any], read: Callable[..., Array]
) -> Root:
    point, box = read(entry["point"]), read(entry["box"])
    digits = tuple(map(Decimal, entry["digits"])) if entry.get("digits") else None
    proof = entry["certificate"], entry["on_boundary"]
    return Root(variables, point, box, *proof, digits, entry.get("multiplicity"))


def read_region(entry: dict[str, Any], read: Callable[..., Array]) -> Region:
    counts = entry.get("at_least", 0), entry.get("at_most")
    return Region(read(entry["point"]), read(entry["box"]), entry["reason"], *counts)


def _value(saved: Any) -> float | tuple[float, float]:
    return (float(saved[0]), float(saved[1])) if isinstance(saved, list) else float(saved)


def conclude(
    outcome: tuple[_native.Answer, BaseException | None],
    origin: Origin | None = None,
    noticed: Sequence[AnswerWarning] = (),
) -> Answer:
    """A search's answer, or else the exception that stopped it, with that as its `answer`."""
    native, interruption = outcome
    answer = Answer(native, origin, noticed)
    if interruption is not None:
        vars(interruption)["answer"] = answer
        raise interruption
    return answer


def announced(answer: Answer) -> Answer:
    """The answer, once its warnings are issued."""
    if answer.warnings:
        issue(answer.warnings)
    return answer
