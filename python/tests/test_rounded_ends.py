"""A root that a float pi moves out of the range is warned of, and nothing else is."""

import pickle

import numpy as np
import pytest

import allroots
from allroots import AnswerWarning, Solver


@pytest.mark.parametrize(
    ("function", "ends", "lost"),
    [
        (lambda x: np.sin(np.pi * x), (0, 3), [3]),
        (lambda x: np.sin(np.pi * x), (-3, 3), [-3, 3]),
        (lambda x: np.cos(np.pi * x), (0, 0.5), [0.5]),
        (lambda x: np.sin(10 * np.pi * x), (0.05, 0.3), [0.3]),
        (lambda x: 1e-30 * np.sin(np.pi * x[0]), [(0.5, 1)], [1]),
        (lambda x: np.sin(np.pi * (x + 1)), (-0.5, 0), [0]),
        (lambda x: [np.sin(np.pi * x), x > 1.5], (0, 3), [3]),
    ],
)
def test_a_lost_root_is_warned_of(function, ends, lost):
    with pytest.warns(AnswerWarning):
        answer = allroots.solve(function, ends)
    assert [it.code for it in answer.warnings] == ["rounded-pi"] * len(lost)
    assert all(f"= {end}," in it.message for end, it in zip(lost, answer.warnings, strict=True))


@pytest.mark.parametrize(
    ("function", "ends"),
    [
        (lambda x: np.sin(np.pi * x), (0, 3.5)),
        (lambda x: np.sin(np.pi * x), (1, 2.5)),
        (lambda x: np.sin(np.pi * x), (0, 3 - 1e-12)),
        (lambda x: np.sin(np.pi * (x / 1e40 + 1)), (0, 5e39)),
        (lambda x: np.sin(3.14159 * x), (0, 3)),
        (lambda x: np.exp(-np.pi * x), (0, 1000)),
        (lambda x: 1e-30 * (x + np.pi), (0, 3)),
        (lambda x: np.pi * (x * x - 2), (0, 1.414213562373095)),
        (lambda x: np.where(np.sin(np.pi * x) > 0, 1, -1), (0.5, 1)),
        (lambda x: [np.sin(np.pi * x), x < 2.5], (0, 3)),
        (lambda x: x - np.pi, (0, np.inf)),
    ],
)
def test_no_warning_is_given_where_pi_loses_no_root(function, ends):
    assert "rounded-pi" not in [it.code for it in allroots.solve(function, ends).warnings]


def test_a_solver_warns_only_for_the_values_that_it_examined():
    solver = Solver(lambda x, a: np.sin(np.pi * x) - a, (0, 3), params={"a": 0})
    solver = pickle.loads(pickle.dumps(solver))
    with pytest.warns(AnswerWarning):
        answers = [solver.solve(a=0.5), solver.solve(), solver.solve(a=0.0), solver.solve(a=0.5)]
    assert [len(it.warnings) for it in answers] == [0, 1, 1, 0]
