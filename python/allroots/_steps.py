"""What a traced function did, and the system that it stands for."""

from __future__ import annotations

import re
from dataclasses import dataclass

from . import _native
from ._trace import Step

#: The index of a value, a relation such as "<=", and the index of another value.
Comparison = tuple[int, str, int]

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
        orders = [
            (a, b, relation == "<") if "<" in relation else (b, a, relation == ">")
            for a, relation, b in self.comparisons
        ]
        return _native.System.assemble(self.declarations, self.steps, self.zeros, orders, is_locus)

    def results(self) -> _native.System:
        """To be enclosed and not solved: its left sides are all that the function returned."""
        returned = list(self.zeros)
        for place, index in self.conditions:
            returned.insert(place, index)
        # A condition on an angle need not be periodic, as an equation must.
        declarations = _ANGLE.sub(r"var \1 in [-pi, pi]\2", self.declarations)
        return _native.System.assemble(declarations, self.steps, returned, [], True)
