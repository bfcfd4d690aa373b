import math
import pickle

import numpy as np
import pytest

import allroots


def test_a_function_is_traced_as_arrays():
    (circle,) = allroots.trace(lambda x, y: x**2 + y**2 - 1, x=(-2, 2), y=(-2, 2))
    assert circle.closed
    assert np.allclose(np.hypot(circle["x"], circle["y"]), 1)
    assert circle.boxes.shape[1:] == (2, 2)


def test_a_parameter_set_free_gives_folds_and_counts():
    diagram = allroots.trace("x^3 - 3*x = a", x=(-9, 9), params={"a": 0}, over=("a", -5, 5))
    assert diagram.variables == ("x", "a")
    assert np.allclose(diagram.folds.points, [[1, -2], [-1, 2]])
    assert [count for _, _, count in diagram.counts] == [1, 3, 1]
    assert "proved fold" in diagram.plot().svg


def test_a_line_breaks_where_an_angle_wraps():
    (curve,) = allroots.trace("y = sin(t) + cos(t)", t="angle", y=(-2, 2))
    assert curve.closed
    assert np.isnan(curve["t"]).sum() == 1
    assert not np.isnan(curve.points).any()


def test_a_paving_bounds_the_volume_and_can_be_pickled():
    disc = allroots.pave("x^2 + y^2 <= 1", x=(-2, 2), y=(-2, 2), width=0.01, threads=1)
    assert disc.volume[0] < math.pi < disc.volume[1]
    assert (np.diff(disc.boundary) <= 0.01).all()
    assert (pickle.loads(pickle.dumps(disc)).inner == disc.inner).all()


def test_a_surface_has_proved_points():
    sphere = allroots.pave("x^2 + y^2 + z^2 = 1", width=0.2)
    points = sphere.solutions[~np.isnan(sphere.solutions[:, 0])]
    assert len(points) > 100
    assert np.allclose(np.linalg.norm(points, axis=1), 1)


def test_a_square_system_is_refused_with_advice():
    with pytest.raises(allroots.InputError, match="one equation fewer"):
        allroots.trace("x = 1", x=(0, 2))


def test_an_arm_with_a_spare_joint_has_a_self_motion(checkout):
    held = {"forearm_roll": 0, "tool_roll": 0}
    arm = allroots.Arm.from_file(checkout / "examples/arm.urdf", fix=held, position_only=True)
    motion = arm.motion([0.4, 0.2, 0.3])
    assert motion.is_complete
    assert np.allclose(arm.fk(motion.curves[0].points[1])[:3, 3], [0.4, 0.2, 0.3])


def test_a_proof_is_written_and_checked(tmp_path):
    path = tmp_path / "roots.proof"
    answer = allroots.solve("sin(x) = x/4", x=(-9, 9), proof=path)
    assert "there is no other root" in answer.verify(path)
    with pytest.raises(allroots.VerifyError, match="another system"):
        allroots.solve("sin(x) = x/5", x=(-9, 9)).verify(path)


def test_a_rounded_pi_is_warned_of():
    with pytest.warns(allroots.AnswerWarning):
        curves = allroots.trace("y = sin(x)", x=(0, math.pi), y=(-2, 2))
    assert [it.code for it in curves.warnings] == ["rounded-pi"]


@pytest.mark.parametrize(("end", "beyond"), [("pi", math.nextafter(math.pi, 4)), ("2.5", 2.5)])
def test_a_free_parameter_reaches_an_end_that_is_text(end, beyond):
    (line,) = allroots.trace("x = a", x=(-9, 9), params={"a": 0}, over=("a", 0, end))
    assert line.boxes[:, 1].max() >= beyond
    assert line["a"].max() == pytest.approx(beyond)


def test_curves_and_pavings_are_drawn_on_matplotlibs_axes():
    from matplotlib.figure import Figure

    left, right = Figure().subplots(1, 2)
    diagram = allroots.trace("x^3 - 3*x = a", x=(-9, 9), params={"a": 0}, over=("a", -5, 5))
    assert diagram.plot(ax=left) is left
    assert left.get_legend_handles_labels()[1] == ["proved curve", "proved fold"]
    assert (left.get_xlabel(), left.lines[0].get_xdata().max()) == ("a", pytest.approx(5))
    oval = allroots.pave("x^2 + y^2/4 <= 1", x=(-3, 3), y=(-3, 3), width=0.2)
    pickle.loads(pickle.dumps(oval)).plot(("y", "x"), ax=right)
    assert [it.get_label() for it in right.collections] == ["inner", "boundary"]
    assert right.get_xlim()[1] > 2 > right.get_ylim()[1] > 1
    circle = allroots.trace("x^2 + y^2 = 1", x=(-2, 2), y=(-2, 2))
    assert circle.plot(ax=left).get_xlabel() == "x"
