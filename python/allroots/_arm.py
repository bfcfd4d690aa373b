"""Inverse kinematics."""

from __future__ import annotations

import os
import time
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._answer import Answer, announced, conclude
from ._arrays import Array, array
from ._errors import InputError
from ._search import Options, prepare
from ._shapes import Curves, announce
from ._source import Source
from ._warnings import AnswerWarning, issue

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack


class Arm:
    """A serial arm, compiled once, to be solved for many poses. `Arm.from_file` makes one.

    Its answers have the free joints as variables. Their `postures` are the ones to send to the
    robot, and `reach` says whether there are any. Their roots are about the exact pose.
    """

    #: The free joints' names, from the base to the tip.
    joints: tuple[str, ...]

    def __init__(self, source: Source, choices: dict[str, Any]) -> None:
        self._source = source
        self._choices = choices
        self.joints = tuple(self._compiled.joints())

    @classmethod
    def from_file(
        cls,
        path: str | os.PathLike[str],
        *,
        base: str | None = None,
        tip: str | None = None,
        fix: Mapping[str, float] | None = None,
        position_only: bool = False,
        tool_axis: ArrayLike | None = None,
        tolerance: tuple[float, float] | None = None,
        degrees: bool = False,
        kernels: str = "auto",
    ) -> Arm:
        """Reads a robot, and compiles the arm between two of its links.

        Args:
            path: URDF, xacro, MJCF, or a table of Denavit-Hartenberg parameters in CSV.
            base: The link from which poses are seen. By default, the root.
            tip: The link that is to reach them. By default, the end of the only branch that moves.
            fix: Joints to hold, each with its value.
            position_only: Asks only for the tip's position, which three joints settle.
            tool_axis: Asks for the tip's position and the direction of this axis of its frame.
            tolerance: How far a posture may miss, in metres and radians. By default 1e-4 and 1e-3.
            degrees: Takes and gives the values of turning joints in degrees.
            kernels: "auto", "jit" or "interpreter", as in `allroots.solve`.
        """
        held = list((fix or {}).items())
        choices = dict(base=base, tip=tip, held=held, position_only=position_only, degrees=degrees)
        axis = None if tool_axis is None else _numbers("tool_axis", tool_axis, 3)
        bounds = None if tolerance is None else _numbers("tolerance", tolerance, 2)
        newer = {"kernels": kernels, "tool_axis": axis, "tolerance": bounds}
        source = Source.of_file(path)
        text = _native.Arm.expand(source.text(), os.fsdecode(path))
        return cls(Source(text.encode(), source.name), choices | newer)

    from_urdf = from_file

    @cached_property
    def _compiled(self) -> _native.Arm:
        # An older pickle lacks these choices.
        choices = {"kernels": "auto", "tool_axis": None, "tolerance": None} | self._choices
        return _native.Arm(self._source.text(), self._source.name, choices)

    def ik(
        self,
        pose: ArrayLike,
        *,
        direction: ArrayLike | None = None,
        near: ArrayLike | None = None,
        **options: Unpack[Options],
    ) -> Answer:
        """Finds and proves every posture within the joint limits that reaches a pose.

        Args:
            pose: A homogeneous 4x4 matrix, or for `position_only` just x, y and z. What is proved
                is about an exact rotation within a few rounding errors of the matrix's.
            direction: With a position for `pose`, where the arm's `tool_axis` is to point.
            near: The present posture. The postures are on the turns nearest to it, nearest first.
            options: `timeout`, `threads` and the others of `allroots.solve`.
        """
        posture = None if near is None else self._posture(near)
        if direction is None:
            outcome = self._compiled.solve(self._matrix(pose), posture, prepare({}, options))
        elif self._choices.get("tool_axis") is None:
            raise InputError("a direction is for the tool's axis: give the arm a `tool_axis`")
        else:
            goal = _numbers("the position", pose, 3), _numbers("direction", direction, 3)
            outcome = self._compiled.point(*goal, posture, prepare({}, options))
        return announced(conclude(outcome))

    def motion(self, pose: ArrayLike, **options: Unpack[Options]) -> Curves:
        """Every posture that reaches a pose exactly, as curves, if one joint is to spare."""
        native, interruption = self._compiled.motion(self._matrix(pose), prepare({}, options))
        curves = Curves(native)
        announce(curves, interruption)
        return curves

    def fk(self, posture: ArrayLike) -> Array:
        """The tip's pose at a posture, as a 4x4 matrix of doubles."""
        values = self._posture(posture)
        pose = array(self._compiled.forward(values))
        if noticed := self._compiled.posture_warning(values):
            issue([AnswerWarning(*noticed)])
        return pose

    def ik_each(
        self, poses: ArrayLike, *, near: ArrayLike | None = None, **options: Unpack[Options]
    ) -> list[Answer]:
        """`ik` for each of an array of poses, of shape (n, 4, 4), solved side by side.

        For `position_only` the shape may be (n, 3). A `timeout` is for all the poses together.
        `near` is one posture, or one for each pose. With it, the poses are solved in turn.
        """
        matrices = [self._matrix(pose) for pose in _rows(poses, "poses")]
        search = prepare({}, options)
        if near is None:
            found, interruption = self._compiled.solve_each(matrices, search)
            if interruption is not None:
                raise interruption
            answers = [conclude((native, None)) for native in found]
        else:
            answers = self._in_turn(matrices, self._postures(near, len(matrices)), options)
        issue(list(dict.fromkeys(it for answer in answers for it in answer.warnings)))
        return answers

    def _postures(self, near: ArrayLike, count: int) -> list[Any]:
        """The posture for each of so many poses."""
        given, joints = array(near), len(self.joints)
        if given.shape not in [(joints,), (count, joints)]:
            raise InputError(
                f"`near` has the shape {given.shape}: give one posture of {joints} numbers, or "
                f"one for each pose, in the shape {(count, joints)}"
            )
        return [given.tolist()] * count if given.ndim == 1 else list(given.tolist())

    def _in_turn(self, poses: list[Any], postures: list[Any], options: Options) -> list[Answer]:
        start, timeout, answers = time.monotonic(), options.get("timeout"), []
        for index, (pose, posture) in enumerate(zip(poses, postures, strict=True)):
            left = None if timeout is None else max(0, timeout - (time.monotonic() - start))
            search = prepare({}, options | Options(timeout=left))
            try:
                answers.append(conclude(self._compiled.solve(pose, posture, search)))
            except InputError as error:
                raise InputError(f"the pose at index {index}: {error}") from None
        return answers

    def fk_each(self, postures: ArrayLike) -> Array:
        """The tip's poses, of shape (n, 4, 4), at an array of postures, one in each row."""
        return array([self.fk(posture) for posture in _rows(postures, "postures")], -1, 4, 4)

    def _matrix(self, pose: ArrayLike) -> list[list[float]]:
        given = array(pose)
        if given.shape == (3,) and self._choices["position_only"]:
            x, y, z = given
            return [[1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z], [0, 0, 0, 1]]
        if given.shape != (4, 4):
            raise InputError(f"the pose has the shape {given.shape}: give a 4x4 matrix")
        return [list(row) for row in given]

    def _posture(self, posture: ArrayLike) -> list[float]:
        return list(array(posture, -1))

    def __repr__(self) -> str:
        return f"<Arm with joints {', '.join(self.joints)}>"

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_compiled"}


def _numbers(name: str, given: ArrayLike, count: int) -> list[float]:
    numbers = array(given)
    if numbers.shape != (count,):
        raise InputError(f"{name} has the shape {numbers.shape}: give {count} numbers")
    return [float(number) for number in numbers]


def _rows(values: ArrayLike, name: str) -> Array:
    rows = array(values)
    if rows.ndim < 2 and rows.size > 0:
        raise InputError(f"the {name} have the shape {rows.shape}: give one in each row")
    return rows
