"""Functions as they are written for `brentq`, `fsolve` and `root`."""

import math
import pickle
from fractions import Fraction
from functools import partial

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy import special
from scipy.optimize import Bounds

import allroots

A = np.array([[3.0, 1.0], [1.0, 2.0]])
PLANE = [(-9, 9), (-9, 9)]


def unpacked(p):
    x, y = p
    return (x + y**2 - 4, np.exp(x) + x * y - 3)


def filled(x):
    f = np.zeros_like(x)
    f[0] = x[0] * np.cos(x[1]) - 4
    f[1] = x[1] * x[0] - x[1] - 5
    return f


def bratu(u, load):
    padded = np.concatenate(([0], u, [0]))
    return np.diff(padded, 2) * (len(u) + 1) ** 2 + load * np.exp(u)


def broyden(x):
    f = (3 - 2 * x) * x + 1
    f[1:] -= x[:-1]
    f[:-1] -= 2 * x[1:]
    return f


def colebrook(f, reynolds, roughness=1e-4):
    return 1 / np.sqrt(f) + 2 * np.log10(roughness / 3.7 + 2.51 / (reynolds * np.sqrt(f)))


def eigenpair(z):
    v, value = z[:-1], z[-1]
    return np.append(A @ v - value * v, np.dot(v, v) - 1)


def distances(p):
    return np.linalg.norm(p - np.array([[0, 0], [3, 0]]), axis=1) - [2, 2.5]


def present_value(rate):
    return sum(flow / (1 + rate) ** year for year, flow in enumerate([-100, 30, 40, 50]))


def implied_volatility(sigma, spot, strike, price):
    d = (np.log(spot / strike) + sigma**2 / 2) / sigma
    return spot * special.ndtr(d) - strike * special.ndtr(d - sigma) - price


def idempotent(entries):
    m = entries.reshape(2, 2)
    return (m @ m - A).ravel()


def converted(x):
    x = np.asarray(x)
    return np.array([np.sin(x).sum() - 1, x.prod() - 0.1])


def clipped_in_place(x):
    np.clip(x, 0, 1, out=x)
    return x - 0.5


def shifted_in_place(x):
    x -= 1
    return x


def safe_quotient(x):
    return np.divide(1, x, out=np.zeros_like(x), where=x != 0) - 2


class Gas:
    a, b = 3, 1 / 3

    def residual(self, v):
        return (0.6 + self.a / v**2) * (v - self.b) - 8 / 3 * 0.9


