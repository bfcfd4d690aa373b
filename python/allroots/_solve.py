"""One call for one system."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping

from ._answer import Answer, announced
from ._bar import watching
from ._names import Name
from ._numbers import Value
from ._search import Flag, Options, Progress, refuse_ranges
from ._solver import Solver, is_choice
from ._source import Range, System


def solve(
    system: System,
    /,
    domain: Mapping[Name, Range] | Range | None = None,
    *,
    params: Mapping[Name, Value] | None = None,
    timeout: float | None = None,
    threads: int | None = None,
    max_roots: int | None = None,
    min_width: float | None = None,
    digits: int | None = None,
    progress: Callable[[Progress], object] | bool | None = None,
    cancel: Flag | None = None,
    **variables: Range,
) -> Answer:
    """Finds and proves every root of a system.

    >>> solve(lambda x, a: x**2 - a, (0, 9), args=(6.25,)).points
    array([[2.5]])
    >>> solve("x^2 = a", x=(0, 9), params={"a": 6.25}).points
    array([[2.5]])

    Args:
        system: A function whose values are to be zero, text, a file's path, a SymPy expression or
            relation, or a list of texts and SymPy objects. An inequality is a side condition,
            and so is a condition that a function returns.
        domain: Each variable's range `(lower, upper)`, or `ANGLE`, by its name or SymPy symbol.
            For a function also one range, a list of them, or a `scipy.optimize.Bounds`.
        params: Each parameter's value. They are declared too, unless the system declares its own.
        timeout: The seconds after which to stop, with an incomplete answer.
        threads: How many to search on. By default, one for each core.
        max_roots: The number of roots at which to stop. By default, 100,000.
        min_width: No side narrower than this is bisected.
        digits: Refines each root to so many proved significant digits, in `Root.digits`.
        progress: Is called with a `Progress` about ten times a second. By default, long work shows
            a bar in a terminal or a notebook; with True it does anywhere, and with False nowhere.
        cancel: A `threading.Event` that stops the search, with an incomplete answer.
        variables: More of the domain, as `x=(0, 1)`, and more options. Each of those is a
            variable if it is given a range, or for `args`, if the system has that name.

            - args: Further arguments of a function, as in SciPy.
            - checkpoint: A file in which the search is saved, and from which it is resumed.
            - proof: A file for a proof that there is no other root, for `Answer.verify`.
            - presolve: False keeps a long search from rewriting the system.
            - complex: True for the complex roots. A range with complex ends is a rectangle.
            - kernels: "jit" for machine code, "interpreter", or "auto": the first that works.

    Raises:
        InputError: The system or an option is not valid.
        KeyboardInterrupt: On Ctrl-C. Its attribute `answer` has what was found until then.
    """
    start = time.monotonic()
    checkpoint = variables.pop("checkpoint") if is_choice(variables, "checkpoint") else None
    proof = variables.pop("proof") if is_choice(variables, "proof") else None
    limits = Options(timeout=timeout, threads=threads, max_roots=max_roots, min_width=min_width)
    refuse_ranges({**limits, "digits": digits, "progress": progress, "cancel": cancel})
    # The search waits for the compiler, so that its limits hold for that too.
    solver = Solver.__new__(Solver)
    solver._read(system, domain, params, variables)
    if isinstance(timeout, int | float) and timeout > 0:
        limits["timeout"] = max(0, timeout - (time.monotonic() - start))
    with watching(progress) as report:
        options = limits | Options(progress=report, cancel=cancel)
        answer = solver._search({}, options, digits, checkpoint)
    announced(answer)
    return answer if proof is None else answer.write_proof(proof)
