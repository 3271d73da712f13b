"""Breadth-first search, in O(n + m)."""

from typing import NamedTuple

import numpy as np

from netlp.core.arrays import Mask, Positions
from netlp.core.compilation import Kernel
from netlp.graph.adjacency import group_by

UNREACHED = -2
START = -1


class SearchTree(NamedTuple):
    tail: Positions
    reached_by: Positions
    """For each node the arc that reached it, or START, or UNREACHED."""

    @property
    def reached(self) -> Mask:
        return np.not_equal(self.reached_by, UNREACHED)

    def path_to(self, node: int) -> Positions:
        """The arcs of a shortest path from a start to a node that was reached."""
        arcs = []
        while (arc := int(self.reached_by[node])) != START:
            arcs.append(arc)
            node = self.tail[arc]
        return np.array(arcs[::-1], dtype=np.int64)


def search(node_count: int, tail: Positions, head: Positions, starts: Positions | list[int]) -> SearchTree:
    """Follow arcs from the distinct nodes `starts` as far as they lead.

    >>> search(4, np.array([0, 1, 3]), np.array([1, 2, 2]), [0]).path_to(2)
    array([0, 1])
    """
    first, arcs = group_by(tail, node_count)
    reached_by = np.full(node_count, UNREACHED, dtype=np.int64)
    reached_by[starts] = START
    queue = np.empty(node_count, dtype=np.int64)
    queue[: len(starts)] = starts
    _spread.for_work(node_count + len(tail))(first, arcs, head[arcs].astype(np.uint32), reached_by, queue, len(starts))
    return SearchTree(tail, reached_by)


def residual_reach(
    node_count: int,
    tail: Positions,
    head: Positions,
    forward: Mask,
    backward: Mask,
    starts: Positions | list[int],
) -> Mask:
    """The nodes that `starts` reach along the arcs marked `forward` and against those marked `backward`."""
    along, against = np.flatnonzero(forward), np.flatnonzero(backward)
    origins = np.concatenate([tail[along], head[against]])
    targets = np.concatenate([head[along], tail[against]])
    return search(node_count, origins, targets, starts).reached


@Kernel
def _spread(
    first: Positions, arcs: Positions, target: Positions, reached_by: Positions, queue: Positions, queued: int
) -> None:
    scanned = 0
    while scanned < queued:
        node = queue[scanned]
        scanned += 1
        for place in range(first[node], first[node + 1]):
            if reached_by[target[place]] == UNREACHED:
                reached_by[target[place]] = arcs[place]
                queue[queued] = target[place]
                queued += 1
