"""Complex numbers, which the solver knows as their real and imaginary parts."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from typing import Any, TypeGuard

from ._arrays import Array


def is_complex(number: object) -> TypeGuard[complex]:
    return isinstance(number, numbers.Complex) and not isinstance(number, numbers.Real)


def whole_names(parts: Sequence[str]) -> tuple[str, ...] | None:
    """`z` for each `re(z)` and `im(z)`, if all the names are such pairs."""
    if not (parts and parts[0].startswith("re(")):
        return None
    names = tuple(name[3:-1] for name in parts[::2])
    expected = [f"{part}({name})" for name in names for part in ("re", "im")]
    return names if expected == list(parts) else None


def joined(parts: Array, axis: int = 0) -> Any:
    """A complex array from one in which real and imaginary parts alternate along `axis`."""
    import numpy as np

    real, imaginary = (parts.take(range(k, parts.shape[axis], 2), axis) for k in (0, 1))
    # Multiplying by 1j would turn an infinite part into a NaN.
    result = real.astype(np.complex128)
    result.imag = imaginary
    return result
