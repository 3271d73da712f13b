"""What the exact clique searches share: their stack, their pace, and the best clique when they are stopped."""

import math
import time
from abc import ABC, abstractmethod
from typing import Any, ClassVar, NamedTuple

import numpy as np

from netlp.combinatorial.neighbourhoods import (
    ROOT,
    SIZE,
    WORD,
    SimpleGraph,
    before_first_root,
    move_to_next_root,
    simple_graph,
    with_hubs_first,
)
from netlp.core.arrays import Array, Positions, integers_up_to
from netlp.core.compilation import WORTH_COMPILING, Kernel
from netlp.core.watch import OutOfTime, current_watch
from netlp.problems.clique import CliqueSolution, MaxClique
from netlp.problems.solution import Status

DEPTH, WORDS, RECORD_DEPTH = range(3)
UNSTARTED = -1

_PATIENCE_SECONDS = 0.1
_INTERPRETED_STEPS, _COMPILED_STEPS = 2_000, 2_000_000


class Stack(NamedTuple):
    """A depth-first search in one neighbourhood. At depth d the clique is the root and `path[:d]`."""

    cursor: Array
    """The DEPTH, the WORDS in a bit set, and the RECORD_DEPTH: how much of `record_path` counts."""
    path: Positions
    gathered: Array
    """At each depth, the weight of the clique."""
    candidates: Array
    """At each depth, the bit set of the members that are joined to all of the clique and are yet to be tried."""
    record: Array
    """One number: the weight to beat."""
    record_path: Positions


class CliqueSearch(ABC):
    """Takes the roots in turn. An algorithm says in which order, and how to search a neighbourhood."""

    latest_first: ClassVar[bool]
    """Should a neighbourhood's lowest bit be its latest vertex, and not its earliest?"""

    def __init__(self, problem: MaxClique) -> None:
        self._problem, self._began = problem, time.perf_counter()
        column = problem.numbers.weight
        graph, weight = simple_graph(problem.network), column.values.astype(integers_up_to(column.absolute_total()))
        self._large = len(graph.neighbour) > WORTH_COMPILING
        self._order = with_hubs_first(graph, self.order_vertices(graph, weight))
        self.around = before_first_root(graph, weight, self._order, latest_first=self.latest_first)
        depths, words = len(self.around.member) + 1, self.around.joined.shape[1]
        self.stack = Stack(
            cursor=np.zeros(3, dtype=np.int64),
            path=np.zeros(depths, dtype=np.int64),
            gathered=np.zeros(depths, dtype=weight.dtype),
            candidates=np.zeros((depths, words), dtype=np.int64),
            record=np.zeros(1, dtype=weight.dtype),
            record_path=np.zeros(depths, dtype=np.int64),
        )
        self._best = _greedy_clique(graph, weight)
        self.best_weight = weight[self._best].sum()

    @abstractmethod
    def order_vertices(self, graph: SimpleGraph, weight: Array) -> Positions:
        """The order in which the vertices become the root."""

    @abstractmethod
    def search_neighbourhood(self) -> None:
        """Search from depth 0 of the stack, through `run`."""

    def solve(self) -> CliqueSolution:
        try:
            while self._enter_next_root():
                self.search_neighbourhood()
            status = Status.OPTIMAL
        except (OutOfTime, KeyboardInterrupt):
            status = Status.STOPPED
        value = self._problem.numbers.weight[self._best].sum()
        return CliqueSolution(problem=self._problem, status=status, value=value, chosen=np.sort(self._best))

    def run(self, kernel: Kernel[..., bool], *state: Any) -> None:
        """Run a kernel in slices. A graph's size does not tell how hard it is, so the clock says when to compile."""
        finished = False
        while not finished:
            current_watch().check()
            slow = self._large or time.perf_counter() - self._began > _PATIENCE_SECONDS
            advance = kernel.for_work(math.inf if slow else 0)
            interpreted = advance is kernel.interpreted or self.stack.record.dtype == object
            finished = advance(*state, _INTERPRETED_STEPS if interpreted else _COMPILED_STEPS)
            if self.stack.record[0] > self.best_weight:
                self._keep_record()

    def _enter_next_root(self) -> bool:
        around, stack = self.around, self.stack
        self.run(move_to_next_root, around, stack.record)
        if around.cursor[ROOT] == len(self._order):
            return False
        full_words, rest = divmod(int(around.cursor[SIZE]), WORD)
        stack.candidates[0, :full_words], stack.candidates[0, full_words] = 2**WORD - 1, 2**rest - 1
        stack.cursor[DEPTH], stack.cursor[WORDS] = UNSTARTED, full_words + 1
        stack.gathered[0] = around.vertex_weight[around.cursor[ROOT]]
        return True

    def _keep_record(self) -> None:
        """Copied between slices, because Ctrl-C may catch an interpreted kernel with a record half written."""
        members = self.around.member[self.stack.record_path[: self.stack.cursor[RECORD_DEPTH]]]
        self._best = self._order[np.append(members, self.around.cursor[ROOT])]
        self.best_weight = self.stack.record[0]


def relative(weight: Array) -> Array:
    """Weights of any size as floats from 0 to 1, for choices that cannot make an answer wrong."""
    return np.asarray(weight / (int(weight.max(initial=0)) or 1), dtype=np.float64)


def _greedy_clique(graph: SimpleGraph, weight: Array) -> Positions:
    """A first clique: keep taking the candidate with the most weight times degree."""
    promise = relative(weight) * (graph.degree + 1)
    clique, candidates = [], np.arange(len(weight))
    while len(candidates):
        clique.append(candidates[promise[candidates].argmax()])
        candidates = np.intersect1d(candidates, graph.neighbours(clique[-1]), assume_unique=True)
    return np.array(clique, dtype=np.int64)
