"""NumPy arrays. NumPy is imported on first use, so that the command starts without it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[np.float64]"


def array(values: Any, *shape: int) -> Array:
    """A new array of doubles, in `shape` if one is given. The strings of JSON's infinities pass."""
    import numpy as np

    result = np.array(values, dtype=np.float64)
    return result.reshape(shape) if shape else result
