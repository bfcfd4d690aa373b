"""The names by which the solver knows variables and parameters."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Sequence
from typing import Any, TypeAlias

from ._errors import InputError

#: A string, or a SymPy symbol.
Name: TypeAlias = Any

#: A letter, more letters and digits, and perhaps indices.
_VALID = re.compile(r"[^\W\d]\w*(\[-?\d+(,-?\d+)*\])?")

#: The words that the `.eqs` format keeps for itself.
_RESERVED = re.compile(
    r"a?(sin|cos|tan)h?|atan2|exp|ln|log(2|10)?|sqrt|cbrt|abs|sign|min|max|pi|π|inf|(?i:in|implied)"
)


def is_sympy(value: object, kind: str = "Basic") -> bool:
    """Whether `value` is of a SymPy class. If SymPy is not imported, it cannot be."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, getattr(sympy, kind))


def name_of(name: Name) -> str:
    """A string as it is, and a symbol's name in a form that the `.eqs` format allows."""
    if isinstance(name, str):
        return name
    if not (is_sympy(name) and name.is_symbol):
        raise InputError(f"{name!r} is not a name: use a string or a SymPy symbol")
    text = unicodedata.normalize("NFC", str(name).replace(", ", ","))
    if not _VALID.fullmatch(text):
        text = "_".join(re.findall(r"[^\W_]+", text.replace("'", "_prime")))
        text = text if _VALID.fullmatch(text) else f"v{text}"
    return f"{text}_" if _RESERVED.fullmatch(text) else text


def is_free(name: str) -> bool:
    """Whether a variable may have this name."""
    return bool(_VALID.fullmatch(name)) and not _RESERVED.fullmatch(name)


def index_of(name: Name, variables: Sequence[str]) -> int:
    """The place of a variable in every point and box."""
    text = name_of(name)
    if text not in variables:
        raise KeyError(f"there is no variable `{text}`: the variables are {', '.join(variables)}")
    return variables.index(text)
