"""Split a clique search by the clique's last vertex, its root: the others are earlier neighbours of the root.

Only one root's neighbourhood is held as a matrix of bits at a time. Vertices of high degree come
first, so no neighbourhood has many more than sqrt(2m) members, and memory is O(n + m).
"""

from math import isqrt
from typing import NamedTuple

import numpy as np

from netlp.core.arrays import Array, Positions
from netlp.core.compilation import Kernel
from netlp.problems.network import Network

WORD = 63
"""The bits in use in each word of a bit set. With the sign bit left alone, nothing can overflow."""
BIT_PLACE = np.zeros(67, dtype=np.uint8)
"""The powers of two differ modulo 67, so `BIT_PLACE[bit % 67]` is the place of a single bit."""
BIT_PLACE[[2**place % 67 for place in range(WORD)]] = range(WORD)

ROOT, SIZE = range(2)
_OUTSIDE = -1
_HARMLESS_DEGREE = 1000


class SimpleGraph(NamedTuple):
    """The neighbours of vertex v are `neighbour[first[v] : first[v + 1]]`, each once and in rising order."""

    first: Positions
    neighbour: Positions

    @property
    def degree(self) -> Array:
        return np.diff(self.first)

    def neighbours(self, vertex: int) -> Positions:
        return self.neighbour[self.first[vertex] : self.first[vertex + 1]]


class Neighbourhood(NamedTuple):
    """The current root's earlier neighbours, numbered from 0, with what it takes to find the next root's."""

    cursor: Array
    """The ROOT, and the SIZE of its neighbourhood."""
    member: Positions
    weight: Array
    joined: Array
    """For each member, the bit set of its neighbours among the members."""
    latest_first: bool
    earlier: SimpleGraph
    vertex_weight: Array
    place: Positions
    """For each vertex of the graph, its number as a member."""
    path_weight: Array


def simple_graph(network: Network) -> SimpleGraph:
    """The graph without its loops, directions and repeated edges."""
    proper = network.tail != network.head
    tail, head = network.tail[proper], network.head[proper]
    return _from_pairs(network.node_count, np.concatenate([tail, head]), np.concatenate([head, tail]))


def with_hubs_first(graph: SimpleGraph, order: Positions) -> Positions:
    """A late vertex of huge degree would need a huge matrix. An early one does not, as there are few like it."""
    is_hub = graph.degree[order] > max(isqrt(len(graph.neighbour)), _HARMLESS_DEGREE)
    return np.concatenate([order[is_hub], order[~is_hub]])


def before_first_root(graph: SimpleGraph, weight: Array, order: Positions, *, latest_first: bool) -> Neighbourhood:
    """From here on a vertex is known by its place in `order`."""
    rank = np.argsort(order)
    vertex, neighbour = np.repeat(rank, graph.degree), rank[graph.neighbour]
    earlier = _from_pairs(len(order), vertex[neighbour < vertex], neighbour[neighbour < vertex])
    largest = int(earlier.degree.max(initial=0))
    return Neighbourhood(
        cursor=np.array([-1, 0]),
        member=np.zeros(largest, dtype=np.int64),
        weight=np.zeros(largest, dtype=weight.dtype),
        joined=np.zeros((largest, largest // WORD + 1), dtype=np.int64),
        latest_first=latest_first,
        earlier=earlier,
        vertex_weight=weight[order],
        place=np.full(len(order), _OUTSIDE),
        path_weight=np.zeros(largest, dtype=weight.dtype),
    )


def _from_pairs(count: int, vertex: Positions, neighbour: Positions) -> SimpleGraph:
    pairs = np.sort(vertex * count + neighbour)
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    return SimpleGraph(np.searchsorted(pairs, np.arange(count + 1) * count), (pairs % max(count, 1)).astype(np.uint32))


@Kernel
def move_to_next_root(around: Neighbourhood, record: Array, steps: int) -> bool:
    """Pass over roots that plainly cannot beat the weight `record[0]`. True on reaching one that may, or the end."""
    while steps > 0:
        around.cursor[ROOT] += 1
        root = around.cursor[ROOT]
        if root == len(around.vertex_weight):
            return True
        members = around.earlier.neighbour[around.earlier.first[root] : around.earlier.first[root + 1]]
        to_beat = record[0] - around.vertex_weight[root]
        steps -= 1 + len(members)
        if _total_weight(around, members) > to_beat:
            _number_members(around, members)
            heaviest_path = 0
            for vertex in members:
                heaviest_path = max(heaviest_path, _join_to_earlier_members(around, vertex))
                steps -= around.earlier.first[vertex + 1] - around.earlier.first[vertex]
            for vertex in members:
                around.place[vertex] = _OUTSIDE
            if heaviest_path > to_beat:
                return True
    return False


def _total_weight(around: Neighbourhood, members: Positions) -> int:
    total = 0
    for vertex in members:
        total += around.vertex_weight[vertex]
    return total


def _number_members(around: Neighbourhood, members: Positions) -> None:
    size = around.cursor[SIZE] = len(members)
    for place in range(size):
        vertex = members[size - 1 - place if around.latest_first else place]
        around.member[place], around.place[vertex] = vertex, place
        around.weight[place] = around.vertex_weight[vertex]
        for word in range(size // WORD + 1):
            around.joined[place, word] = 0


def _join_to_earlier_members(around: Neighbourhood, vertex: int) -> int:
    """Returns the weight of the heaviest rising path that ends here. Every clique is such a path."""
    one, heaviest = around.place[vertex], 0
    for edge in range(around.earlier.first[vertex], around.earlier.first[vertex + 1]):
        other = around.place[around.earlier.neighbour[edge]]
        if other != _OUTSIDE:
            around.joined[one, other // WORD] |= 1 << other % WORD
            around.joined[other, one // WORD] |= 1 << one % WORD
            heaviest = max(heaviest, around.path_weight[other])
    heaviest += around.weight[one]
    around.path_weight[one] = heaviest
    return heaviest
