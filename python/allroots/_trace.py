"""The record of what a Python function did with its arguments."""

from __future__ import annotations

import inspect
import linecache
import math
import numbers
import traceback
from collections.abc import Callable, Iterable
from decimal import Decimal
from types import FrameType
from typing import Any, NamedTuple, TypeAlias

from ._complex import is_complex
from ._errors import InputError
from ._numbers import number_text

#: A number, or a formula in `a`, `b`, `c` and `d` with the indices of those values.
Step: TypeAlias = float | tuple[str, tuple[int, ...]]

#: A loop that never ends is stopped here. A system has at most a million distinct operations.
MAX_STEPS = 4_000_000

#: A fault is not reported in these, but at the line that called them.
_LIBRARIES = {"allroots", "numpy", "scipy", "sympy", "mpmath", "pandas", "fractions", "statistics"}


class Line(NamedTuple):
    """A line of the user's code."""

    file: str
    number: int

    @staticmethod
    def innermost(frames: Iterable[tuple[FrameType, int]]) -> Line | None:
        """The first that is the user's, of frames that go outward."""
        for frame, number in frames:
            if str(frame.f_globals.get("__name__")).partition(".")[0] not in _LIBRARIES:
                return Line(frame.f_code.co_filename, number)
        return None

    @staticmethod
    def running() -> Line | None:
        return Line.innermost(traceback.walk_stack(inspect.currentframe()))

    @staticmethod
    def raising(error: BaseException) -> Line | None:
        return Line.innermost(reversed(list(traceback.walk_tb(error.__traceback__))))

    @staticmethod
    def defining(function: Callable[..., Any]) -> Line | None:
        code = getattr(inspect.unwrap(function), "__code__", None)
        return None if code is None else Line(code.co_filename, code.co_firstlineno)


def _running_scipy() -> str | None:
    """The part of SciPy that the user's line called, whose faults the user cannot mend."""
    called: list[str] = []
    for frame, _ in traceback.walk_stack(inspect.currentframe()):
        module = str(frame.f_globals.get("__name__")).split(".")
        if module[0] not in _LIBRARIES:
            break
        called = module
    return ".".join(called[:2]) if called[:1] == ["scipy"] else None


def error_at(line: Line | None, problem: str, advice: str) -> InputError:
    """An error that quotes the line, as the diagnostics of a text do."""
    if line is None:
        return InputError(f"{problem}: {advice}")
    margin = " " * len(str(line.number))
    source = linecache.getline(line.file, line.number).strip()
    quote = [f"{margin} |", f"{line.number} | {source}"] if source else []
    place = f"{margin}--> {line.file}:{line.number}"
    return InputError("\n".join([problem, place, *quote, f"{margin} = {advice}"]), line.number)


class Trace:
    """Values are numbered in order: the inputs, and then the result of each step."""

    def __init__(self, inputs: int, allows_complex: bool) -> None:
        self.steps: list[Step] = []
        #: The first thing that could not be traced. It stands even if the function catches it.
        self.refusal: InputError | None = None
        #: The first error of NumPy's on traced numbers, and its place. That stands too.
        self.failure: tuple[Line | None, Exception] | None = None
        self._inputs = inputs
        self._allows_complex = allows_complex
        self._numbers: dict[float, int] = {}

    def add(self, step: Step) -> int:
        count = len(self.steps)
        if count == MAX_STEPS:
            problem = f"the function takes more than {MAX_STEPS:,} steps"
            raise self.refuse(problem, "shorten its loops, or split the system")
        self.steps.append(step)
        return self._inputs + count

    def constant(self, number: object) -> int:
        if isinstance(number, float) and math.isfinite(number):
            if number not in self._numbers:
                self._numbers[number] = self.add(float(number))
            return self._numbers[number]
        if isinstance(number, int) and abs(number) <= 2**53:
            return self.constant(float(number))
        return self.add((self.text(number), ()))

    def step(self, index: int) -> Step | None:
        """The step that gave a value, or None for an input."""
        return None if index < self._inputs else self.steps[index - self._inputs]

    def text(self, number: object) -> str:
        """A constant as an operand in a formula."""
        if self._allows_complex and is_complex(number):
            return number_text(number, "a constant")
        if not isinstance(number, numbers.Real | Decimal):
            advice = "give a complex equation as its two parts, or pass complex=True"
            raise self.refuse(f"{number!r} is not a real number", advice)
        if not isinstance(number, numbers.Rational) and not math.isfinite(number):
            advice = "use a finite one, and leave out a part of the domain by its ranges"
            raise self.refuse(f"{number} is not a real number", advice)
        return f"({number_text(number, 'a constant')})"

    def refuse(self, problem: str, advice: str) -> InputError:
        """The error to raise at the user's line that is running."""
        if module := _running_scipy():
            problem = f"the code of `{module}` cannot be traced"
            advice = (
                "write its formula with NumPy and the ufuncs of scipy.special, such as "
                "special.ndtr for stats.norm.cdf"
            )
        error = error_at(Line.running(), problem, advice)
        self.refusal = self.refusal or error
        return error
