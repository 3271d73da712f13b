"""The benchmark problems as bare arrays, from which every contender starts."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

import netlp
from netlp.core.arrays import Array

_NONE = np.zeros(0, dtype=np.int64)


class Instance(NamedTuple):
    """Nodes count from 0. A maximum flow runs from the first to the last; an assignment's set R is the first half."""

    kind: str
    nodes: int
    tail: Array = _NONE
    head: Array = _NONE
    cost: Array = _NONE
    """For the kind `matrix`, a square array."""
    capacity: Array = _NONE
    supply: Array = _NONE

    @property
    def arcs(self) -> int:
        return len(self.tail) or self.cost.size

    def problem(self) -> netlp.Problem:
        nodes = range(self.nodes)
        if self.kind == "mincost":
            return netlp.MinCostFlow(self.tail, self.head, self.cost, self.capacity, supply=self.supply, nodes=nodes)
        if self.kind == "maxflow":
            return netlp.MaxFlow(self.tail, self.head, self.capacity, 0, self.nodes - 1, nodes=nodes)
        if self.kind == "matrix":
            return netlp.Assignment.from_matrix(self.cost)
        form, cost = ("cardinality", 1) if self.kind == "matching" else ("min", self.cost)
        return netlp.Assignment(self.tail, self.head, cost, form, left=nodes[: self.nodes // 2], nodes=nodes)


def _generated(problem: Any) -> Instance:
    names = [name for name in ("cost", "capacity", "supply") if hasattr(problem, name)]
    columns = {name: np.array(getattr(problem, name), dtype=np.int64) for name in names}
    tail, head = np.array(problem.network.tail), np.array(problem.network.head)
    return Instance(problem.kind, len(problem.nodes), tail, head, **columns)


def _draw(least: int, most: int, count: Any, seed: int) -> Array:
    return np.random.default_rng(seed).integers(least, most + 1, count)


def netgen(nodes: int) -> Instance:
    ends = round(nodes**0.5)
    return _generated(
        netlp.generators.netgen(
            nodes=nodes, arcs=8 * nodes, sources=ends, sinks=ends, supply=1000 * ends, max_cost=10_000
        )
    )


def grid(width: int) -> Instance:
    ranges: dict[str, Any] = {"min_cost": 1, "max_cost": 10_000, "min_capacity": 1, "max_capacity": 1000}
    ends = {"sources": width, "sinks": width, "supply": 1000 * width}
    return _generated(netlp.generators.gridgen(nodes=width**2 + 1, width=width, degree=4, **ranges, **ends))


def rmfgen(a: int, b: int) -> Instance:
    return _generated(netlp.generators.rmfgen(a=a, b=b, c1=1, c2=10_000))


def _lattice(width: int, kept: float = 1) -> tuple[Array, Array]:
    """Both ways between neighbours. Some links between rows may be missing, but never so many that it falls apart."""
    node = np.arange(width**2).reshape(width, width)
    down = np.random.default_rng(1).random((width - 1, width)) < kept
    down[:, 0] = True
    one, other = np.append(node[:, :-1], node[:-1][down]), np.append(node[:, 1:], node[1:][down])
    return np.append(one, other), np.append(other, one)


def _supplies(nodes: int, ends: int, amount: int) -> Array:
    supply = np.zeros(nodes, dtype=np.int64)
    supply[np.random.default_rng(2).choice(nodes, 2 * ends, replace=False)] = np.repeat([amount, -amount], ends)
    return supply


def transportation(side: int = 600) -> Instance:
    tail, head, supply = np.repeat(np.arange(side), side), side + np.tile(np.arange(side), side), _draw(1, 200, side, 3)
    cost, capacity = _draw(1, 1000, side**2, 4), np.full(side**2, 200)
    return Instance("mincost", 2 * side, tail, head, cost, capacity, np.append(supply, -supply[::-1]))


def circulation(nodes: int = 10_000) -> Instance:
    tail = _draw(0, nodes - 1, 10 * nodes, 5)
    head = (tail + _draw(1, nodes - 1, len(tail), 6)) % nodes
    cost, capacity = _draw(-50, 100, len(tail), 7), _draw(1, 100, len(tail), 8)
    return Instance("mincost", nodes, tail, head, cost, capacity, np.zeros(nodes, dtype=np.int64))


def roads(width: int = 300) -> Instance:
    tail, head = _lattice(width, kept=0.4)
    length, lanes = np.tile(_draw(50, 2000, len(tail) // 2, 9), 2), np.tile(_draw(2, 5, len(tail) // 2, 10), 2)
    return Instance("mincost", width**2, tail, head, length, 40 * lanes, _supplies(width**2, 60, 25))


def long_path(kind: str, nodes: int) -> Instance:
    """Each node leads to the next three."""
    tail = np.repeat(np.arange(nodes - 1), 3)
    head = np.minimum(tail + np.tile([1, 2, 3], nodes - 1), nodes - 1)
    supply = np.concatenate([[50], np.zeros(nodes - 2, dtype=np.int64), [-50]])
    return Instance(kind, nodes, tail, head, _draw(1, 100, len(tail), 11), _draw(20, 100, len(tail), 12), supply)


def unit_capacities(kind: str, nodes: int) -> Instance:
    """Eight random arcs from each node, and a ring. For a maximum flow, the terminals have many more."""
    every = np.arange(nodes)
    tail = np.concatenate([np.repeat(every, 8), every])
    head = (tail + np.append(_draw(1, nodes - 1, 8 * nodes, 13), np.ones(nodes, dtype=np.int64))) % nodes
    if kind == "maxflow":
        fed, drained = _draw(1, nodes - 2, (2, nodes // 2), 14)
        tail, head = np.concatenate([tail, 0 * fed, drained]), np.concatenate([head, fed, 0 * fed + nodes - 1])
    ones = np.ones(len(tail), dtype=np.int64)
    return Instance(kind, nodes, tail, head, _draw(1, 1000, len(tail), 15), ones, _supplies(nodes, nodes // 20, 1))


def overloaded() -> Instance:
    instance = netgen(2**14)
    return instance._replace(supply=5 * instance.supply)


def image(width: int = 400) -> Instance:
    """Segmentation: each pixel is tied to its neighbours, and by its brightness to the source or the sink."""
    rows, columns = np.indices((width, width)) / 25
    brightness = (40 * np.sin(rows) * np.cos(columns)).astype(np.int64).ravel() + _draw(-60, 60, width**2, 16)
    tail, head = _lattice(width)
    pixel, sink = 1 + np.arange(width**2), width**2 + 1
    capacity = np.append(np.maximum(60 - np.abs(brightness[tail] - brightness[head]) // 2, 1), np.abs(brightness))
    tail, head = (
        np.append(1 + tail, np.where(brightness > 0, 0, pixel)),
        np.append(1 + head, np.where(brightness > 0, pixel, sink)),
    )
    return Instance("maxflow", sink + 1, tail, head, capacity=capacity)


def sparse_assignment(size: int = 20_000, degree: int = 17) -> Instance:
    return _generated(netlp.generators.assignment(size=size, arcs=degree * size, max_cost=10_000))


def crowded_assignment() -> Instance:
    """No arc reaches the last node, and a hundred of the others have only one neighbour."""
    instance = sparse_assignment()
    kept = (instance.head < instance.nodes - 1) & ((instance.tail >= 100) | (np.diff(instance.tail, prepend=-1) != 0))
    return instance._replace(tail=instance.tail[kept], head=instance.head[kept], cost=instance.cost[kept])


def matching(size: int = 200_000) -> Instance:
    tail, head = np.divmod(np.unique(_draw(0, size**2 - 1, 4 * size, 17)), size)
    return Instance("matching", 2 * size, tail, size + head)


def complete(size: int = 1000) -> Instance:
    return Instance("matrix", 2 * size, cost=_draw(1, 10_000, (size, size), 18))


def geometric(size: int = 1000) -> Instance:
    here, there = np.random.default_rng(19).random((2, size, 2))
    return Instance("matrix", 2 * size, cost=np.linalg.norm(here[:, None] - there, axis=2))


FAMILIES: dict[str, Callable[[], Instance]] = {
    "NETGEN, 16,384 nodes": lambda: netgen(2**14),
    "NETGEN, 131,072 nodes": lambda: netgen(2**17),
    "grid 256 x 256": lambda: grid(256),
    "transportation 600 x 600": transportation,
    "negative-cost circulation": circulation,
    "road-like grid": roads,
    "long path, minimum cost": lambda: long_path("mincost", 30_000),
    "unit capacities, minimum cost": lambda: unit_capacities("mincost", 30_000),
    "infeasible NETGEN": overloaded,
    "RMFGEN a=16 b=256": lambda: rmfgen(16, 256),
    "RMFGEN a=64 b=16": lambda: rmfgen(64, 16),
    "image-like grid": image,
    "long path, maximum flow": lambda: long_path("maxflow", 100_000),
    "unit capacities, maximum flow": lambda: unit_capacities("maxflow", 100_000),
    "assignment, 20,000 a side": sparse_assignment,
    "assignment 1000 x 1000": complete,
    "geometric assignment, floats": geometric,
    "infeasible assignment": crowded_assignment,
    "largest matching": matching,
}
