"""Finds every real root of a nonlinear system in a box, proves each, and proves there is no other.

>>> import allroots
>>> answer = allroots.solve(["x^2 + y^2 = 1", "y = sin(3*x)"], x=(-2, 2), y=(-2, 2))
>>> answer.points.shape
(6, 2)

`solve` is one call for one system. A `Solver` compiles a system once, for many parameter values.
An `Arm` finds the postures of a robot. Each gives an `Answer`.
"""

from ._answer import Answer, Stats
from ._arm import Arm
from ._errors import CompileError, Error, IncompleteError, InputError, VerifyError
from ._native import VERSION as _VERSION
from ._picture import Picture
from ._roots import Region, Root, Roots
from ._search import Progress
from ._solver import Solver, solve
from ._source import ANGLE
from ._sweep import Sweep

__version__: str = _VERSION

__all__ = [
    "ANGLE",
    "Answer",
    "Arm",
    "CompileError",
    "Error",
    "IncompleteError",
    "InputError",
    "Picture",
    "Progress",
    "Region",
    "Root",
    "Roots",
    "Solver",
    "Stats",
    "Sweep",
    "VerifyError",
    "solve",
]

# Tracebacks and pickles then name each of these by its public place, which will not move.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
