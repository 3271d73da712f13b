"""Pairs and prices, on which shortest augmenting paths and the auction both work.

Costs are minimised. Pairs are optimal if no arc costs less than the prices of its two ends, each pair's
arc costs just that, and a node that may stay single has a price of at most 0, and of 0 if it is single.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from netlp.combinatorial.bipartite import FREE, View, arcs_between_partners, left_is_smaller, no_partners, view_from
from netlp.combinatorial.hopcroft_karp import hall_set
from netlp.core.arrays import Array, Positions
from netlp.core.numbers import Numbers
from netlp.problems.assignment import Assignment
from netlp.problems.assignment_solution import AssignmentSolution, PriceOnly
from netlp.problems.solution import Status

_ROOM = 2**60


class Offers(NamedTuple):
    """The arcs of one side. Node i has its neighbours and their costs at `first[i] : first[i + 1]`."""

    first: Positions
    neighbour: Positions
    cost: Array
    optional: bool
    """May the nodes of this side stay single?"""


class Market:
    """The buyers are the smaller side, and the goods the other. At first all are single, at a price of 0."""

    def __init__(self, problem: Assignment) -> None:
        self.problem = problem
        self.view = view_from(problem, left_is_smaller(problem))
        self.buyers, self.goods = self.view.side.nodes, np.flatnonzero(~self.view.members).astype(np.uint32)
        self.dearest = max(problem.weight.magnitude, 1)
        longest_path = (problem.network.node_count + 3) * self.dearest
        self.limit = _ROOM if longest_path <= _ROOM else longest_path << 32
        """No alternating path costs more than this, and the methods form no number past 7 times as much."""
        self.price: Array = np.zeros(problem.network.node_count, dtype=np.int64 if self.limit == _ROOM else object)
        self.partner = no_partners(problem)
        self.goods_optional = not problem.required[self.goods].all()

    @cached_property
    def to_buyers(self) -> Offers:
        return self._offers(self.view, optional=not self.problem.required[self.buyers].all())

    @cached_property
    def to_goods(self) -> Offers:
        return self._offers(view_from(self.problem, not left_is_smaller(self.problem)), self.goods_optional)

    def single_buyers(self) -> Positions:
        return self.buyers[self.partner.take(self.buyers) == FREE]

    def mispriced_goods(self) -> Positions:
        """The goods that are left over, though their prices say that they are wanted."""
        goods = self.goods if self.goods_optional else self.goods[:0]
        return goods[(self.partner.take(goods) == FREE) & (self.price.take(goods) != 0)]

    def _offers(self, view: View, optional: bool) -> Offers:
        cost = np.require(view.arranged(self.problem.weight.values), self.price.dtype, ["C", "W"])
        return Offers(view.side.first, view.side.neighbour, cost if self.problem.minimizes else -cost, optional)


def solve_by(problem: Assignment, clear: Callable[[Market], None]) -> AssignmentSolution:
    """`clear` makes a market optimal. It is given only those in which every required node can be paired."""
    market = Market(problem)
    if witness := hall_set(problem, market.view):
        return AssignmentSolution(problem=problem, status=Status.INFEASIBLE, witness=witness)
    clear(market)
    chosen = arcs_between_partners(market.view, market.partner, market.to_buyers.cost)
    price = Numbers(market.price if problem.minimizes else -market.price, problem.weight.denominator)
    return AssignmentSolution(
        problem=problem,
        status=Status.OPTIMAL,
        value=problem.weight[chosen].sum(),
        chosen=chosen,
        numbers=PriceOnly(price),
    )
