"""The progress bar of long work, in a terminal or a notebook."""

from __future__ import annotations

import shutil
import sys
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from ._search import Progress

#: Shorter work shows no bar, and a bar is drawn no more often than this. Both are in seconds.
DELAY = 1.0
_INTERVAL = 0.1
_WIDTH = 20
_NO_PROGRESS = Progress(0, 0, 0)


class Bar:
    """Shows the progress of one search, or of the searches of a sweep, until its block ends."""

    _done = _roots = 0
    _screen: _Terminal | _Notebook | None = None

    def __init__(self, cases: int | None, is_forced: bool) -> None:
        self._cases = cases
        self._is_forced = is_forced
        self._thread = threading.get_ident()
        self._start = time.monotonic()
        self._next = self._start + DELAY

    def __enter__(self) -> Bar:
        return self

    def __exit__(self, *_: object) -> None:
        if self._screen is not None:
            self._screen.wipe()

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic()
        if now < self._next:
            return
        self._next = now + _INTERVAL
        if self._screen is None:
            if not (self._is_forced or _is_watched(self._thread)):
                return
            self._screen = _Notebook() if _is_in_notebook() else _Terminal()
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
        self(_NO_PROGRESS)


def watching(
    progress: Callable[[Progress], object] | bool | None, cases: int | None = 1
) -> AbstractContextManager[Callable[[Progress], object] | None]:
    """The function to which progress is reported: the caller's, a bar, or none."""
    if callable(progress):
        return nullcontext(progress)
    return Bar(cases, bool(progress)) if progress or progress is None else nullcontext()


def _is_watched(thread: int) -> bool:
    """Whether a person is likely to be waiting. The bars of several workers would collide."""
    processes = sys.modules.get("multiprocessing")
    is_worker = processes is not None and processes.parent_process() is not None
    if is_worker or thread != threading.main_thread().ident:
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
