"""The conditions that a function returns are side conditions."""

import itertools
import pickle

import numpy as np
import pytest

import allroots
from allroots import InputError

SQUARE = [(-2, 2)] * 2

pytestmark = pytest.mark.filterwarnings("ignore:.*undefined on a part")


@pytest.mark.parametrize(
    ("function", "area"),
    [
        (lambda x, y: x**2 + y**2 <= 1, np.pi),
        (lambda x, y: (x**2 + y**2 <= 1) & (y > 0), np.pi / 2),
        (lambda x, y: ~((x**2 + y**2 > 1) | (y > 0)), np.pi / 2),
        (lambda x, y: (x > 1) | (y > 1), 7),
        (lambda x, y: np.sqrt(x) <= 1 + 0 * y, 4),
        (lambda x: abs(x) < 1, 4),
    ],
)
def test_a_region_is_paved(function, area):
    lower, upper = allroots.pave(function, SQUARE, width=0.05).volume
    assert area - 0.6 < lower <= area <= upper < area + 0.6


@pytest.mark.parametrize(
    ("function", "roots"),
    [
        (lambda x: [x**3 - x, x > 0], [1]),
        (lambda x: [x >= 0, x**3 - x], [0, 1]),
        (lambda x: [x**3 - x, (x < -0.5) | (x > 0.5)], [-1, 1]),
        (lambda x: np.hstack([x**3 - x, x < -0.5]), [-1]),
        (lambda x: [x - 1, True], [1]),
        (lambda x: [x - 1, np.False_], []),
        (lambda x: [np.where(x > 0, np.log(x), np.nan), x < 1.5], [1]),
        (lambda x: [(-2) ** 2 * x**-1.0 + 4, x < 0], [-1]),
    ],
)
def test_roots_meet_the_conditions(function, roots):
    assert allroots.solve(function, (-2, 2)).points.ravel() == pytest.approx(roots)


def test_conditions_keep_names_parameters_and_angles_apart():
    def function(b, a):
        return np.sin(b) - a, b > 1

    solver = allroots.Solver(function, b=allroots.ANGLE, params={"a": 0})
    [[root]] = pickle.loads(pickle.dumps(solver)).solve(a=0.5).points
    assert root == pytest.approx(5 * np.pi / 6)


def test_an_array_of_equations_may_have_one_condition():
    assert allroots.solve(lambda x: (x**2 - 1, x[0] > 0), SQUARE).points.shape == (2, 2)


def test_a_condition_is_compared_with_its_formula():
    counter = itertools.count()
    with pytest.raises(InputError, match="differs"):
        allroots.pave(lambda x, y: x + y < 9 * next(counter), SQUARE, width=1)
