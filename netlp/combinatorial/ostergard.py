"""Maximum weight clique by Östergård's algorithm (2001), on bit sets. Exponential at worst.

Solve the problem on the first vertex, then on the first two, and so on, and keep each optimum.
Those optima bound the later searches: a clique that can only grow among the first k vertices gains
at most the k-th optimum.
"""

from typing import NamedTuple

import numpy as np

from netlp.combinatorial.clique_search import DEPTH, RECORD_DEPTH, UNSTARTED, WORDS, CliqueSearch, Stack
from netlp.combinatorial.neighbourhoods import BIT_PLACE, ROOT, WORD, SimpleGraph
from netlp.core.arrays import Array, Positions
from netlp.core.compilation import Kernel
from netlp.problems.clique import CliqueSolution, MaxClique

_NONE = -1


class _Bounds(NamedTuple):
    joined: Array
    weight: Array
    member: Positions
    optimum: Array
    """For each vertex before the root, the weight of the heaviest clique among it and those before it."""
    available: Array
    """At each depth, the weight of all the candidates."""


def solve(problem: MaxClique) -> CliqueSolution:
    return _Ostergard(problem).solve()


class _Ostergard(CliqueSearch):
    latest_first = True

    def __init__(self, problem: MaxClique) -> None:
        super().__init__(problem)
        around = self.around
        optimum, available = np.zeros_like(around.vertex_weight), np.zeros_like(self.stack.gathered)
        self._bounds = _Bounds(around.joined, around.weight, around.member, optimum, available)
        self._solved = 0

    def order_vertices(self, graph: SimpleGraph, weight: Array) -> Positions:
        """Light vertices first, and equals colour by colour: the optima then rise slowly, and so bound well."""
        by_degree, colour = np.argsort(-graph.degree, kind="stable"), np.full(len(weight), _NONE)
        seen_by = np.full(len(weight), _NONE)
        _colour_greedily.for_work(len(weight) + len(graph.neighbour))(graph, by_degree, colour, seen_by)
        return by_degree[np.lexsort((colour[by_degree], weight[by_degree]))]

    def search_neighbourhood(self) -> None:
        root = int(self.around.cursor[ROOT])
        self._bounds.optimum[self._solved : root] = self.stack.record[0]
        self._solved = root
        self.run(_advance, self.stack, self._bounds)


@Kernel
def _colour_greedily(graph: SimpleGraph, order: Positions, colour: Positions, seen_by: Positions) -> None:
    for vertex in order:
        for neighbour in graph.neighbour[graph.first[vertex] : graph.first[vertex + 1]]:
            if colour[neighbour] != _NONE:
                seen_by[colour[neighbour]] = vertex
        colour[vertex] = 0
        while seen_by[colour[vertex]] == vertex:
            colour[vertex] += 1


@Kernel
def _advance(stack: Stack, bounds: _Bounds, steps: int) -> bool:
    depth, words = stack.cursor[DEPTH], stack.cursor[WORDS]
    if depth == UNSTARTED:
        depth = 0
        steps -= _visit(stack, bounds, depth, words)
    while depth >= 0 and steps > 0:
        vertex = _latest_candidate(stack, depth, words)
        if vertex == _NONE or not _may_beat_record(stack, bounds, depth, vertex):
            depth -= 1
        else:
            _add_to_clique(stack, bounds, depth, words, vertex)
            depth += 1
            steps -= _visit(stack, bounds, depth, words)
    stack.cursor[DEPTH] = depth
    return bool(depth < 0)


def _latest_candidate(stack: Stack, depth: int, words: int) -> int:
    for word in range(words):
        if stack.candidates[depth, word]:
            return _lowest_member(word, stack.candidates[depth, word])
    return _NONE


def _may_beat_record(stack: Stack, bounds: _Bounds, depth: int, vertex: int) -> bool:
    """The clique gains at most all its candidates, and at most the optimum up to the latest of them."""
    gain = min(bounds.available[depth], bounds.optimum[bounds.member[vertex]])
    # The same holds for the root alone, which ends the search as soon as the root has added all its weight.
    ceiling = stack.gathered[0] + bounds.optimum[bounds.member[stack.path[0] if depth else vertex]]
    return bool(min(stack.gathered[depth] + gain, ceiling) > stack.record[0])


def _add_to_clique(stack: Stack, bounds: _Bounds, depth: int, words: int, vertex: int) -> None:
    stack.candidates[depth, vertex // WORD] ^= 1 << vertex % WORD
    bounds.available[depth] -= bounds.weight[vertex]
    stack.path[depth], stack.gathered[depth + 1] = vertex, stack.gathered[depth] + bounds.weight[vertex]
    for word in range(words):
        stack.candidates[depth + 1, word] = bounds.joined[vertex, word] & stack.candidates[depth, word]


def _visit(stack: Stack, bounds: _Bounds, depth: int, words: int) -> int:
    """Weigh the candidates, and note a record. Returns the work done."""
    available, work = 0, 1
    for word in range(words):
        bits = stack.candidates[depth, word]
        while bits:
            available += bounds.weight[_lowest_member(word, bits)]
            bits &= bits - 1
            work += 1
    bounds.available[depth] = available
    if stack.gathered[depth] > stack.record[0]:
        for level in range(depth):
            stack.record_path[level] = stack.path[level]
        stack.record[0], stack.cursor[RECORD_DEPTH] = stack.gathered[depth], depth
    return work


def _lowest_member(word: int, bits: int) -> int:
    return word * WORD + int(BIT_PLACE[(bits & -bits) % 67])
