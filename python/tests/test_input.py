"""Text, files, domains and parameter values."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import allroots
from allroots import InputError, Solver


def test_variables_stand_in_the_order_given():
    answer = allroots.solve(["a = 1", "b = 2", "c = 3"], {"c": (0, 5)}, b=(0, 5), a=(0, 5))
    assert answer.variables == ("c", "b", "a")
    assert answer.points.tolist() == [[3, 2, 1]]


def test_a_text_may_declare_everything_itself():
    text = "var x in [0, 9]\nparam a = 4  # the square\nx^2 = a"
    assert allroots.solve(text).points.tolist() == [[2]]
    assert allroots.solve(text, params={"a": 9}).points.tolist() == [[3]]


def test_a_comment_neither_hides_the_next_equation_nor_declares_a_parameter():
    answer = allroots.solve(["x = a  # param a", "y = 2"], x=(0, 3), y=(0, 3), params={"a": 1})
    assert answer.points.tolist() == [[1, 2]]


def test_an_unfinished_equation_does_not_run_into_the_next():
    with pytest.raises(InputError) as caught:
        allroots.solve(["x +", "x = 1"], x=(0, 2))
    assert caught.value.line == 1


@pytest.mark.parametrize("as_path", [str, lambda path: path])
def test_a_file_is_named_by_a_path_or_a_string(checkout, as_path):
    assert len(allroots.solve(as_path(checkout / "examples/elbow.eqs"))) == 16


def test_a_file_may_be_in_another_format_and_encoding(tmp_path):
    path = tmp_path / "root.bch"
    path.write_text("Variables x in [0, 9]; Constraints x^2 = 4; end", encoding="utf-16")
    assert allroots.solve(path).points.tolist() == [[2]]


def test_a_missing_file_is_pythons_usual_error():
    with pytest.raises(FileNotFoundError):
        allroots.solve("missing.eqs")


def test_a_variable_may_have_the_name_of_an_option_or_a_keyword():
    answer = allroots.solve(["1 = timeout", "2 = angle"], {"timeout": (0, 3), "angle": (0, 3)})
    assert answer[0].as_dict() == {"timeout": 1, "angle": 2}


def test_an_angle_reports_its_two_ends_as_one_root():
    assert len(allroots.solve("sin(t) = 0", t=allroots.ANGLE)) == 2


@pytest.mark.parametrize("ends", [(-np.inf, np.inf), ["-inf", "2*pi"], np.array([0, 3])])
def test_a_range_is_any_pair_of_numbers(ends):
    assert allroots.solve("x = 2", x=ends).points.tolist() == [[2]]


@pytest.mark.parametrize("tenth", [0.1, np.array(0.1), Fraction(1, 10), Decimal("0.1"), "1/10"])
def test_every_kind_of_number_is_exact(tenth):
    solver = Solver("x = a", x=(0, 1), params={"a": tenth})
    for answer in (solver.solve(digits=30), solver.solve(a=tenth, digits=30)):
        assert answer[0].digits == (Decimal("0.1"),)


def test_a_pair_as_a_parameter_stands_for_every_value_between():
    [[[lower, upper]]] = allroots.solve("x = a", x=(0, 9), params={"a": (1.99, 2.01)}).boxes
    assert 1.9 < lower <= 1.99
    assert 2.01 <= upper < 2.1


def test_a_parameter_is_changed_for_one_search_only():
    solver = Solver("x = a", x=(0, 9), params={"a": 1})
    assert [solver.solve(a=2).parameters, solver.solve().parameters] == [{"a": 2}, {"a": 1}]


def test_an_error_has_the_command_lines_diagnostic():
    with pytest.raises(InputError, match="did you mean `theta`") as caught:
        allroots.solve(["x = 1", "sin(thta) = x"], x=(0, 1), theta=(0, 1))
    assert (caught.value.line, caught.value.column) == (2, 5)
    assert "2 | sin(thta) = x" in str(caught.value)


@pytest.mark.parametrize(
    ("keywords", "advice"),
    [
        ({"x": 1}, "give `x` one such as"),
        ({"x": (0, 1, 2)}, "is not a range"),
        ({"x": (0, float("nan"))}, "nan is not a real number"),
        ({"x": (0, 1j)}, "is not a real number"),
        ({"x": (1, 0)}, "lower bound first"),
        ({"x": (0, 1), "domain": {"x": (0, 1)}}, "given twice"),
        ({"domain": {1: (0, 1)}}, "is not a name"),
        ({"x": (0, 1), "timeout": -1}, "number of seconds"),
        ({"x": (0, 1), "threads": -1}, "threads must be from 1"),
        ({"x": (0, 1), "threads": 10**30}, "threads must be from 1"),
        ({"x": (0, 1), "max_roots": 0}, "at least 1"),
        ({"x": (0, 1), "digits": 0}, "digits must be from 1"),
    ],
)
def test_a_wrong_argument_says_what_to_do(keywords, advice):
    with pytest.raises(InputError, match=advice):
        allroots.solve("2*x = 1", **keywords)


def test_an_unknown_parameter_is_refused_with_the_known_ones(checkout):
    with pytest.raises(InputError, match="set `lambda`"):
        Solver(checkout / "examples/bratu.eqs", params={"lamda": 2})


@pytest.mark.parametrize(
    ("system", "advice"), [([abs], "all the equations"), ([False], "Eq"), (None, "pass text")]
)
def test_what_is_no_equation_is_a_type_error(system, advice):
    with pytest.raises(TypeError, match=advice):
        allroots.solve(system, x=(0, 1))
