"""Roots at an end of the range that are lost because a function's pi is a float."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ._answer import Answer
from ._call import Call
from ._numbers import value_text
from ._search import Settings
from ._slips import multiple_of_pi
from ._source import ANGLE
from ._steps import Steps
from ._trace import Step
from ._warnings import AnswerWarning

#: A zero is owed to pi if this relative change of pi gives a value that is larger by `_CONTRAST`.
#: That rules out a value that has underflowed or cancelled, a jump, and a mere factor of pi.
_CHANGE = 1e-6
_CONTRAST = 1000

Ends = tuple[float, float]


@dataclass
class RoundedEnds:
    """The ends at which a function of one variable would be zero if its pi were exact."""

    #: The function with pi itself.
    exact: Steps
    #: Each end, with the size below which each value is zero to rounding there.
    ends: dict[float, dict[int, float]]
    #: Each parameter's declared value, in the forms that a search's settings may have.
    declared: Mapping[str, tuple[object, str]]
    _verdict: tuple[AnswerWarning, ...] | None = None

    @staticmethod
    def of(call: Call, steps: Steps) -> RoundedEnds | None:
        if len(call.domain) != 1:
            return None
        [(name, given)] = call.domain.items()
        if isinstance(given, str) and given == ANGLE:
            return None
        floats = ((place, it) for place, it in enumerate(steps.steps) if isinstance(it, float))
        multiples = {place: text for place, it in floats if (text := multiple_of_pi(it))}
        if not multiples:
            return None
        exact = _with(steps, {place: (text, ()) for place, text in multiples.items()})
        # Each is changed by another factor, so that the changes do not cancel.
        factors = ((place, 1 + _CHANGE * math.sqrt(n)) for n, place in enumerate(multiples, 1))
        changed = _with(steps, {at: (f"{by!r}*({multiples[at]})", ()) for at, by in factors})
        ends = dict(_zero_ends(exact, changed))
        declared = {
            key: (it if isinstance(it, int | float) else None, value_text(it, name))
            for key, it in call.params.items()
        }
        return RoundedEnds(exact, ends, declared) if ends else None

    def are_for(self, settings: Settings) -> bool:
        """Whether the parameters have the values for which the ends were examined."""
        return all(value in self.declared[name] for name, value in settings.items())

    def warnings(self, answer: Answer) -> tuple[AnswerWarning, ...]:
        """One for each end that the answer leaves out. A finished search settles that for all."""
        if self._verdict is not None:
            return self._verdict
        boxes = [*(it.box for it in (*answer.proved, *answer.undecided)), *answer.pending]
        sides = [(float(box[0][0]), float(box[0][1])) for box in boxes]
        verdict = tuple(self._warning(end) for end in self.ends if not self._has(sides, end))
        if answer.status != "stopped":
            self._verdict = verdict
        return verdict

    def _has(self, sides: list[Ends], end: float) -> bool:
        """Whether the function is zero to rounding all the way from the end to one of the sides."""
        if not sides:
            return False
        points = (min(max(end, lower), upper) for lower, upper in sides)
        nearest = min(points, key=lambda it: abs(it - end))
        values = _enclose(self.exact, min(end, nearest), max(end, nearest))
        return bool(values) and all(_size(values[at]) < it for at, it in self.ends[end].items())

    def _warning(self, end: float) -> AnswerWarning:
        return AnswerWarning(
            "rounded-pi",
            f"the function is zero to rounding at {self.exact.inputs[0]} = {end:.15g}, but its pi "
            "is a float, so no root is listed at that end of the range: widen the range, or write "
            'the equation as text with "pi"',
        )


def _with(steps: Steps, others: Mapping[int, Step]) -> Steps:
    return replace(steps, steps=[others.get(place, it) for place, it in enumerate(steps.steps)])


def _zero_ends(exact: Steps, changed: Steps) -> Iterator[tuple[float, dict[int, float]]]:
    conditions = dict(exact.conditions)
    for end in filter(math.isfinite, exact.results().ranges()[0]):
        values, others = _enclose(exact, end, end), _enclose(changed, end, end)
        if not values or not others:
            continue
        if any(it[0] < 1 if at in conditions else _gap(it) > 0 for at, it in enumerate(values)):
            continue
        limits = {at: _gap(it) / _CONTRAST for at, it in enumerate(others)}
        if owed := {at: it for at, it in limits.items() if _size(values[at]) < it}:
            yield end, owed


def _enclose(steps: Steps, lower: float, upper: float) -> list[Ends]:
    """The function's values, if it has them all. A bound that is no double lies within an ulp."""
    system = steps.results()
    wider = (math.nextafter(lower, -math.inf), math.nextafter(upper, math.inf))
    boxes = [[side, *system.ranges()[1:]] for side in (wider, (lower, upper))]
    return next(filter(None, system.enclose(boxes)), [])


def _size(value: Ends) -> float:
    return max(-value[0], value[1])


def _gap(value: Ends) -> float:
    """Its distance from zero."""
    return max(value[0], -value[1], 0)
