"""What cannot be traced gives an error at the user's line, and never a proof."""

import itertools
import math
from functools import cache

import numpy as np
import pytest
from scipy import integrate, special, stats

import allroots
from allroots import InputError

ONE, TWO = (-2, 2), [(-2, 2)] * 2


def branches(x):
    if x > 0:  # here
        return x - 1
    return x + 1


def loops(x):
    while abs(x) > 1:  # here
        x /= 2
    return x


def fills_floats(x):
    f = np.zeros(2)
    f[0] = x[0] - 1  # here
    return f


def adds_to_floats(x):
    f = np.ones(2)
    f += x  # here
    return f


def swallows(x):
    try:
        return math.log(x)  # here
    except Exception:
        return x


def falls_back(x):
    try:
        return np.fmin(x - 1, 1000 * abs(x - 1.5) - 1)  # here
    except TypeError:
        return x - 1


def masks(x):
    x[x < 0] = 0  # here
    return x


FORMS = [
    (branches, ONE, "np.where"),
    (loops, ONE, "np.where"),
    (fills_floats, TWO, "np.zeros_like"),
    (adds_to_floats, TWO, "np.zeros_like"),
    (swallows, ONE, "np.sin for math.sin"),
    (falls_back, ONE, "no function `fmin`"),
    (masks, TWO, "in place of a mask"),
    (lambda x: np.nan_to_num(x * np.log(x)), (0, 2), "np.where"),  # here
    (lambda x: np.sum(x, where=x > 0), TWO, "needs an `out`"),  # here
    (lambda x: np.piecewise(x, [x > 1.99], [lambda t: t.max()]), TWO, "max"),  # here
    (lambda x: stats.norm.cdf(x) - 0.7, ONE, "special.ndtr"),  # here
    (lambda x: math.sin(x), ONE, "np.sin for math.sin"),  # here
    (lambda x: float(x) - 1, ONE, "drop float"),  # here
    (lambda x: max(x, 0) - 1, ONE, "np.maximum"),  # here
    (lambda x: 1 if x == 0 else x, ONE, "np.where"),  # here
    (lambda x: x or 1, ONE, "np.where"),  # here
    (lambda x: np.where(0 < x < 1, x, 1), ONE, "with & and"),  # here
    (lambda x: int(x) - x, ONE, "np.floor"),  # here
    (lambda x: [1, 2][x], ONE, "an index"),  # here
    (lambda x: x - (x in {0, 1}), ONE, "a set"),  # here
    (lambda x: cache(abs)(x), ONE, "cache"),  # here
    (lambda x: np.asarray(x, dtype=float), TWO, "dtype=float"),  # here
    (lambda x: np.sort(x), TWO, "a branch"),  # here
    (lambda x: np.maximum(np.array([x[0], x[1]]), 0), TWO, "np.hstack"),  # here
    (lambda x: np.interp(x, [1, 0], [0, 1]), ONE, "strictly increases"),  # here
    (lambda x: np.interp(0.5, [0, 1], x), TWO, "table of constants"),  # here
    (lambda x: np.interp(x, [0, 1], [0, 1], period=2), ONE, "no `period`"),  # here
    (lambda x: np.copysign(1, -x) + 1 + x, ONE, "-0.0"),  # here
    (lambda x: np.minimum(x, -np.inf), ONE, "inf is not a real number"),  # here
    (lambda x: np.linspace(0, x, 3, dtype=int)[1], ONE, "needs floats"),  # here
    (lambda x: special.spherical_jn(1, x), ONE, "`scipy.special`"),  # here
    (lambda x: np.linalg.solve(np.eye(2), x), TWO, "cannot be traced"),  # here
    (lambda x: special.struve(0, x), ONE, "no function `struve`"),  # here
    (lambda x: special.jv(x, 1), ONE, "must be a constant"),  # here
    (lambda x: integrate.quad(np.exp, 0, x)[0], ONE, "`scipy.integrate`"),  # here
    (lambda x: abs(x + 1j) - 2, ONE, "1j is not a real number"),  # here
    (lambda x: x + np.nan, ONE, "nan is not a real number"),  # here
    (lambda x: (x > 0) + (x > 1), ONE, "sum of two conditions"),  # here
    (lambda x: (x > 0) * (x < 1) + (x > 0.99), ONE, "sum of two conditions"),  # here
    (lambda x: np.True_ + (x > 1.99), ONE, "sum of two conditions"),  # here
    (lambda x: np.maximum(x > 0, x < -1) + abs(x > 1.99), ONE, "sum of two conditions"),  # here
    (lambda x: np.where(x > 0, True, False) + (x > 1.99), ONE, "sum of two conditions"),  # here
    (lambda x: np.dot(x > 1.99, x > 1.99), TWO, "sum of two conditions"),  # here
    (lambda x: x**2 == 2, ONE, "lhs - rhs"),  # here
    (lambda x: x[0] - 1, ONE, "give a list"),  # here
    (lambda x: None, ONE, "returns None"),  # here
    (lambda x: (x**2 - 2, 2 * x), ONE, "no derivative"),  # here
    (lambda x: (x, np.eye(2)), TWO, "no Jacobian"),  # here
]


