"""The arcs at each node, found by a counting sort in O(n + m)."""

from typing import NamedTuple

import numpy as np

from netlp.core.arrays import Positions
from netlp.core.compilation import Kernel


class Adjacency(NamedTuple):
    """The arcs at node i are `arcs[first[i] : first[i + 1]]`, in input order."""

    first: Positions
    arcs: Positions


def group_by(end: Positions, node_count: int) -> Adjacency:
    """Group arcs by one of their ends: by `tail` for outgoing arcs, by `head` for incoming ones.

    >>> group_by(np.array([1, 0, 1]), 2)
    Adjacency(first=array([0, 1, 3]), arcs=array([1, 0, 2]))
    """
    first = np.zeros(node_count + 1, dtype=np.int64)
    np.cumsum(np.bincount(end, minlength=node_count), out=first[1:])
    if (end[:-1] <= end[1:]).all():
        return Adjacency(first, np.arange(len(end)))
    arcs = np.empty(len(end), dtype=np.int64)
    _place_arcs.for_work(len(end))(end.astype(np.uint32), first.copy(), arcs)
    return Adjacency(first, arcs)


@Kernel
def _place_arcs(end: Positions, next_place: Positions, arcs: Positions) -> None:
    for arc in range(len(end)):
        arcs[next_place[end[arc]]] = arc
        next_place[end[arc]] += 1
