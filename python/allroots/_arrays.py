"""NumPy arrays. NumPy is imported on first use, so that the command starts without it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[np.float64]"
Counts: TypeAlias = "NDArray[np.int_]"


def array(values: Any, *shape: int, dtype: type = float) -> Array:
    """A new array of doubles, in `shape` if one is given. The strings of JSON's infinities pass."""
    import numpy as np

    result: Array = np.array(values, dtype=dtype)
    return result.reshape(shape) if shape else result


def frame(rows: Array, columns: Sequence[str]) -> Any:
    """A pandas DataFrame."""
    try:
        import pandas
    except ImportError as error:
        raise ImportError("a DataFrame needs pandas: run `pip install pandas`") from error
    return pandas.DataFrame(rows, columns=list(columns))
