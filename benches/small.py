"""Two small compiled solves beside SciPy's, which find one root and prove nothing.

Run `python benches/small.py` with a release build of the package, and SciPy.
"""

import timeit
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq, fsolve

import allroots

CALLS, ROUNDS = 1000, 30


def compare(name: str, *calls: Callable[[], object]) -> None:
    """Prints the best time of each call. They take turns, so that all see the same machine."""
    rounds = [[timeit.timeit(call, number=CALLS) for call in calls] for _ in range(ROUNDS)]
    theirs, solved, read = np.min(rounds, axis=0) / CALLS * 1e6
    print(f"{name}: SciPy {theirs:.1f} µs, allroots {solved:.1f} µs, with `points` {read:.1f} µs")


def kepler(anomaly: float, mean: float, e: float) -> float:
    return anomaly - e * np.sin(anomaly) - mean


def two_links(q: list[float], x: float, y: float) -> list[float]:
    return [
        np.cos(q[0]) + 0.8 * np.cos(q[0] + q[1]) - x,
        np.sin(q[0]) + 0.8 * np.sin(q[0] + q[1]) - y,
    ]


orbit = allroots.Solver(kepler, anomaly=(0, "2*pi"), params={"mean": 0, "e": 0})
compare(
    "Kepler's equation",
    lambda: brentq(kepler, 0, 2 * np.pi, args=(1.0, 0.3)),
    lambda: orbit.solve(mean=1.0, e=0.3),
    lambda: orbit.solve(mean=1.0, e=0.3).points,
)
arm = allroots.Solver(two_links, [allroots.ANGLE] * 2, params={"x": 0, "y": 0})
compare(
    "A two-link arm",
    lambda: fsolve(two_links, [0.1, 1.0], args=(0.9, 0.7)),
    lambda: arm.solve(x=0.9, y=0.7),
    lambda: arm.solve(x=0.9, y=0.7).points,
)
