"""A picture that a notebook shows, and that can be saved."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from ._errors import InputError
from ._names import Name, name_of

#: The names on the horizontal and the vertical axis, each a variable or a parameter.
Axes: TypeAlias = tuple[Name, Name]


@dataclass(frozen=True)
class Picture:
    """What `allroots solve --plot` draws."""

    #: The whole SVG document.
    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file, whose name ends in `.svg`."""
        if Path(path).suffix.lower() != ".svg":
            raise InputError("the picture is SVG, so give a name that ends in .svg")
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def axis_names(axes: Axes | None) -> tuple[str, str] | None:
    if axes is None:
        return None
    if isinstance(axes, str) or len(axes) != 2:
        raise InputError(f"{axes!r} is not a pair of axes: give two names, such as ('x', 'y')")
    return name_of(axes[0]), name_of(axes[1])
