"""Inverse kinematics."""

import pickle

import numpy as np
import pytest

from allroots import Arm, InputError

POSTURE = [0.3, -0.4, 0.9, 0.2, 0.7, -1.1]


@pytest.fixture(scope="module")
def urdf(checkout):
    return checkout / "examples/arm.urdf"


@pytest.fixture(scope="module")
def arm(urdf):
    return Arm.from_urdf(urdf)


def test_every_posture_reaches_the_pose_and_the_nearest_is_first(arm):
    pose = arm.fk(POSTURE)
    answer = arm.ik(pose, near=POSTURE)
    assert answer.variables == arm.joints
    assert len(answer) > 1
    assert answer.points[0] == pytest.approx(POSTURE)
    assert all(np.allclose(arm.fk(posture), pose) for posture in answer)


def test_a_pose_out_of_reach_is_a_complete_answer_with_no_posture(arm):
    pose = np.eye(4)
    pose[0, 3] = 9
    answer = arm.ik(pose)
    assert answer.points.shape == (0, 6)
    assert "Out of reach" in str(answer)


def test_five_joints_have_a_posture_for_their_own_pose(urdf):
    arm = Arm.from_urdf(urdf, fix={"tool_roll": 0}, tolerance=(1e-6, 1e-6))
    first = arm.ik(arm.fk(POSTURE[:5]), near=POSTURE[:5]).postures[0]
    assert first.point == pytest.approx(POSTURE[:5])
    assert first.miss.metres < 1e-9


def test_a_direction_is_for_the_tools_axis(urdf):
    arm = Arm.from_urdf(urdf, tool_axis=(1, 0, 0))
    answer = arm.ik([0.4, 0.2, 0.3], direction=[0, 0, -1])
    assert (answer.reach, answer.samples) == ("reached", True)
    assert arm.fk(answer.postures[0])[:3, 0] == pytest.approx([0, 0, -1], abs=1e-3)


def test_a_pickled_arm_keeps_its_choices(urdf):
    choices = {"tip": "wrist", "fix": {"forearm_roll": 90}, "position_only": True, "degrees": True}
    arm = pickle.loads(pickle.dumps(Arm.from_urdf(urdf, **choices)))
    answer = arm.ik(arm.fk([10, 20, 30])[:3, 3], near=[10, 20, 30])
    assert pickle.loads(pickle.dumps(answer)).points[0] == pytest.approx([10, 20, 30])


def test_a_joints_name_stays_text_in_a_notebook(urdf, tmp_path):
    path = tmp_path / "arm.urdf"
    path.write_text(urdf.read_text().replace('"waist"', '"&lt;b&gt;"'), encoding="utf-16")
    arm = Arm.from_urdf(path)
    page = arm.ik(arm.fk(POSTURE))._repr_html_()
    assert "&lt;b&gt;" in page
    assert "<b>" not in page


@pytest.mark.parametrize(
    ("pose", "advice"),
    [
        (np.eye(3), "give a 4x4 matrix"),
        (np.diag([1, 1, -1, 1]), "not a rotation"),
        (np.full((4, 4), np.nan), "last row"),
    ],
)
def test_what_is_no_pose_is_refused(arm, pose, advice):
    with pytest.raises(InputError, match=advice):
        arm.ik(pose)


def test_an_error_names_the_file(urdf):
    with pytest.raises(InputError, match=r"arm\.urdf: .*`nose`"):
        Arm.from_urdf(urdf, tip="nose")


def test_an_unknown_option_is_refused(arm):
    with pytest.raises(TypeError, match="no option `timeuot`"):
        arm.ik(np.eye(4), timeuot=1)


def test_a_batch_puts_the_nearest_postures_first(checkout):
    arm = Arm.from_file(checkout / "examples/arm.urdf")
    postures = np.array([[0.3, -0.4, 0.9, 0.2, 0.7, -1.1], [-0.5, -0.2, 0.6, 0.4, -0.8, 0.3]])
    poses = arm.fk_each(postures)
    assert np.allclose([it.postures[0].point for it in arm.ik_each(poses, near=postures)], postures)
    assert len(arm.ik_each(poses, near=postures[0], timeout=0)) == 2
    with pytest.raises(InputError, match="one for each pose"):
        arm.ik_each(poses, near=postures[:1])


def test_a_batch_keeps_the_arms_tolerance(checkout):
    held = {"forearm_roll": 0, "tool_roll": 0}
    arm = Arm.from_file(checkout / "examples/arm.urdf", fix=held, tolerance=(1e-2, 1e-2))
    pose = arm.fk([0.3, -0.4, 0.9, 0.7])
    pose[1, 3] += 3e-3
    assert arm.ik_each([pose])[0].reach == arm.ik(pose).reach == "reached"