@pytest.mark.parametrize(("function", "domain", "advice"), FORMS)
def test_the_error_quotes_the_line_and_says_what_to_write(function, domain, advice):
    with pytest.raises(InputError) as caught:
        allroots.solve(function, domain)
    message, line = str(caught.value), caught.value.line
    assert advice in message
    assert f"{__file__}:{line}\n" in message
    assert function.__code__.co_firstlineno <= line < function.__code__.co_firstlineno + 3
    assert "# here\n" in message


COUNTER = itertools.count()


@pytest.mark.parametrize(
    "function",
    [
        lambda x: x - (1 if isinstance(x, float) else 1.000001),
        lambda x: x - next(COUNTER),
        lambda x: x - len(str(x)),
        lambda x: np.sqrt(abs(x) if isinstance(x, float) else x) - 1,
    ],
)
def test_a_function_that_differs_on_doubles_is_refused(function):
    with pytest.raises(InputError, match="differs from its traced formula at x = "):
        allroots.solve(function, ONE)


@pytest.mark.parametrize(
    ("function", "domain"),
    [
        (lambda x: (x + 1e15) - 1e15 - 1, ONE),
        (lambda x: 1 / (1 + np.exp(x)) - 0.25, (-1e4, 1e4)),
        (lambda x: np.sin(1e15 * x) / 9 + x - 5, ONE),
        (lambda x: x**3 - 2, (-np.inf, np.inf)),
        (lambda x: x - 1e-200, (0, 1e-190)),
    ],
)
def test_rounding_and_overflow_are_no_difference(function, domain):
    assert allroots.Solver(function, domain).variables == ("x",)


def test_a_whole_exponent_as_a_parameter_loses_no_negative_root():
    with pytest.raises(InputError, match="whole exponent in `args`"):
        allroots.solve(lambda x, n: x**n - 2, ONE, params={"n": 2})


def test_a_value_from_an_earlier_trace_is_refused():
    kept = []

    def remembers(x):
        kept.append(x)
        return x + kept[0]

    with pytest.raises(InputError):
        allroots.solve(remembers, ONE)
    with pytest.raises(InputError, match="earlier call"):
        allroots.solve(remembers, ONE)


def test_the_functions_own_fault_is_raised_as_it_is():
    with pytest.raises(IndexError):
        allroots.solve(lambda x: x[2], TWO)


@pytest.mark.parametrize(
    ("arguments", "keywords", "advice"),
    [
        ((), {}, "needs a domain"),
        ((ONE,), {}, "missing a required argument: 'a'"),
        ((ONE,), {"a": 1}, "pass args="),
        ((), {"x": ONE, "a": ONE, "b": ONE}, "unexpected keyword argument 'b'"),
        (((2, -2),), {"args": 1}, "reversed"),
        ((([-5, 0], [2, 5]),), {"args": 1}, "least_squares"),
        (([(0, 0), (5, 5)],), {"args": 1}, "least_squares"),
        ((), {"x": ONE, "digits": ONE}, "needs a dict"),
    ],
)
def test_a_wrong_call_says_what_to_give(arguments, keywords, advice):
    with pytest.raises(InputError, match=advice):
        allroots.solve(lambda x, a: x - a, *arguments, **keywords)


@pytest.mark.parametrize(
    "function",
    [lambda z: z.real + z - 1, lambda z: z * np.conj(z) + z - 1, lambda z: z - 1 + z.imag],
)
def test_what_holds_only_for_real_numbers_gives_no_complex_root(function):
    with pytest.raises(InputError, match="for complex roots, use no"):
        allroots.solve(function, ONE, complex=True)


def test_an_analytic_function_is_the_same_on_complex_doubles():
    def delay(z, a):
        return z + a * np.exp(-z) + np.sqrt(z + 9) / 9

    answer = allroots.solve(delay, (-3 - 3j, 3 + 3j), params={"a": 2}, complex=True)
    assert len(answer) == 2
    assert np.abs(delay(answer.points, 2)).max() < 1e-12
