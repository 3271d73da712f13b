"""Components and orders as users get them."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from netlp.core.arrays import Array, Positions, mask_of
from netlp.graph.adjacency import group_by
from netlp.graph.order import find_cycle, order_nodes


@dataclass(frozen=True)
class Components:
    """A partition of the vertices. Components are numbered from 1."""

    number: dict[int, int]
    """For each vertex, the number of its component."""
    members: list[list[int]]
    """The vertices of the first component, of the second, and so on."""

    @staticmethod
    def of(component: Positions) -> "Components":
        first, grouped = group_by(component, int(component.max(initial=-1)) + 1)
        vertices = (grouped + 1).tolist()
        members = [vertices[start:stop] for start, stop in pairwise(first.tolist())]
        return Components(dict(enumerate((component + 1).tolist(), 1)), members)

    def __len__(self) -> int:
        return len(self.members)


class TopologicalOrder(NamedTuple):
    order: list[Any]
    """Vertices, each after all that have an arc to it."""
    unordered: list[Any]
    """The vertices that could not be ordered: those on a cycle, and those that a cycle leads to."""
    cycle: list[Any]
    """The vertices of one cycle, if there is any. Each has an arc to the next, and the last to the first."""


def topological_order(labels: Array, tail: Positions, head: Positions) -> TopologicalOrder:
    order = order_nodes(len(labels), tail, head)
    unordered = cycle = np.flatnonzero(~mask_of(order, len(labels)))
    if len(unordered):
        cycle = tail[find_cycle(len(labels), tail, head, order)]
        cycle = np.roll(cycle, -cycle.argmin())
    return TopologicalOrder(*(labels[nodes].tolist() for nodes in (order, unordered, cycle)))
