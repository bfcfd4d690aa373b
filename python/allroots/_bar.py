"""The progress bar of long work, in a terminal or a notebook."""

from __future__ import annotations

import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from ._search import Progress

#: Shorter work shows no bar, and a bar is drawn no more often than this. Both are in seconds.
DELAY = 1.0
_INTERVAL = 0.1
_WIDTH = 20


class Bar:
    """Shows the progress of one search, or of the searches of a sweep."""

    def __init__(self, cases: int | None) -> None:
        self._cases = cases
        self._done = self._roots = 0
        self._start = time.monotonic()
        self._next = self._start + DELAY
        self._screen = _Notebook() if _is_in_notebook() else _Terminal()

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic()
        if now < self._next:
            return
        self._next = now + _INTERVAL
        share = (self._done + progress.settled) / self._cases if self._cases else 0
        if self._cases == 1:
            done = f"{share:.1%} of the domain settled"
        else:
            done = f"{self._done} of {self._cases or 'the'} values solved"
        roots = self._roots + progress.roots
        self._screen.show(share, f"{now - self._start:.0f}s, {done}, roots so far: {roots}")

    def finish_case(self, roots: int) -> None:
        self._done += 1
        self._roots += roots
        self(Progress(0, 0, 0))

    def wipe(self) -> None:
        self._screen.wipe()


@contextmanager
def watching(
    progress: Callable[[Progress], object] | bool | None, cases: int | None = 1
) -> Iterator[Callable[[Progress], object] | None]:
    """The function to which progress is reported: the caller's, a bar, or none."""
    if callable(progress):
        yield progress
    elif progress or (progress is None and _is_watched()):
        bar = Bar(cases)
        try:
            yield bar
        finally:
            bar.wipe()
    else:
        yield None


def _is_watched() -> bool:
    """Whether a person is likely to be waiting. The bars of several workers would collide."""
    processes = sys.modules.get("multiprocessing")
    is_worker = processes is not None and processes.parent_process() is not None
    if is_worker or threading.current_thread() is not threading.main_thread():
        return False
    return _is_in_notebook() or (hasattr(sys.stderr, "isatty") and sys.stderr.isatty())


def _is_in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class _Terminal:
    def __init__(self) -> None:
        self._length = 0

    def show(self, share: float, text: str) -> None:
        line = f"[{'=' * round(share * _WIDTH):{_WIDTH}}] {text}"
        line = line[: shutil.get_terminal_size().columns - 1]
        print(f"\r{line:{self._length}}", end="", file=sys.stderr, flush=True)
        self._length = len(line)

    def wipe(self) -> None:
        if self._length:
            print(f"\r{'':{self._length}}\r", end="", file=sys.stderr, flush=True)


class _Notebook:
    def __init__(self) -> None:
        self._output: Any = None

    def show(self, share: float, text: str) -> None:
        html = f'<progress value="{share:.4f}"></progress> {text}'
        forms = {"text/html": html, "text/plain": text}
        if self._output is None:
            display = sys.modules["IPython.display"].display
            self._output = display(forms, raw=True, display_id=True)
        else:
            self._output.update(forms, raw=True)

    def wipe(self) -> None:
        if self._output is not None:
            self._output.update({"text/html": "", "text/plain": ""}, raw=True)
