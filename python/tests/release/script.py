"""A user's script, written against release 0.1.0. Every later build must run it unchanged.

Run under that release with a path, it made `objects.pickle`.
"""

import pickle
import sys
import threading
from decimal import Decimal
from pathlib import Path

import allroots


def caught(kind, work):
    try:
        work()
    except kind as error:
        return error
    raise AssertionError(f"{kind} was not raised")


def made():
    solver = allroots.Solver("x^2 = a", {"x": (-9, 9)}, params={"a": 4})
    touching = "tan(x - sqrt(2)) = x - sqrt(2)"
    undecided = allroots.solve(touching, x=(0, 6), timeout=600, threads=1, max_roots=9)
    arm = allroots.Arm.from_urdf("examples/arm.urdf", tip="tool", fix={}, degrees=True)
    return {
        "solver": solver,
        "answer": solver.solve(a=2, digits=5, progress=id, cancel=threading.Event()),
        "undecided": undecided,
        "sweep": solver.sweep("a", [-1, 1], threads=1, digits=3),
        "arm": arm,
        "postures": arm.ik(arm.fk([10, 20, 30, 40, 50, 60]), near=[10, 20, 30, 40, 50, 60]),
        "wrong": caught(allroots.InputError, lambda: allroots.solve("x = y", x=(0, 1))),
        "incomplete": caught(allroots.IncompleteError, lambda: undecided.points),
    }


def use(solver, answer, undecided, sweep, arm, postures, wrong, incomplete):
    assert (solver.variables, solver.parameters) == (("x",), ("a",))
    assert solver.solve().points.tolist() == [[-2], [2]]
    assert (answer.status, answer.limit, answer.parameters) == ("complete", None, {"a": 2})
    assert (answer.boxes.shape, answer.pending.shape) == ((2, 1, 2), (0, 1, 2))
    root = answer.roots[1]
    assert root.digits == (Decimal("1.4142"),)
    assert root.as_dict() == {"x": root["x"]} == {"x": answer.proved.column("x")[1]}
    assert root.certificate
    assert not root.on_boundary
    assert answer.stats.boxes > 0
    assert answer.verify()
    assert '"roots"' in answer.to_json()
    assert "<svg" in answer.plot(boxes=True).svg
    assert "2 roots proved" in str(answer)
    assert (len(undecided.proved), undecided.undecided[0].reason) == (1, "singular")
    assert ([len(it) for it in sweep], sweep.parameter, sweep.is_complete) == ([0, 2], "a", True)
    assert "<svg" in sweep.plot().svg
    assert postures.points[0].round(6).tolist() == [10, 20, 30, 40, 50, 60]
    assert len(arm.ik(arm.fk(postures[0]))) == len(postures)
    assert (wrong.line, wrong.column) == (1, 5)
    assert incomplete.answer.status == "undecided"
    assert len(allroots.solve("sin(t) = 0", t=allroots.ANGLE, min_width=1e-9)) == 2


if __name__ == "__main__":
    objects = made()
    use(**objects)
    for path in sys.argv[1:]:
        Path(path).write_bytes(pickle.dumps(objects))
