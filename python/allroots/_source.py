"""From what a caller passes to the one text that the solver reads."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Final, TypeAlias

from . import _native
from ._errors import InputError
from ._names import Name, is_sympy, name_of
from ._numbers import Value, is_collection, range_text, value_text

#: A function, text, a path, a SymPy object, or a collection of texts and SymPy objects.
System: TypeAlias = Any

#: A pair of numbers, or `ANGLE`.
Range: TypeAlias = Any

#: In place of a range: one turn, (-pi, pi], on which each root is reported once.
ANGLE: Final = "angle"

_FILE_NAME = re.compile(r"[^\n#;]*\.(eqs|bch|mbx|rp)", re.IGNORECASE)
_COMMENT = re.compile(r"#.*|//.*|(?s:/\*.*?(\*/|\Z))")
_PARAM = re.compile(r"\bparam\s+[^\W\d]", re.IGNORECASE)

#: No more of a file is read. It is past the readers' limits, so they refuse such a file by name.
_MAX_FILE_BYTES = 1 << 27


@dataclass(frozen=True)
class Source:
    """A file's content, and what diagnostics call it."""

    content: bytes
    name: str

    @classmethod
    def of_file(cls, path: str | os.PathLike[str]) -> Source:
        with open(path, "rb") as file:
            content = file.read(_MAX_FILE_BYTES)
        return cls(content, os.fsencode(path).decode(errors="replace"))

    def system(self, is_locus: bool = False) -> _native.System:
        return _native.System.read(self.content, self.name, is_locus)

    def text(self) -> str:
        """The content, which is in UTF-8, UTF-16 with a byte-order mark, or else Windows-1252."""
        is_wide = self.content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        try:
            return self.content.decode("utf-16" if is_wide else "utf-8-sig")
        except UnicodeDecodeError:
            return self.content.decode("cp1252", errors="replace")


def by_name(*mappings: Mapping[Name, Any] | None) -> dict[str, Any]:
    """The entries of all the mappings, under the solver's names."""
    entries: dict[str, Any] = {}
    for mapping in mappings:
        if not isinstance(mapping, Mapping | None):
            raise TypeError(f"{mapping!r} has no names: pass a dict such as {{'x': ...}}")
        for key, value in _with_elements(mapping or {}):
            name = name_of(key)
            if name in entries:
                raise InputError(f"`{name}` is given twice: rename or remove one of the two")
            entries[name] = value
    return entries


def _with_elements(mapping: Mapping[Name, Any]) -> Iterator[tuple[Name, Any]]:
    """A matrix of symbols stands for each of them. Its value is for all, unless it is a matrix."""
    for key, value in mapping.items():
        if not _is_matrix(key):
            yield key, value
            continue
        symbols = list(_entries(key))
        is_for_each = _is_matrix(value) or getattr(value, "shape", None) == key.shape
        values = list(_entries(value)) if is_for_each else [value] * len(symbols)
        if len(values) != len(symbols):
            raise InputError(f"`{key}` has the shape {key.shape}: give it a value of that shape")
        yield from zip(symbols, values, strict=True)


def declarations(domain: dict[str, Range], params: dict[str, Value]) -> str:
    return ";\n".join([*map(_variable, domain.items()), *map(_parameter, params.items())])


def compose(
    system: System, domain: dict[str, Range], params: dict[str, Value], is_complex: bool
) -> tuple[Source, dict[str, Value]]:
    """The system's source, and those of `params` that it has not taken as declarations."""
    if isinstance(system, os.PathLike) or (
        isinstance(system, str) and _FILE_NAME.fullmatch(system)
    ):
        if domain:
            raise InputError(
                f"a file declares its own variables: remove `{next(iter(domain))}`, or if it is "
                "a parameter, put it in `params`"
            )
        return Source.of_file(system), params

    is_list = is_collection(system) and not _is_mapping(system)
    parts = [entry for part in (system if is_list else [system]) for entry in _entries(part)]
    text = ";\n".join(_statements(parts, [*domain, *params], is_complex))
    has_own_params = bool(_PARAM.search(_COMMENT.sub("", text)))
    # A parameter must come before its use. Variables come last, so that lines keep their numbers.
    lines = [
        *([] if has_own_params else map(_parameter, params.items())),
        text,
        *map(_variable, domain.items()),
    ]
    content = ";\n".join(lines).encode(errors="replace")
    return Source(content, "<system>"), params if has_own_params else {}


def _is_mapping(value: object) -> bool:
    return isinstance(value, Mapping) or is_sympy(value, "Dict")


def _is_matrix(value: object) -> bool:
    return is_sympy(value, "MatrixBase") or is_sympy(value, "MatrixExpr")


def _entries(part: Any) -> Iterator[object]:
    """Each entry of a matrix, an array, an equation of matrices or an `And`; else the part."""
    if is_sympy(part, "Lambda"):
        part = list(part.expr) if is_sympy(part.expr, "Tuple") else part.expr
    if is_sympy(part, "Equality") and _is_matrix(part.lhs) and _is_matrix(part.rhs):
        if part.lhs.shape != part.rhs.shape:
            raise InputError(f"the sides of `{part}` differ in shape: give two of one shape")
        sides = zip(_entries(part.lhs), _entries(part.rhs), strict=True)
        part = [part.func(lhs, rhs, evaluate=False) for lhs, rhs in sides]
    if is_sympy(part, "And"):
        part = list(part.args)
    if is_sympy(part, "MatrixExpr"):
        part = part.as_explicit()
    if is_collection(part) and hasattr(part, "tolist"):
        part = part.tolist()
    if isinstance(part, list):
        for inner in part:
            yield from _entries(inner)
    else:
        yield part


def _statements(parts: Iterable[object], declared: list[str], is_complex: bool) -> list[str]:
    statements = []
    writer = None
    for part in parts:
        if isinstance(part, str):
            statements.append(part)
        elif is_sympy(part) and not _is_mapping(part):
            from ._sympy import Writer

            writer = writer or Writer(declared, is_real=not is_complex)
            statements.append(writer.statement(part))
        else:
            raise TypeError(_not_an_equation(part))
    return [*(writer.definitions if writer else []), *statements]


def _not_an_equation(part: object) -> str:
    if isinstance(part, bool):
        return f"{part} is not an equation: in SymPy, write Eq(lhs, rhs) and not lhs == rhs"
    if _is_mapping(part):
        return (
            "a mapping is not a system: pass its `.values()` if they are to be zero, or "
            "Eq(key, value) for each entry"
        )
    if callable(part):
        return "a function cannot be a part of a list: pass one that returns all the equations"
    return f"{part!r} is not an equation: pass text, a function, a path, or SymPy expressions"


def _parameter(entry: tuple[str, Value]) -> str:
    name, value = entry
    text = value_text(value, name)
    return f"param {name} {'in' if text.lstrip().startswith('[') else '='} {text}"


def _variable(entry: tuple[str, Range]) -> str:
    name, ends = entry
    if isinstance(ends, str) and ends == ANGLE:
        return f"angle {name}"
    hint = f", or if it is a parameter, pass params={{{name!r}: ...}}"
    return f"var {name} in {range_text(ends, name, hint)}"
