"""Arrays, printing, pictures, and the difference between complete and incomplete."""

import json
from decimal import Decimal
from xml.etree import ElementTree

import numpy as np
import pytest

import allroots


@pytest.fixture
def complete():
    return allroots.solve(["x^2 = 2", "y = x + 1"], x=(-3, 3), y=(-3, 3))


@pytest.fixture(params=["undecided", "stopped"])
def incomplete(request):
    timeout = {"stopped": 0}.get(request.param)
    return allroots.solve("tan(x - sqrt(2)) = x - sqrt(2)", x=(0, 6), timeout=timeout)


def texts(svg):
    return [node.text.strip() for node in ElementTree.fromstring(svg).findall(".//{*}text")]


def test_each_point_is_in_its_box(complete):
    points, boxes = complete.points, complete.boxes
    assert (points.shape, boxes.shape, points.dtype) == ((2, 2), (2, 2, 2), np.float64)
    assert np.all((boxes[..., 0] <= points) & (points <= boxes[..., 1]))
    assert np.array_equal(np.asarray(complete), points)
    assert np.array_equal(complete.roots.column("y"), points[:, 1])


def test_a_root_stands_for_its_point(complete):
    root = complete[-1]
    x, y = root
    assert (x, y) == (root["x"], root[1]) == pytest.approx((2**0.5, 2**0.5 + 1))
    assert root[np.int64(1)] == y
    with pytest.raises(KeyError, match="the variables are x, y"):
        root["z"]


def test_no_root_is_an_empty_array_of_the_right_shape():
    answer = allroots.solve("x^2 = -1", x=(-3, 3))
    assert answer.is_complete
    assert not answer
    assert (answer.points.shape, answer.pending.shape) == ((0, 1), (0, 1, 2))


@pytest.mark.parametrize(
    "use",
    [len, list, np.asarray, lambda it: it[0], lambda it: it.points, lambda it: it.roots],
)
def test_an_incomplete_answer_does_not_pass_for_all_the_roots(incomplete, use):
    with pytest.raises(allroots.IncompleteError, match=r"use `\.proved`") as caught:
        use(incomplete)
    assert caught.value.answer is incomplete


def test_an_incomplete_answer_does_not_pass_for_having_no_root():
    with pytest.raises(allroots.IncompleteError):
        bool(allroots.solve("tan(x - sqrt(2)) = x - sqrt(2)", x=(0, 2)))


def test_an_incomplete_answer_says_so_first_wherever_it_is_shown(incomplete):
    assert str(incomplete).startswith("INCOMPLETE")
    assert repr(incomplete).startswith("INCOMPLETE")
    assert ">INCOMPLETE" in incomplete._repr_html_()


def test_pending_boxes_may_be_unbounded():
    answer = allroots.solve("sin(x) = 0", x=(0, np.inf), timeout=0)
    assert (answer.status, answer.limit) == ("stopped", "timeout")
    assert answer.pending.tolist() == [[[0, np.inf]]]


def test_a_long_answer_is_cut_short_at_a_prompt_but_not_in_print():
    answer = allroots.solve("sin(x) = 0", x=(1, 1000))
    assert len(repr(answer).splitlines()) < 70 < len(str(answer).splitlines())
    assert repr(answer).endswith("318 roots proved. There is no other root in the domain.")


def test_json_is_the_command_lines(complete):
    assert [root["box"] for root in json.loads(complete.to_json())["roots"]] == (
        complete.boxes.tolist()
    )


def test_roots_can_be_verified_and_refined(complete):
    assert "2 roots" in complete.verify()
    [root] = allroots.solve("x^2 = 2", x=(0, 2), digits=25)
    assert abs(root.digits[0] - Decimal(2).sqrt()) < Decimal("1e-24")


def test_a_notebook_shows_the_table_and_the_picture(complete):
    page = ElementTree.fromstring(f"<div>{complete._repr_html_()}</div>")
    assert page.find("pre").text == str(complete)
    assert complete.plot().svg in complete._repr_html_()


def test_a_picture_has_options_and_can_be_saved(complete, tmp_path):
    complete.plot(("y", "x"), boxes=True).save(tmp_path / "roots.svg")
    assert "examined box" in texts((tmp_path / "roots.svg").read_bytes())
    with pytest.raises(allroots.InputError, match="cannot plot `z`"):
        complete.plot(("x", "z"))


def test_a_sweep_has_an_answer_for_each_value():
    solver = allroots.Solver("cosh(x - sqrt(0.5)) = 1 + a", x=(-9, 9), params={"a": 1})
    sweep = solver.sweep("a", np.arange(-1, 3))
    assert [len(answer.proved) for answer in sweep] == [0, 0, 2, 2]
    assert not sweep.is_complete
    assert sweep[2:].is_complete
    assert "1 INCOMPLETE" in repr(sweep)
    assert "a" in texts(sweep.plot()._repr_svg_())
    assert "&lt;Sweep" in sweep._repr_html_()
