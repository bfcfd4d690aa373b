"""What a traced function did, and the system that it stands for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from . import _native
from ._trace import Step

#: The index of a value, a relation such as "<=", and the index of another value.
Comparison = tuple[int, str, int]

_OPERAND = re.compile(r"\b[abcd]\b")
_ANGLE = re.compile(r"^angle (.*?)(;?)$", re.MULTILINE)


@dataclass(frozen=True)
class Steps:
    """What a function did. It can be pickled, though the function may not be."""

    declarations: str
    steps: list[Step]
    #: The indices of the values that it returned to be zero.
    zeros: list[int]
    #: The names of the variables, and then of the parameters.
    inputs: tuple[str, ...] = ()
    #: For each condition that it returned, its place in the result and the index of its 0 or 1.
    conditions: tuple[tuple[int, int], ...] = ()
    #: These all hold exactly where the conditions all do.
    comparisons: tuple[Comparison, ...] = ()

    def system(self, is_locus: bool = False) -> _native.System:
        if not self.conditions:
            return _native.System.assemble(self.declarations, self.steps, self.zeros, is_locus)
        # The assembler takes only equations.
        text = ";\n".join([self.declarations, *self._statements()])
        return _native.System.read(text.encode(), "<system>", is_locus)

    def results(self) -> _native.System:
        """To be enclosed and not solved: its left sides are all that the function returned."""
        returned = list(self.zeros)
        for place, index in self.conditions:
            returned.insert(place, index)
        # A condition on an angle need not be periodic, as an equation must.
        declarations = _ANGLE.sub(r"var \1 in [-pi, pi]\2", self.declarations)
        return _native.System.assemble(declarations, self.steps, returned, True)

    def _statements(self) -> Iterator[str]:
        prefix = "_step"
        while any(name.startswith(prefix) for name in self.inputs):
            prefix += "_"
        texts = dict(enumerate(self.inputs))
        for index in self._needed():
            step = self.steps[index - len(self.inputs)]
            formula, operands = step if isinstance(step, tuple) else (repr(step), ())
            if operands:
                texts[index] = f"{prefix}{index}"
                yield f"let {texts[index]} = {_filled(formula, [texts[it] for it in operands])}"
            else:
                texts[index] = f"({formula})"
        yield from (f"{texts[index]} = 0" for index in self.zeros)
        yield from (f"{texts[a]} {relation} {texts[b]}" for a, relation, b in self.comparisons)

    def _needed(self) -> list[int]:
        """The indices of the steps on which the system depends, in order."""
        needed = {*self.zeros, *(index for a, _, b in self.comparisons for index in (a, b))}
        for index, step in reversed(list(enumerate(self.steps, len(self.inputs)))):
            if index in needed and isinstance(step, tuple):
                needed.update(step[1])
        return sorted(index for index in needed if index >= len(self.inputs))


def _filled(formula: str, operands: list[str]) -> str:
    return _OPERAND.sub(lambda it: operands["abcd".index(it[0])], formula)
