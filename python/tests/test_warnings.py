"""Arguments with a second reading are refused or warned of."""

import json
import pickle

import numpy as np
import pytest
import sympy as sp

import allroots
from allroots import AnswerWarning, InputError, Solver

x, y = sp.symbols("x y")


@pytest.mark.parametrize(
    ("ends", "exact"),
    [((-np.pi, np.pi), "-pi"), ([0, 2 * np.pi], "2*pi"), (np.array([0, np.pi / 3]), "pi/3")],
)
def test_a_float_near_pi_as_a_bound_is_warned_of_at_the_callers_line(ends, exact):
    with pytest.warns(AnswerWarning) as caught:
        answer = allroots.solve("sin(x) = 0", x=ends)
    assert [it.filename for it in caught] == [__file__]
    [warning] = pickle.loads(pickle.dumps(answer)).warnings
    assert f'"{exact}"' in warning.message
    assert json.loads(answer.to_json())["warnings"][0]["code"] == warning.code == "rounded-pi"


@pytest.mark.parametrize("upper", [3.14, 3.0, "pi", sp.pi, 1e-300])
def test_other_bounds_give_no_warning(upper):
    assert allroots.solve("x = 0", x=(-1.0, upper)).warnings == ()


@pytest.mark.parametrize("pair", [[4, 4.5], np.array([4, 4.5]), {4, 5}])
def test_a_pair_that_is_no_tuple_is_warned_of_while_it_is_in_use(pair):
    solver = Solver("x^2 = a", x=(0, 9), params={"a": pair})
    with pytest.warns(AnswerWarning, match="sweep") as caught:
        answers = [solver.solve(), solver.solve(a=pair), solver.solve(a=(4, 4.5))]
    assert [len(it.warnings) for it in answers] == [1, 1, 0]
    assert len(caught) == 2


def test_a_sweep_issues_a_warning_once():
    with pytest.warns(AnswerWarning) as caught:
        Solver("x = a", x=(0, np.pi), params={"a": 0}).sweep("a", [1, 2, 3])
    assert len(caught) == 1


def test_an_arm_warns_of_its_file_and_of_large_angles(checkout, tmp_path):
    text = (checkout / "examples/arm.urdf").read_text()
    (tmp_path / "arm.urdf").write_text(text.replace('xyz="0.05', 'XYZ="0.05'))
    arm = allroots.Arm.from_urdf(tmp_path / "arm.urdf")
    with pytest.warns(AnswerWarning, match="whole turn"):
        pose = arm.fk([90, 0.2, 0.3, 0.4, 0.5, 0.6])
    with pytest.warns(AnswerWarning, match=r"arm\.urdf: line"):
        assert arm.ik(pose).warnings[0].code == "urdf-ignored"


@pytest.mark.parametrize("system", [{x: x - 1}, sp.Dict({x: 1}), [{x: 1}], {"x": "x - 1"}])
def test_a_mapping_is_no_system(system):
    with pytest.raises(TypeError, match="mapping"):
        allroots.solve(system, x=(0, 2))


@pytest.mark.parametrize(
    ("ends", "advice"), [(range(2), "not a range"), ({0: 1, 2: 3}, "not a range"), (2, "params=")]
)
def test_what_is_no_range_is_refused(ends, advice):
    with pytest.raises(InputError, match=advice):
        allroots.solve("x = a", x=(0, 2), a=ends)


@pytest.mark.parametrize("kind", [sp.Matrix, sp.ImmutableMatrix, sp.Array, np.array])
def test_a_matrix_may_stand_among_other_statements(kind):
    system = [kind([[x**2 - 1], [x - y]]), x > 0]
    assert allroots.solve(system, {x: (-2, 2), y: (-2, 2)}).points.tolist() == [[1, 1]]


def test_an_interrupted_sweep_carries_its_finished_cases():
    def values():
        yield from (1, 2)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        Solver("x = a", x=(0, 9), params={"a": 0}).sweep("a", values())
    assert [it[0]["x"] for it in caught.value.answer] == [1, 2]
    assert not caught.value.answer.is_complete