#: A function, its domain, its `args`, and the number of its roots.
STYLES = {
    "lambda": (lambda x: np.tan(x) - x, (1, 10), (), 2),
    "ufunc": (np.cos, [0, 10], (), 3),
    "args": (lambda x, r: [x[0] ** 2 + x[1] ** 2 - r**2, x[0] - x[1]], PLANE, (3,), 2),
    "unpacking": (unpacked, PLANE, (), 3),
    "zeros_like": (filled, [(0, 9), (0, 2)], (), 1),
    "concatenate": (bratu, [(0, 8)] * 4, (1.0,), 2),
    "slices": (broyden, Bounds([-2] * 4, 2), (), 2),
    "default": (colebrook, (0.001, 0.1), (1e5,), 1),
    "matmul": (eigenpair, [(-2, 2), (-2, 2), (0, 9)], (), 4),
    "broadcast": (distances, np.array(PLANE), (), 2),
    "generator": (present_value, (0, 1), (), 1),
    "reshape": (idempotent, [(-3, 3)] * 4, (), 4),
    "asarray": (converted, [(0, 2)] * 2, (), 4),
    "method": (Gas().residual, (0.4, 9), (), 3),
    "partial": (partial(colebrook, reynolds=1e4), (0.001, 0.1), (), 1),
    "polyval": (lambda x: np.polyval([1, -6, 11, -6], x), (0, 5), (), 3),
    "polynomial": (Polynomial([-2, 0, 1]), (-5, 5), (), 2),
    "sum": (lambda x: [np.sum(x**2) - 4, np.mean(x) - 0.5], PLANE, (), 2),
    "norm": (lambda x: [np.linalg.norm(x) - 2, np.linalg.norm(x, 1) - 2.5], PLANE, (), 8),
    "clip": (lambda x: np.clip(3 * x, -1, np.inf) - x - 0.5, (-4, 4), (), 2),
    "max": (lambda x: [np.max(x) - 2, x.min() + 1], PLANE, (), 2),
    "data": (lambda k, t: np.exp(-k * t).sum() - 1, (0, 9), (np.linspace(1, 2, 5),), 1),
    "fraction": (lambda x: Fraction(1, 3) * x - math.sqrt(2) + 2**x, (0, 9), (), 1),
    "separate": (lambda x, y: (x * y - 1, x - 4 * y), PLANE, (), 2),
    "where": (lambda x: np.where(x > 0, np.log(x) - 1, x + 2), (-3, 3), (), 2),
    "and": (lambda x: np.where((x > 1) & ~(x >= 2), x - 1.5, x - 3), (0, 4), (), 2),
    "mask": (lambda x: x - 2 + 3 * (x < 0), (-3, 3), (), 2),
    "select": (lambda x: np.select([x < 0, x < 2], [x + 1, x - 1], x - 3), (-4, 4), (), 3),
    "piecewise": (lambda x: np.piecewise(x, [x < 0], [np.cos, lambda x: x - 1]), [(-2, 2)], (), 2),
    "in a piece": (
        lambda x: np.piecewise(x, [x > 0], [shifted_in_place, np.cos]),
        [(-2, 2)],
        (),
        2,
    ),
    "product": (lambda x: x - 3 * ((x > 1) * (x < 4)) - 0.5, (0, 5), (), 2),
    "count": (lambda x: x + np.sum(x > 0) - 2.5, PLANE, (), 1),
    "astype": (lambda x: x + (x > 0).astype(float) - 1.5, PLANE, (), 1),
    "out": (clipped_in_place, PLANE, (), 1),
    "out and where": (safe_quotient, PLANE, (), 1),
    "integers": (lambda x: x - np.full_like(x, 2) ** -1, PLANE, (), 1),
    "corners": (lambda x: x - [0.5, 2.5], [(0, 1), (2, 3)], (), 1),
    "equal": (lambda x: np.where(x == 0, 5, x**2) - 1, (-3, 3), (), 2),
    "modulo": (lambda x: x % 2 - 0.5 - x // 2 / 4, (0.1, 5.9), (), 3),
    "sinc": (lambda x: np.sinc(x) - 0.5, (-3, 3), (), 2),
    "bessel": (lambda x: special.jv(1.5, x), (1, 12), (), 3),
    "lambertw": (lambda x: special.lambertw(x).real - 1, (0, 9), (), 1),
    "airy": (lambda x: special.airy(x)[0], (-6, 0), (), 3),
    "option": (implied_volatility, (0.01, 2), (100, 110, 5), 1),
}


@pytest.mark.parametrize("style", STYLES)
def test_each_root_satisfies_the_function_on_doubles(style):
    function, domain, args, count = STYLES[style]
    answer = allroots.solve(function, domain, args=args)
    assert len(answer) == count
    for root in answer:
        point = [root.point.copy()] if answer.variables[0].endswith("]") else root.point
        with np.errstate(invalid="ignore"):
            assert np.abs(function(*point, *args)).max() < 1e-9


def test_a_piece_that_is_nan_has_no_root():
    with pytest.warns(allroots.AnswerWarning, match="undefined"):
        answer = allroots.solve(lambda x: np.where(x > 0, x**2 - 1, np.nan), (-3, 3))
    assert answer.points.tolist() == [[1]]


def test_variables_have_the_names_of_the_functions_parameters():
    assert allroots.solve(lambda t: t - 1, (0, 2)).variables == ("t",)
    assert allroots.solve(unpacked, PLANE).variables == ("p[0]", "p[1]")
    [root] = allroots.solve(lambda a, k, b: [a - k, b - 2], b=(0, 9), a=(0, 9), args=(1,))
    assert list(root.as_dict().items()) == [("b", 2), ("a", 1)]


def test_bounds_and_parameters_stay_exact():
    solver = allroots.Solver(lambda t, a: np.sin(t) - a, (0, "pi"), params={"a": Fraction(1, 3)})
    assert str(solver) == "var t in [0, pi]\nparam a = 1/3\nsin(t) - a = 0\n"
    assert len(allroots.solve(np.sin, allroots.ANGLE)) == 2


def test_a_solver_sweeps_and_is_pickled_without_its_function():
    solver = allroots.Solver(lambda x, a, n: x**n - x - a, (-2, 2), params={"a": 0}, args=(3,))
    copy = pickle.loads(pickle.dumps(solver))
    assert copy.sweep("a", [0.1, 1]).counts.tolist() == [3, 1]
    assert "3 roots verified" in copy.solve().verify()


def test_a_function_is_traced_once_and_keeps_its_sharing():
    traced = []

    def doubling(x):
        traced.append(not isinstance(x, float))
        for _ in range(200):
            x = (x + x) / 2
        return x - 1

    assert allroots.solve(doubling, (0, 2)).points.tolist() == [[1]]
    assert sum(traced) == 1


def test_an_iteration_with_pieces_grows_only_with_its_rounds():
    def iterated(x):
        for _ in range(30):
            x = np.where(x > 0, np.sqrt(x + 1), x / 2)
        return x - 1

    assert len(str(allroots.Solver(iterated, (0, 1)))) < 10_000


@pytest.mark.parametrize("name", ["args", "checkpoint", "kernels"])
def test_an_option_takes_no_name_that_the_system_uses(name):
    ranges = {"x": (0, 9), name: (0, 9), "y": (0, 9)}
    function = eval(f"lambda x, {name}, y: [x - 1, {name} - 2, y - 3]")
    for system in [function, f"x = 1; {name} = 2; y = 3"]:
        assert allroots.solve(system, **ranges).points.tolist() == [[1, 2, 3]]
    solver = allroots.Solver(f"x = {name}", x=(0, 9), params={name: 1})
    assert solver.solve(**{name: "1/2"}).points.tolist() == [[0.5]]


def test_a_range_for_an_option_says_how_to_name_a_variable_so():
    with pytest.raises(allroots.InputError, match="needs a dict"):
        allroots.solve("x = 1", x=(0, 9), threads=(0, 9))
