"""Inverse kinematics."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._answer import Answer, conclude
from ._arrays import Array, array
from ._errors import InputError
from ._search import Options, prepare
from ._source import Source

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack


class Arm:
    """A serial arm, compiled once, to be solved for many poses. `Arm.from_urdf` makes one.

    Its answers have the free joints as variables and the postures as roots. A complete answer
    with no root proves that the pose is out of reach.
    """

    #: The free joints' names, from the base to the tip.
    joints: tuple[str, ...]

    def __init__(self, source: Source, choices: dict[str, Any]) -> None:
        self._source = source
        self._choices = choices
        self.joints = tuple(self._compiled.joints())

    @classmethod
    def from_urdf(
        cls,
        path: str | os.PathLike[str],
        *,
        base: str | None = None,
        tip: str | None = None,
        fix: Mapping[str, float] | None = None,
        position_only: bool = False,
        degrees: bool = False,
    ) -> Arm:
        """Reads a robot, and compiles the arm between two of its links.

        Args:
            path: The URDF file.
            base: The link from which poses are seen. By default, the root.
            tip: The link that is to reach them. By default, the end of the only branch that moves.
            fix: Joints to hold, each with its value, so that at most six are free.
            position_only: Asks only for the tip's position, which three joints settle.
            degrees: Takes and gives the values of turning joints in degrees.
        """
        held = list((fix or {}).items())
        choices = dict(base=base, tip=tip, held=held, position_only=position_only, degrees=degrees)
        return cls(Source.of_file(path), choices)

    @cached_property
    def _compiled(self) -> _native.Arm:
        return _native.Arm(self._source.text(), self._source.name, self._choices)

    def ik(
        self, pose: ArrayLike, *, near: ArrayLike | None = None, **options: Unpack[Options]
    ) -> Answer:
        """Finds and proves every posture within the joint limits that reaches a pose.

        Args:
            pose: A homogeneous 4x4 matrix, or for `position_only` just x, y and z. What is proved
                is about an exact rotation within a few rounding errors of the matrix's.
            near: A posture. Those nearest to it are put first.
            options: `timeout`, `threads` and the others of `allroots.solve`.
        """
        posture = None if near is None else self._posture(near)
        return conclude(self._compiled.solve(self._matrix(pose), posture, prepare({}, options)))

    def fk(self, posture: ArrayLike) -> Array:
        """The tip's pose at a posture, as a 4x4 matrix of doubles."""
        return array(self._compiled.forward(self._posture(posture)))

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
