"""Finds every real root of a nonlinear system in a box, proves each, and proves there is no other.

>>> import allroots, numpy as np
>>> answer = allroots.solve(lambda x, y: [x*x + y*y - 1, y - np.sin(3*x)], x=(-2, 2), y=(-2, 2))
>>> answer.points.shape
(6, 2)

`solve` is one call for one system. A `Solver` compiles a system once, for many parameter values.
An `Arm` finds the postures of a robot. Each gives an `Answer`. Where the solutions are curves or
regions, use `trace` and `pave`.
"""

from ._answer import Answer, IncompleteError, Stats
from ._arm import Arm
from ._errors import CompileError, Error, InputError, VerifyError
from ._locus import pave, trace
from ._native import VERSION as _VERSION
from ._picture import Picture
from ._postures import Miss, Posture
from ._roots import Region, Root, Roots
from ._search import Progress
from ._shapes import Curve, Curves, Paving
from ._solve import solve
from ._solver import Solver
from ._source import ANGLE
from ._sweep import Sweep, SweepRoots
from ._warnings import AnswerWarning

__version__: str = _VERSION

__all__ = [
    "ANGLE",
    "Answer",
    "AnswerWarning",
    "Arm",
    "CompileError",
    "Curve",
    "Curves",
    "Error",
    "IncompleteError",
    "InputError",
    "Miss",
    "Paving",
    "Picture",
    "Posture",
    "Progress",
    "Region",
    "Root",
    "Roots",
    "Solver",
    "Stats",
    "Sweep",
    "SweepRoots",
    "VerifyError",
    "pave",
    "solve",
    "trace",
]

# Tracebacks and pickles then name each of these by its public place, which will not move.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
