"""Functions that are defined by cases keep their library's meaning at each."""

import numpy as np
import pytest
import sympy as sp
from scipy import special

import allroots

x, y = sp.symbols("x y")
TABLE = [0, 0.3, 1], [1, 4, -3]

pytestmark = pytest.mark.filterwarnings("ignore:.*undefined on a part")


@pytest.mark.parametrize(
    ("function", "roots"),
    [
        (lambda x: np.minimum(x, np.inf) - np.maximum(-np.inf, -x) - 1, [0.5]),
        (lambda x: np.clip(x, -np.inf, np.inf) + np.clip(x, 0, np.inf) - 1, [0.5]),
        (lambda x: np.clip(np.inf, 0, x) - 1, [1]),
        (lambda x: np.interp(x, *TABLE) - 2, [0.1, 0.5]),
        (lambda x: np.interp(x, *TABLE) + 2 * x, [-0.5, 0.875, 1.5]),
        (lambda x: np.interp(x, *TABLE, left=3, right=np.nan) + 2 * x, [-1.5, 0.875]),
        (lambda x: np.interp(x, [0], [1]) - x, [1]),
        (lambda x: np.copysign(x, -0.0) + 1, [-1, 1]),
        (lambda x: np.copysign(1, x) - x, [-1, 1]),
        (lambda x: np.copysign(x, x - 1) + 0.5, [-0.5, 0.5]),
        (lambda x: special.xlogy(0, x) + x + 1, [-1]),
        (lambda x: special.xlogy(2, x), [1]),
        (lambda x: special.xlog1py(2, x), [0]),
        (lambda x: np.sum(np.linspace(0, x, 5)) - 1, [0.4]),
        (lambda x: np.linspace(x, 3, 3, endpoint=False)[1], [-1.5]),
        (lambda x: np.linspace(x, [1, 3], 3, axis=1, retstep=True)[0][0, 1], [-1]),
        (sp.real_root(x, 3) + 1, [-1]),
        (sp.real_root(x**2 - 2, 5) + 1, [-1, 1]),
    ],
)
def test_the_roots_are_those_of_the_librarys_function(function, roots):
    assert allroots.solve(function, x=(-2, 2)).points.ravel() == pytest.approx(roots)


@pytest.mark.parametrize(
    ("function", "root"),
    [
        (lambda x: special.xlogy(x, x), 0),
        (lambda x: special.xlogy(x + 1, x), -1),
        (lambda x: np.copysign(1, x) - 1 + x, 0),
        (sp.real_root(x, 3), 0),
    ],
)
def test_a_root_in_a_case_of_one_point_is_kept(function, root):
    answer = allroots.solve(function, x=(-2, 2))
    assert any(it.box[0, 0] <= root <= it.box[0, 1] for it in (*answer.proved, *answer.undecided))


def test_an_imaginary_part_is_not_zero_for_complex_roots():
    with pytest.raises(allroots.InputError, match="`im`"):
        allroots.solve(sp.im(x) + x - 1, x=(-2 - 2j, 2 + 2j), complex=True)


def test_a_real_root_that_would_lose_a_point_is_refused():
    with pytest.raises(allroots.InputError, match="`im`"):
        allroots.solve(sp.real_root(sp.sqrt(x), 3), x=(0, 1))


def test_a_lambda_takes_ranges_by_place_or_by_name():
    pair = sp.Lambda((y, x), (x - 1, y - 2))
    assert allroots.solve(pair, [(0, 3), (0, 1.5)]).points.tolist() == [[2, 1]]
    assert allroots.solve(pair, x=(0, 3), y=(0, 3)).points.tolist() == [[1, 2]]
    assert allroots.solve(sp.Lambda((y, x), x - y), (0, 3), params={y: 2})[0][x] == 2
    with pytest.raises(allroots.InputError, match="one range for each"):
        allroots.solve(pair, (0, 3))
