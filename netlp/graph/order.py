"""Topological order by peeling off nodes with no incoming arc, in O(n + m) (Kahn, 1962)."""

import numpy as np

from netlp.core.arrays import Positions, mask_of
from netlp.core.compilation import Kernel
from netlp.graph.adjacency import group_by


def order_nodes(node_count: int, tail: Positions, head: Positions) -> Positions:
    """Nodes in an order in which every arc leads forward. Those on or behind a cycle are left out.

    >>> order_nodes(3, np.array([2, 1]), np.array([1, 0]))
    array([2, 1, 0])
    """
    if (tail < head).all():
        return np.arange(node_count)
    first, arcs = group_by(tail, node_count)
    waiting_for = np.bincount(head, minlength=node_count)
    order = np.empty(node_count, dtype=np.int64)
    count = _peel.for_work(node_count + len(tail))(first, head[arcs].astype(np.uint32), waiting_for, order)
    return order[:count]


def find_cycle(node_count: int, tail: Positions, head: Positions, order: Positions) -> Positions:
    """The arcs of one cycle, in order, among the nodes that `order_nodes` left out."""
    stuck = ~mask_of(order, node_count)
    # Every stuck node has an arc from another, so walking such arcs backwards must come round.
    candidates = np.flatnonzero(stuck[tail])
    arc_into = np.zeros(node_count, dtype=np.int64)
    arc_into[head[candidates]] = candidates
    before = tail[arc_into].tolist()
    visited: dict[int, int] = {}
    node = int(stuck.argmax())
    while node not in visited:
        visited[node] = len(visited)
        node = before[node]
    cycle: Positions = arc_into[list(visited)[visited[node] :][::-1]]
    return cycle


@Kernel
def _peel(first: Positions, successor: Positions, waiting_for: Positions, order: Positions) -> int:
    count = 0
    for node in range(len(order)):
        if waiting_for[node] == 0:
            order[count] = node
            count += 1
    done = 0
    while done < count:
        for place in range(first[order[done]], first[order[done] + 1]):
            waiting_for[successor[place]] -= 1
            if waiting_for[successor[place]] == 0:
                order[count] = successor[place]
                count += 1
        done += 1
    return count
