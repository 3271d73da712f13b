"""The arcs between neighbours in a grid whose nodes are counted row by row."""

import numpy as np

from netlp.core.arrays import Positions


def grid_arcs(nodes: int, width: int, *, two_way: bool) -> tuple[Positions, Positions]:
    """Tails and heads. One way, the first row leads right and the first column down, and the others alternate.

    >>> grid_arcs(4, 2, two_way=False)
    (array([0, 3, 0, 3]), array([1, 2, 2, 1]))
    """
    left, upper = np.flatnonzero(np.arange(1, nodes) % width), np.arange(nodes - width)
    earlier, later = np.concatenate([left, upper]), np.concatenate([left + 1, upper + width])
    if two_way:
        return np.concatenate([earlier, later]), np.concatenate([later, earlier])
    forward = np.concatenate([left // width, upper % width]) % 2 == 0
    return np.where(forward, earlier, later), np.where(forward, later, earlier)
