"""Maximum weight clique by branch and bound with a colouring bound, on bit sets. Exponential at worst.

A clique has at most one vertex in each independent set. So give each such set, or colour, a price,
and let a vertex take several colours until their prices add up to its weight: no clique among the
vertices that are paid for outweighs the sum of the prices. Colours are bought for as long as that
sum cannot beat the record, and only the vertices left unpaid need a branch.
"""

from typing import NamedTuple

import numpy as np

from netlp.combinatorial.clique_search import DEPTH, RECORD_DEPTH, UNSTARTED, WORDS, CliqueSearch, Stack, relative
from netlp.combinatorial.neighbourhoods import BIT_PLACE, WORD, SimpleGraph
from netlp.core.arrays import Array, Positions
from netlp.core.compilation import Kernel
from netlp.problems.clique import CliqueSolution, MaxClique

_NONE = -1


class _Colouring(NamedTuple):
    joined: Array
    weight: Array
    unpaid: Array
    """At each depth, the bit set of the candidates that need a branch."""
    owed: Array
    """For each member, the part of its weight that no colour has paid for."""
    colour: Positions
    """The members of the latest colour."""
    free: Array
    """The bit set of the members that may yet join that colour."""


def solve(problem: MaxClique) -> CliqueSolution:
    return _BranchAndBound(problem).solve()


class _BranchAndBound(CliqueSearch):
    latest_first = False

    def __init__(self, problem: MaxClique) -> None:
        super().__init__(problem)
        around, bit_sets = self.around, self.stack.candidates
        scratch = map(np.zeros_like, (bit_sets, around.weight, around.member, bit_sets[0]))
        self._colouring = _Colouring(around.joined, around.weight, *scratch)
        self.stack.record[0] = self.best_weight

    def order_vertices(self, graph: SimpleGraph, weight: Array) -> Positions:
        """Vertices in heavy surroundings first: they are coloured first, and branched on last."""
        share = relative(weight)
        nearby = np.bincount(graph.neighbour, np.repeat(share, graph.degree), len(weight))
        return np.argsort(-(share + nearby), kind="stable")

    def search_neighbourhood(self) -> None:
        self.run(_advance, self.stack, self._colouring)


@Kernel
def _advance(stack: Stack, colouring: _Colouring, steps: int) -> bool:
    depth, words = stack.cursor[DEPTH], stack.cursor[WORDS]
    if depth == UNSTARTED:
        depth = 0
        steps -= _visit(stack, colouring, depth, words)
    while depth >= 0 and steps > 0:
        vertex = _take_unpaid(stack, colouring, depth, words)
        if vertex == _NONE:
            depth -= 1
            continue
        stack.path[depth] = vertex
        stack.gathered[depth + 1] = stack.gathered[depth] + colouring.weight[vertex]
        for word in range(words):
            stack.candidates[depth + 1, word] = stack.candidates[depth, word] & colouring.joined[vertex, word]
        depth += 1
        steps -= _visit(stack, colouring, depth, words)
    stack.cursor[DEPTH] = depth
    return bool(depth < 0)


def _take_unpaid(stack: Stack, colouring: _Colouring, depth: int, words: int) -> int:
    """The next vertex to branch on, which stops being a candidate at this depth."""
    for word in range(words - 1, -1, -1):
        if colouring.unpaid[depth, word]:
            bit = _highest_bit(colouring.unpaid[depth, word])
            colouring.unpaid[depth, word] ^= bit
            stack.candidates[depth, word] ^= bit
            return int(_member(word, bit))
    return _NONE


def _visit(stack: Stack, colouring: _Colouring, depth: int, words: int) -> int:
    """Note a record, and find which candidates need a branch. Returns the work done."""
    if stack.gathered[depth] > stack.record[0]:
        stack.record[0], stack.cursor[RECORD_DEPTH] = stack.gathered[depth], depth
        for level in range(depth):
            stack.record_path[level] = stack.path[level]
    work = 1 + _owe_everything(stack, colouring, depth, words)
    budget = stack.record[0] - stack.gathered[depth]
    while budget > 0:
        size, price = _gather_colour(colouring, depth, words, budget)
        if size == 0:
            break
        _pay(colouring, depth, size, price)
        budget -= price
        work += size
    return work


def _owe_everything(stack: Stack, colouring: _Colouring, depth: int, words: int) -> int:
    count = 0
    for word in range(words):
        bits = colouring.unpaid[depth, word] = stack.candidates[depth, word]
        while bits:
            vertex = _member(word, bits & -bits)
            colouring.owed[vertex] = colouring.weight[vertex]
            bits &= bits - 1
            count += 1
    return count


def _gather_colour(colouring: _Colouring, depth: int, words: int, budget: int) -> tuple[int, int]:
    """Greedily pick unpaid vertices with no edge between them. The price is the least that any of them owes."""
    size, price = 0, budget
    for word in range(words):
        colouring.free[word] = colouring.unpaid[depth, word]
    for word in range(words):
        bits = colouring.free[word]
        while bits:
            vertex = _member(word, bits & -bits)
            colouring.colour[size] = vertex
            size, price = size + 1, min(price, colouring.owed[vertex])
            bits &= (bits - 1) & ~colouring.joined[vertex, word]
            for later in range(word + 1, words):
                colouring.free[later] &= ~colouring.joined[vertex, later]
    return size, price


def _pay(colouring: _Colouring, depth: int, size: int, price: int) -> None:
    for vertex in colouring.colour[:size]:
        colouring.owed[vertex] -= price
        colouring.unpaid[depth, vertex // WORD] ^= int(colouring.owed[vertex] == 0) << vertex % WORD


def _highest_bit(bits: int) -> int:
    for shift in (1, 2, 4, 8, 16, 32):
        bits |= bits >> shift
    return bits ^ (bits >> 1)


def _member(word: int, bit: int) -> int:
    return word * WORD + int(BIT_PLACE[bit % 67])
