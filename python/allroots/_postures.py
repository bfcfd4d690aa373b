"""The postures of an arm's answer."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ._arrays import Array, array


class Miss(NamedTuple):
    """How far a tool is from where it should be."""

    metres: float
    radians: float


@dataclass(frozen=True, eq=False)
class Posture:
    """Joint values that are proved to be within the limits. `numpy.array` gives its point."""

    point: Array
    #: A proved bound on the miss at that point.
    miss: Miss
    #: Whether it stands for a proved root.
    exact: bool
    #: Whether joints can move here while the tool stays within the tolerance.
    free: bool
    #: Whether some joint is at one of its limits.
    at_limit: bool

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.point.astype(dtype or float)


def read_posture(entry: dict[str, Any]) -> Posture:
    flags = (entry[name] for name in ("exact", "free", "at_limit"))
    return Posture(array(entry["point"]), Miss(**entry["miss"]), *flags)
