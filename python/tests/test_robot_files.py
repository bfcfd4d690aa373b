"""Robots in other formats than URDF, and batches of poses."""

import pickle

import numpy as np
import pytest

from allroots import Arm, InputError

POSTURES = [[0.3, -0.4, 0.9, 0.2, 0.7, -1.1], [1.0, 0.5, -0.8, 2.0, -0.6, 0.4]]


def test_a_model_with_includes_is_pickled_whole(tmp_path):
    part, main = tmp_path / "part.xml", tmp_path / "main.xml"
    part.write_text("<mujoco><body pos='1 2 3'><joint/></body></mujoco>")
    main.write_text("<mujoco><worldbody><include file='part.xml'/></worldbody></mujoco>")
    saved = pickle.dumps(Arm.from_file(main))
    part.unlink()
    assert pickle.loads(saved).fk([0])[:3, 3] == pytest.approx([1, 2, 3])


def test_a_batch_gives_back_each_posture_in_order(checkout):
    arm = Arm.from_file(checkout / "examples/arm.urdf")
    poses = arm.fk_each(POSTURES)
    assert poses.shape == (2, 4, 4)
    for answer, posture in zip(arm.ik_each(poses), POSTURES, strict=True):
        assert np.abs(answer.points - posture).max(axis=1).min() < 1e-9
    assert arm.ik_each(arm.fk_each([])) == []

    poses[1, 0, 0] = 5
    with pytest.raises(InputError, match="index 1"):
        arm.ik_each(poses)
    with pytest.raises(InputError, match="one in each row"):
        arm.fk_each(POSTURES[0])
