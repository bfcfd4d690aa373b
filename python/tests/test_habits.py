"""Arrays, frames, Matplotlib, progress bars, checkpoints and the example notebook."""

import os
import signal
import threading

import nbclient
import nbformat
import numpy as np
import pandas as pd
import pytest
import sympy as sp
from matplotlib.figure import Figure

import allroots
from allroots import _bar


@pytest.fixture
def square():
    return allroots.Solver("x^2 = a", x=(-9, 9), params={"a": 0})


@pytest.fixture
def touching():
    """For a = 0 its root is double, and nothing exact says so."""
    return allroots.Solver("cosh(x - sqrt(2)) = cosh(a)", x=(-9, 9), params={"a": 0})


def test_a_sweep_is_an_array_and_a_frame(square):
    sweep = square.sweep("a", [-1, 1, 4])
    assert (sweep.values.tolist(), sweep.counts.tolist()) == ([-1, 1, 4], [0, 2, 2])
    np.testing.assert_equal(sweep.points[:, :, 0], [[np.nan, np.nan], [-1, 1], [-2, 2]])
    assert sweep.to_frame().to_dict("list") == {"a": [1, 1, 4, 4], "x": [-1, 1, -2, 2]}
    assert sweep[2].to_frame().to_dict("list") == {"x": [-2, 2]}
    assert sweep[:1].to_frame().shape == (0, 2)


def test_an_incomplete_sweep_gives_only_what_is_asked_for_as_proved(touching):
    sweep = touching.sweep("a", [1, 0])
    for ask in [lambda: sweep.points, lambda: sweep.counts, sweep.to_frame]:
        with pytest.raises(allroots.IncompleteError, match="for a = 0"):
            ask()
    assert sweep.proved.counts.tolist() == [2, 0]


def drawn(ax):
    return {line.get_label(): line.get_xydata() for line in ax.lines}


def test_an_answer_is_drawn_in_the_coordinates_of_the_axes():
    answer, ax = allroots.solve("x^2 + y^2 = 1; y = 2*x", x=(-2, 2), y=(-3, 3)), Figure().subplots()
    assert answer.plot(("y", "x"), ax=ax) is ax
    assert (ax.get_xlabel(), ax.get_xlim()) == ("y", (-3, 3))
    np.testing.assert_allclose(drawn(ax)["proved root"], answer.points[:, ::-1])
    y, x = drawn(ax)["equation 2"].T
    np.testing.assert_allclose(y, 2 * x, atol=1e-3)


def test_a_sweep_is_drawn_with_what_is_undecided(touching):
    ax = touching.sweep("a", [0, 4]).plot(ax=Figure().subplots())
    np.testing.assert_allclose(drawn(ax)["proved root"], [[4, 2**0.5 - 4], [4, 2**0.5 + 4]])
    np.testing.assert_allclose(drawn(ax)["undecided"], [[0, 2**0.5]], atol=1e-6)


def test_a_bar_is_shown_on_request_and_wiped(endless, square, capsys, monkeypatch):
    monkeypatch.setattr(_bar, "DELAY", 0)
    square.sweep("a", [1, 4])
    assert capsys.readouterr().err == ""
    square.sweep("a", [1, 4], progress=True)
    shown = capsys.readouterr().err
    assert "1 of 2 values solved, roots so far: 2" in shown
    assert shown.endswith(" \r")


def test_a_terminal_gets_a_bar_unless_it_is_declined(square, capsys, monkeypatch):
    monkeypatch.setattr(_bar, "DELAY", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    square.sweep("a", [1], progress=False)
    assert capsys.readouterr().err == ""
    square.sweep("a", [1])
    assert "[====" in capsys.readouterr().err


def test_a_checkpoint_is_made_and_then_resumed(tmp_path):
    path = tmp_path / "sine.checkpoint"
    assert not allroots.solve(np.sin, (1, 100), max_roots=20, checkpoint=path).is_complete
    assert len(allroots.Solver(np.sin, (1, 100)).solve(checkpoint=str(path))) == 31
    with pytest.raises(allroots.InputError, match="another system"):
        allroots.solve(np.cos, (1, 100), checkpoint=path)


def test_messages_name_keywords(endless):
    assert "raise `max_roots`" in str(allroots.solve(np.sin, (1, 100), max_roots=2))
    stopped = str(endless.solve(timeout=0.2))
    assert "raise `timeout`" in stopped
    assert " --" not in stopped


def test_an_equation_of_matrices_is_one_for_each_entry():
    x, y = sp.symbols("x y")
    equation = sp.Eq(sp.Matrix([x * y, x - y]), sp.Matrix([6, 1]))
    assert allroots.solve(equation, x=(0, 9), y=(0, 9)).points.tolist() == [[3, 2]]
    unknown = sp.MatrixSymbol("X", 2, 2)
    answer = allroots.solve(sp.Eq(unknown**2, sp.Matrix([[4, 1], [0, 9]])), {unknown: (-4, 4)})
    assert answer.points[-1].tolist() == pytest.approx([2, 0.2, 0, 3])
    assert len(answer) == 4


#: It takes far longer to compile than to read.
LARGE = "var x[1..150] in [0, 1]; for i in 1..150: x[i] = sum(j in 1..150, sin(i*x[j] + j))"


def test_a_limit_ends_a_compilation():
    answer = allroots.solve(LARGE, timeout=0, kernels="jit")
    assert (answer.limit, answer.stats.compile_seconds) == ("timeout", 0)
    assert answer.pending.tolist() == [[[0, 1]] * 150]


def test_ctrl_c_ends_a_compilation():
    class Interrupter(threading.Event):
        def is_set(self):
            if super().is_set():
                os.kill(os.getpid(), signal.SIGINT)
            self.set()
            return False

    with pytest.raises(KeyboardInterrupt) as caught:
        allroots.solve(LARGE, cancel=Interrupter(), kernels="jit")
    answer = caught.value.answer
    assert (answer.limit, answer.stats.compile_seconds) == ("cancelled", 0)


def run(notebook):
    nbclient.NotebookClient(notebook, timeout=600, kernel_name="python3").execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_notebook_runs_and_shows_its_pictures(checkout):
    notebook = nbformat.read(checkout / "examples/tour.ipynb", as_version=4)
    # Its last output shows that a bar was drawn, and then wiped.
    bar = "allroots._bar.DELAY = 0\nsolver.sweep('load', [1]);"
    notebook.cells.append(nbformat.v4.new_code_cell(bar))
    forms = [output.get("data", {}) for output in run(notebook)]
    assert any("<svg" in it.get("text/html", "") for it in forms)
    assert any("image/png" in it for it in forms)
    assert forms[-1] == {"text/html": "", "text/plain": ""}


def test_a_frame_is_not_read_as_its_labels(square):
    with pytest.raises(TypeError, match="one column"):
        square.sweep("a", pd.DataFrame([[1], [4]]))
    with pytest.raises(allroots.InputError, match="is not a range"):
        allroots.solve(lambda x: x - 2, pd.DataFrame([[-3, 3], [-3, 3]]))


def test_a_solver_writes_a_proof(square, tmp_path):
    path = tmp_path / "proof"
    assert "no other root" in square.solve(a=4, proof=path).verify(path)


def test_an_empty_sweep_has_its_columns():
    sweep = allroots.Solver("x = a", x=(0, 1), params={"a": 0}).sweep("a", [])
    assert list(sweep.to_frame().columns) == ["a", "x"]
    assert sweep.points.shape == (0, 0, 1)
