"""Each function of the table has the values that its own library gives it."""

import re

import numpy as np
import pytest
import sympy as sp
from scipy import special
from sympy.codegen import cfunctions

import allroots
from allroots._formulas import FUNCTIONS, NUMPY, SCIPY, SYMPY

POINTS = [-7.3, -2.5, -1.5, -0.6, -0.23, 0.3, 0.5, 0.9, 1.5, 2.5, 4.2]

#: Calls with an order, a branch or several results, and those that are no ufuncs.
OTHERS = {
    "jv": lambda x: special.jv(2.5, x) + special.jv(-3, x),
    "yv": lambda x: special.yv(0.5, x),
    "yn": lambda x: special.yn(2, x),
    "iv": lambda x: special.iv(2, x),
    "kv": lambda x: special.kv(1.25, x),
    "kn": lambda x: special.kn(2, x),
    "_lambertw": lambda x: special.lambertw(x),
    "lower branch": lambda x: special.lambertw(x, -1),
    "airy": lambda x: np.dot(special.airy(x), [1, 2, 3, 4]),
    "sinc": np.sinc,
    "np.i0": np.i0,
    "heaviside": lambda x: np.heaviside(x - 0.5, 0.25),
    "np.round": lambda x: np.round(x) + np.round(x, 1),
}


def of_one_number(ufunc):
    return ufunc if ufunc.nin == 1 else lambda x: ufunc(x, 1.75) + 2 * ufunc(0.4, x)


CALLS = {
    **{f"np.{name}": of_one_number(getattr(np, name)) for name in NUMPY},
    **{name: of_one_number(getattr(special, name)) for name in SCIPY if name not in OTHERS},
    **OTHERS,
}


def assert_has_values(solver, function):
    """`solver` is for `y = f(x)` with the parameter `x`."""
    compared = 0
    for x in POINTS:
        with np.errstate(all="ignore"):
            expected = complex(function(x))
        found = solver.solve(x=x).points[:, 0].tolist()
        if np.isfinite(expected) and expected.imag == 0:
            assert found == pytest.approx([expected.real], rel=1e-11, abs=1e-14), x
            compared += 1
        else:
            assert found == [], x
    assert compared


pytestmark = pytest.mark.filterwarnings("ignore::allroots.AnswerWarning")


@pytest.mark.parametrize("name", CALLS)
def test_a_ufunc_is_traced_to_its_own_values(name):
    function = CALLS[name]
    solver = allroots.Solver(lambda y, x: y - function(x), (-1e9, 1e9), params={"x": 0.3})
    assert_has_values(solver, function)


@pytest.mark.parametrize("name", SYMPY)
def test_a_function_of_sympy_has_its_own_values(name):
    x, y = sp.symbols("x y")
    function = getattr(sp, name, None) or getattr(cfunctions, name)
    takes_two = "{1}" in SYMPY[name].formula and name != "LambertW"
    tree = function(2, x) if takes_two else function(x)
    solver = allroots.Solver(y - tree, y=(-1e9, 1e9), params={"x": 0.3})
    assert_has_values(solver, lambda at: tree.subs(x, sp.Float(str(at), 30)).evalf(chop=True))


def test_the_table_has_each_function_of_the_format_that_numpy_or_scipy_has(checkout):
    manual = (checkout / "docs/format.md").read_text("utf-8")
    first_columns = " ".join(re.findall(r"^\| (`\w+\(.*?) \|", manual, re.M))
    ours = set(re.findall(r"`(\w+)\(", first_columns))
    traced = {
        name for it in FUNCTIONS if it.numpy or it.scipy for name in re.findall(r"\w+", it.formula)
    }
    traced |= {"sinc", "airyai", "airybi", "airyaiprime", "airybiprime", "if"}
    # `round` takes ties another way than NumPy's, and `polygamma` of SciPy is no ufunc.
    without_a_ufunc = {"sec", "csc", "cot", "sech", "csch", "coth", "ln", "round", "diff"}
    without_a_ufunc |= {"polygamma", "ellipk_diff", "ellipe_diff", "sinc_diff"}
    assert len(ours) > 40
    assert ours - traced <= without_a_ufunc
