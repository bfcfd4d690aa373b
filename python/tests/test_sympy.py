"""SymPy expressions as input."""

from decimal import Decimal

import pytest
import sympy as sp

import allroots
from allroots import InputError

x, y, a = sp.symbols("x y a")


def test_relations_expressions_and_text_can_be_mixed():
    answer = allroots.solve([sp.Eq(x**2 + y**2, 2), "x = y", x > 0], {x: (-2, 2), y: (-2, 2)})
    assert answer.points.tolist() == [[1, 1]]


def test_a_matrix_and_a_polynomial_are_expressions():
    system = sp.Matrix([x - 1, y - 2 * x])
    assert allroots.solve(system, x=(0, 3), y=(0, 3)).points.tolist() == [[1, 2]]
    assert len(allroots.solve(sp.Poly(x**3 - x), x=(-2, 2))) == 3


@pytest.mark.parametrize(
    "function",
    [
        *(sp.sin, sp.cos, sp.tan, sp.sec, sp.csc, sp.cot, sp.asin, sp.acos, sp.atan),
        *(sp.sinh, sp.cosh, sp.tanh, sp.sech, sp.csch, sp.coth, sp.asinh, sp.atanh),
        *(sp.exp, sp.log, sp.sqrt, sp.cbrt),
        lambda t: sp.acosh(t + 1),
        lambda t: sp.atan2(t, -2),
        lambda t: sp.log(t, 3, evaluate=False),
        lambda t: sp.Abs(t - 1) * sp.sign(t - 2),
        lambda t: sp.Min(t, 1, t**2) - sp.Max(t, 3 * t),
        lambda t: (t - 1) ** -3 - 2**-t + t**t + (t**2) ** sp.Rational(-2, 3),
        lambda t: sp.E * t + sp.pi / sp.GoldenRatio,
    ],
)
def test_each_function_has_sympys_value(function):
    point = sp.Rational(3, 7)
    answer = allroots.solve([x - point, y - function(x)], x=(0.4, 0.5), y=(-99, 99))
    assert answer[0][y] == pytest.approx(float(function(x).subs(x, point)), rel=1e-13)


@pytest.mark.parametrize(
    ("number", "digits"),
    [
        (sp.Rational(1, 3), "0." + "3" * 30),
        (1 + sp.Rational(1, 10**29), "1." + "0" * 28 + "1"),
        (sp.Float(0.1 + 0.2), "0.30000000000000004"),
        (sp.Float("0.12345678901234567890123", 40), "0.12345678901234567890123"),
    ],
)
def test_numbers_are_exact(number, digits):
    assert allroots.solve(x - number, x=(0, 2), digits=30)[0].digits == (Decimal(digits),)


def test_bounds_and_parameters_may_be_sympy_constants():
    solver = allroots.Solver(x - a, {x: (-sp.oo, sp.pi)}, params={a: sp.sqrt(2)})
    assert solver.solve().points[0, 0] == pytest.approx(2**0.5)
    assert len(solver.solve({a: sp.pi + sp.Rational(1, 1000)})) == 0


def test_symbols_may_have_any_name():
    symbols = [*map(sp.Symbol, [r"\theta_{1}", "x'", "pi", "e", "2d"]), sp.IndexedBase("u")[1, 2]]
    system = [symbol - i for i, symbol in enumerate(symbols)]
    answer = allroots.solve(system, dict.fromkeys(symbols, (-1, 9)))
    assert answer.variables == ("theta_1", "x_prime", "pi_", "e", "v2d", "u[1,2]")
    assert [answer[0][symbol] for symbol in symbols] == [0, 1, 2, 3, 4, 5]


def test_shared_branches_are_written_once():
    tree = x
    for _ in range(40):
        tree = sp.Add(sp.sin(tree, evaluate=False), tree, evaluate=False)
    assert len(str(allroots.Solver(tree, x=(1, 2)))) < 10_000


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (sp.zeta(x), "unknown function `zeta`"),
        (sp.Function("sin")(x), "unknown function `sin`"),
        (x + sp.zoo, "`zoo` is not a real number"),
        (x + sp.I, "imaginary unit"),
        (x - sp.Symbol("e"), "`e` is not declared"),
        (x - 2 * sp.Symbol("x", positive=True), "two different symbols"),
        (sp.Eq(x, x), "already reduced"),
    ],
)
def test_what_cannot_be_solved_is_named(system, message):
    with pytest.raises(InputError, match=message):
        allroots.solve(system, x=(0, 1))


@pytest.mark.parametrize(
    ("expression", "roots"),
    [
        (sp.Piecewise((sp.sqrt(x) - 1, x > 0), (x + 2, True)), [-2, 1]),
        (sp.Piecewise((x - 0.5, (x > 0) & (x < 1)), (x - 0.25, x > 2), (1, True)), [0.5]),
        (sp.Piecewise((x**2 - 4, (x < -1) | (x > 1)), (1, sp.Ne(x, 7)), (0, True)), [-2, 2]),
        (x + 2 * sp.Heaviside(x - 1) - 1.5, []),
        (x + sp.floor(x) - 2.5, [1.5]),
    ],
)
def test_pieces_and_steps_are_read(expression, roots):
    assert allroots.solve(expression, x=(-3, 3)).points.ravel().tolist() == pytest.approx(roots)


def test_a_conjunction_is_its_side_conditions():
    answer = allroots.solve([x**3 - x, (x > -0.5) & (x < 0.5)], {x: (-2, 2)})
    assert answer.points.tolist() == [[0]]


def test_a_piece_that_is_nan_has_no_root():
    with pytest.warns(allroots.AnswerWarning):
        answer = allroots.solve(sp.Piecewise((x**2 - 1, x < 0), (sp.nan, True)), {x: (-2, 2)})
    assert answer.points.tolist() == [[-1]]
