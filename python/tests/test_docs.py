"""Every Python example in the manuals and the docstrings runs, and prints what it shows."""

import doctest
import re
import shutil

import allroots

FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def test_the_manuals_examples_run(checkout, tmp_path, monkeypatch):
    shutil.copytree(checkout / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=FLAGS)
    for page in [
        *checkout.glob("*.md"),
        *checkout.glob("docs/*.md"),
        checkout / "python/README.md",
    ]:
        names = {}
        for block in re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
            if block.startswith(">>>"):
                session = doctest.DocTestParser().get_doctest(block, {}, page.name, str(page), 0)
                session.globs = names
                runner.run(session, clear_globs=False)
            else:
                exec(block, names)
    assert runner.failures == 0 < runner.tries


def test_the_docstrings_examples_run():
    runner = doctest.DocTestRunner(optionflags=FLAGS)
    for test in doctest.DocTestFinder().find(allroots, module=False, globs=vars(allroots)):
        runner.run(test)
    assert runner.failures == 0 < runner.tries
