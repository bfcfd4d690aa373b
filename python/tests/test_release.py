"""What was written against release 0.1.0, and what it stored. Never change `release/`."""

import pickle
import runpy


def test_a_script_of_the_release_runs(checkout, monkeypatch):
    monkeypatch.chdir(checkout)
    script = runpy.run_path("python/tests/release/script.py")
    script["use"](**script["made"]())


def test_pickles_of_the_release_load_and_work(checkout):
    folder = checkout / "python/tests/release"
    objects = pickle.loads((folder / "objects.pickle").read_bytes())
    runpy.run_path(str(folder / "script.py"))["use"](**objects)
    assert objects["answer"].warnings == ()
