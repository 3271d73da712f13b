"""Shapes that played no part in tuning the methods or in choosing the defaults. Keep it so."""

import numpy as np

from benchmarks import solving
from benchmarks.shapes import Instance


def time_expanded(places: int = 400, periods: int = 100) -> Instance:
    """Goods made in the first period wait or travel, and are wanted in the last."""
    random, node = np.random.default_rng(31), np.arange(places * (periods - 1))
    routes = random.integers(0, places, (places, 4))
    tail = np.append(node, np.repeat(node, 4))
    head = np.append(node + places, ((node // places + 1) * places)[:, None] + routes[node % places])
    cost = np.append(np.full(len(node), 40), random.integers(5, 100, 4 * len(node)))
    capacity = np.append(np.full(len(node), 200), random.integers(5, 60, 4 * len(node)))
    supply, made = np.zeros(places * periods, dtype=np.int64), random.integers(1, 40, places)
    supply[:places], supply[-places:] = made, -made[::-1]
    return Instance("mincost", len(supply), tail, head, cost, capacity, supply)


def earth_mover(width: int = 24) -> Instance:
    """One picture's brightness is moved to another's, at the squared distance."""
    random, cells = np.random.default_rng(32), width**2
    row, column = np.divmod(np.arange(cells), width)
    tail, head = np.divmod(np.arange(cells**2), cells)
    cost, mass = (row[tail] - row[head]) ** 2 + (column[tail] - column[head]) ** 2, random.integers(1, 256, cells)
    supply = np.append(mass, -np.sort(mass))
    return Instance("mincost", 2 * cells, tail, cells + head, cost, np.full(len(tail), 256), supply)


def hubs(nodes: int = 100_000) -> Instance:
    """A few nodes have most of the arcs, the source and the sink among them."""
    random = np.random.default_rng(33)
    tail, head = (nodes * random.random((2, 6 * nodes)) ** 3).astype(np.int64)
    tail, head = tail[tail != nodes - 1 - head], (nodes - 1 - head)[tail != nodes - 1 - head]
    return Instance("maxflow", nodes, tail, head, capacity=random.integers(1, 1000, len(tail)))


def banded(size: int = 30_000, width: int = 12) -> Instance:
    """Each node may pair only with those near its own place."""
    tail = np.repeat(np.arange(size), width)
    head = size + (tail + np.tile(np.arange(width), size)) % size
    return Instance("assignment", 2 * size, tail, head, np.random.default_rng(34).integers(1, 1000, len(tail)))


def products(size: int = 700) -> Instance:
    return Instance("matrix", 2 * size, cost=np.outer(np.arange(1, size + 1), np.arange(1, size + 1)))


def main() -> None:
    solving.compare(
        {
            "time-expanded network, infeasible": time_expanded,
            "earth mover's distance": earth_mover,
            "maximum flow with hubs": hubs,
            "banded assignment": banded,
            "assignment at costs i x j": products,
        }
    )
