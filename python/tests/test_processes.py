"""Pickles, processes, threads and signals."""

import copy
import multiprocessing
import pickle
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

import allroots

#: A search that was not stopped as it should be ends at this limit, and its test fails.
BACKSTOP = 120


def repickled(value):
    return pickle.loads(pickle.dumps(value))


@pytest.fixture
def square():
    return allroots.Solver("x^2 = a", x=(0, 99), params={"a": 4})


def test_an_answer_is_the_same_after_a_pickle():
    text = "tan(x - sqrt(a)) = x - sqrt(a)"
    answer = allroots.solve(text, x=(0, 6), params={"a": 2}, progress=lambda _: None)
    for twin in (repickled(repickled(answer)), copy.deepcopy(answer)):
        assert np.array_equal(twin.proved.boxes, answer.proved.boxes)
        assert (twin.status, str(twin), twin.plot()) == ("undecided", str(answer), answer.plot())
        assert twin.verify() == answer.verify()


def test_a_pickled_solver_needs_no_file_and_keeps_its_parameters(tmp_path):
    path = tmp_path / "square.eqs"
    path.write_text("var x in [0, 9]; param a = 4; x^2 = a")
    saved = pickle.dumps(allroots.Solver(path, params={"a": 9}))
    path.unlink()
    assert pickle.loads(saved).solve().points.tolist() == [[3]]


def test_errors_survive_a_pickle():
    with pytest.raises(allroots.InputError) as wrong:
        allroots.solve("x = y", x=(0, 1))
    twin = repickled(wrong.value)
    assert (str(twin), twin.line, twin.column) == (str(wrong.value), 1, 5)
    with pytest.raises(allroots.IncompleteError) as partial:
        len(allroots.solve("cosh(x - sqrt(0.5)) = 1", x=(-1, 1)))
    assert repickled(partial.value).answer.status == "undecided"


def test_a_solver_can_be_sent_to_other_processes(square):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        answers = pool.map(square.solve, [{"a": k * k} for k in range(1, 5)])
        assert [answer[0]["x"] for answer in answers] == [1, 2, 3, 4]


def test_one_solver_serves_many_threads(square):
    with ThreadPoolExecutor(8) as pool:
        roots = pool.map(lambda k: square.solve(a=k * k)[0]["x"], range(1, 90))
        assert list(roots) == pytest.approx(range(1, 90))


def test_another_thread_runs_during_a_search_and_can_cancel_it(endless):
    running, cancel = threading.Event(), threading.Event()
    with ThreadPoolExecutor(1) as pool:
        search = pool.submit(
            endless.solve, progress=lambda _: running.set(), cancel=cancel, timeout=BACKSTOP
        )
        assert running.wait(BACKSTOP)
        cancel.set()
        assert search.result().limit == "cancelled"


@pytest.mark.parametrize("digits", [None, 20])
def test_ctrl_c_raises_keyboard_interrupt_with_the_answer_so_far(endless, digits):
    running = threading.Event()

    def interrupt():
        running.wait(BACKSTOP)
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        endless.solve(progress=lambda _: running.set(), timeout=BACKSTOP, digits=digits)
    assert caught.value.answer.limit == "cancelled"
    assert len(caught.value.answer.pending) > 0


def test_an_exception_in_the_observer_stops_the_search(endless):
    def observer(progress):
        raise RuntimeError(progress)

    with pytest.raises(RuntimeError) as caught:
        endless.solve(progress=observer, timeout=BACKSTOP)
    assert 0 < caught.value.args[0].boxes <= caught.value.answer.stats.boxes


def test_a_sweep_that_is_out_of_time_leaves_the_other_cases_pending(square):
    assert [it.limit for it in square.sweep("a", [1, 4], timeout=0)] == ["timeout"] * 2


def test_a_search_that_is_cancelled_beforehand_does_not_start(square):
    cancel = threading.Event()
    cancel.set()
    assert [it.limit for it in square.sweep("a", [1, 4], cancel=cancel)] == ["cancelled"] * 2


def test_a_sweep_that_is_out_of_time_makes_its_pending_answers_only_when_asked(square):
    sweep = repickled(square.sweep("a", [1, 4, "no number", 9], timeout=0))
    assert "4 INCOMPLETE" in repr(sweep)
    assert (sweep[-1].limit, sweep[-1].parameters) == ("timeout", {"a": 9})
