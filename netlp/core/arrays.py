"""Names for the kinds of array in use, and the choice between 64 bits and Python integers."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Positions: TypeAlias = NDArray[Any]
"""Places in the order of the nodes or of the arcs, counted from 0."""
Mask: TypeAlias = NDArray[np.bool_]

LARGEST_INT64 = 2**63 - 1
LARGEST_EXACT_FLOAT = 2**53


def integers_up_to(bound: int) -> type:
    """The dtype for a computation in which no number passes `bound`: int64, or else Python integers."""
    return np.int64 if bound <= LARGEST_INT64 else object


def frozen(array: Array) -> Array:
    """The array, made read-only."""
    array.flags.writeable = False
    return array


def first_true(mask: Mask) -> int | None:
    """The first position at which the mask holds, if any."""
    return int(mask.argmax()) if mask.any() else None


def mask_of(positions: Positions, size: int) -> Mask:
    """A mask that holds at the given positions."""
    mask = np.zeros(size, dtype=bool)
    mask[positions] = True
    return mask
