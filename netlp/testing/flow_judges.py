"""Judge flows: are they feasible, what would better them, and do their duals prove anything?"""

import math
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from netlp.certificates import maxflow, mincost
from netlp.certificates.flows import conserved, value_matches, within_bounds
from netlp.core.arrays import Array, Mask, Positions, mask_of
from netlp.core.numbers import Numbers, common_denominator
from netlp.core.scalars import Number, number_text
from netlp.core.words import listing
from netlp.graph.search import search
from netlp.problems.base import P
from netlp.problems.maxflow import MaxFlow
from netlp.problems.mincost import MinCostFlow
from netlp.problems.network import Network
from netlp.testing.columns import Stated
from netlp.testing.judge import DRIFT, Judge, largest, sizes, unit_of
from netlp.testing.verdict import require


class _FlowJudge(Judge[P]):
    amount_names: ClassVar[tuple[str, ...]]

    @property
    def amounts(self) -> list[Numbers]:
        return [getattr(self.problem.numbers, name) for name in self.amount_names]

    def slack(self, flow: Stated) -> Array:
        """For each arc, how far rounding may have moved its flow. One huge flow excuses little elsewhere."""
        tolerance = self.tolerance_for(flow, common_denominator(self.amounts))
        if not tolerance:
            return np.zeros(len(flow.numbers))
        # No flow need be larger than all the data together, so an answer cannot widen its own tolerance.
        size = np.minimum(sizes(flow.numbers), sum(sizes(column).sum() for column in self.amounts))
        moved = self.rounding_of(*self.amount_names) if self.problem.measured else 0
        slack: Array = tolerance * np.maximum(size, unit_of(self.amounts)) + DRIFT * size.max(initial=0) + moved
        return slack

    def require_feasible(self, flow: Stated, lower: Numbers, supply: Numbers, exempt: Mask | None = None) -> None:
        network, slack = self.problem.network, self.slack(flow)
        # The conditions compare whole columns, so they take a tolerance for each entry as well as one for all.
        by_arc: Any = Numbers(slack) if slack.any() else 0
        by_node: Any = by_arc and (
            by_arc.sum_by(network.tail, network.node_count) + by_arc.sum_by(network.head, network.node_count)
        ) + float(slack.min())
        capacity = self.amounts[self.amount_names.index("capacity")]
        require("bound", within_bounds(network, flow.numbers, lower, capacity, by_arc))
        require("balance", conserved(network, flow.numbers, supply, by_node, exempt))


class MinCostJudge(_FlowJudge[MinCostFlow]):
    worth = "the flows cost"
    amount_names = ("lower", "capacity", "supply")

    @property
    def objective_grid(self) -> int:
        return self.problem.numbers.cost.denominator * common_denominator(self.amounts)

    @cached_property
    def objective_size(self) -> float:
        with np.errstate(over="ignore"):
            return float(sizes(self.problem.numbers.cost) @ sizes(self.best.numbers.flow))

    def objective_slack(self, tolerance: float) -> float:
        """A trace of flow that should be none may sit on a dear arc."""
        if not tolerance or (main := self.main_part()) is None:
            return super().objective_slack(tolerance)
        size = sizes(main.numbers)
        trace = size <= max(tolerance * unit_of(self.amounts), DRIFT * largest(self.best.numbers.flow))
        trace &= sizes(self.best.numbers.flow) == 0
        return super().objective_slack(tolerance) + float(sizes(self.problem.numbers.cost)[trace] @ size[trace])

    def feasible_value(self, main: Stated) -> Number:
        cost, lower, _, supply = self.problem.numbers
        self.require_feasible(main, lower, supply)
        return cost.dot(main.numbers)

    def proves_itself(self, main: Stated) -> bool:
        potential = self.claim.parts.get("potential")
        if potential is None or potential.numbers.measured or main.numbers.measured or self.problem.measured:
            return False
        return not mincost.is_complementary(self.problem, main.numbers, potential.numbers)

    def improvement(self, main: Stated) -> str:
        """The way to the optimum is a sum of cycles, none of which costs anything. Take one through its best arc."""
        network, (cost, lower, capacity, _), flow = self.problem.network, self.problem.numbers, main.numbers
        change, potential = self.best.numbers.flow - flow, self.best.numbers.potential
        moves = sizes(change) > self.slack(main)
        gain = sizes(cost - (potential[network.tail] - potential[network.head])) * np.where(moves, sizes(change), 0)
        if not gain.any():
            return ""
        arc, rises = int(gain.argmax()), change > 0
        start, end = (network.head[arc], network.tail[arc])[:: 1 if rises[arc] else -1]
        if (path := _residual_path(network, moves & rises, moves & ~rises, start, end)) is None:
            return ""
        arcs, along = np.append(arc, path[0]), np.append(rises[arc], path[1])
        first = int(np.where(along, network.tail[arcs], network.head[arcs]).argmin())
        arcs, along = np.roll(arcs, -first), np.roll(along, -first)
        saving = cost[arcs[~along]].sum() - cost[arcs[along]].sum()
        room = min((capacity - flow)[arcs].where(along, (flow - lower)[arcs]))
        cycle = _walk_text(network, arcs, along)
        return f"Sending {number_text(room)} round the cycle {cycle} saves {number_text(saving)} a unit."

    def check_rest(self, main: Stated | None) -> None:
        if (stated := self.claim.parts.get("potential")) is None:
            return
        _, lower, capacity, _ = self.problem.numbers
        main = main or Stated(self.best.numbers.flow, False)
        flow, near = main.numbers, self.slack(main)
        if near.any():
            flow = flow.where(sizes(flow - lower) > near, lower)
            flow = flow.where(capacity.infinite | (sizes(capacity - flow) > near), capacity)
        slack = self._dual_slack(stated)
        broken = mincost.is_complementary(self.problem, flow, stated.numbers, slack)
        if broken and not mincost.is_complementary(self.problem, flow, -stated.numbers, slack):
            broken += ". They would with their signs reversed: a reduced cost is cost - (tail's - head's potential)"
        self.require_duals("potentials do", broken)

    def _dual_slack(self, potential: Stated) -> float:
        cost = self.problem.numbers.cost
        if not (tolerance := self.tolerance_for(potential, cost.denominator)):
            return 0
        size = min(largest(potential.numbers), float(sizes(cost).sum()))
        return tolerance * max(size, unit_of([cost])) + self.rounding_of("cost")


class MaxFlowJudge(_FlowJudge[MaxFlow]):
    worth = "the source sends"
    amount_names = ("capacity",)

    def feasible_value(self, main: Stated) -> Number:
        network = self.problem.network
        terminals = mask_of(np.array(self.problem.terminals), network.node_count)
        self.require_feasible(main, Numbers.full(network.arc_count, 0), Numbers.full(network.node_count, 0), terminals)
        return maxflow.value_of(self.problem, main.numbers)

    def improvement(self, main: Stated) -> str:
        network, flow, slack = self.problem.network, main.numbers, self.slack(main)
        room = self.problem.numbers.capacity - flow
        path = _residual_path(network, room > Numbers(slack), flow > Numbers(slack), *self.problem.terminals)
        if path is None:
            return ""
        more = min(room[path[0]].where(path[1], flow[path[0]]))
        return f"The path {_walk_text(network, *path)} can carry {number_text(more)} more."

    def check_rest(self, main: Stated | None) -> None:
        for side in filter(None, map(self.claim.parts.get, ("source_side", "cut"))):
            self.require_duals("cut does", self._cut_fault(side.numbers > 0))
        if (potential := self.claim.parts.get("potential")) is not None:
            self.require_duals("potentials do", self._potential_fault(potential))

    def _cut_fault(self, source_side: Mask) -> str | None:
        slack = self.objective_slack(self.tolerance_for(Stated(Numbers.full(0, 0), False), 1))
        capacity = maxflow.capacity_of(self.problem, source_side)
        return maxflow.is_cut(self.problem, source_side) or value_matches(
            self.optimum, capacity, "the cut's capacity is", slack
        )

    def _potential_fault(self, stated: Stated) -> str | None:
        """Heights that fall by 1 from source to sink bound the flow by the sum of capacity times fall."""
        network, capacity, (source, sink) = self.problem.network, self.problem.numbers.capacity, self.problem.terminals
        tolerance = self.tolerance_for(stated, 1)
        # The duals of the rows (8) are the heights negated, less the 1 that the objective (7) puts on the source.
        height = Numbers(mask_of(np.array([source]), network.node_count) * 1) - stated.numbers
        if height[source] - height[sink] < 1 - tolerance:
            return "the source's potential is above the sink's"
        fall = height[network.tail] - height[network.head]
        falling = fall > (tolerance or 0)
        bound = math.inf if capacity[falling].infinite.any() else capacity[falling].dot(fall[falling])
        return value_matches(self.optimum, bound, "they bound the flow by", self.objective_slack(self.tolerance))


def _residual_path(
    network: Network, forward: Mask, backward: Mask, start: int, end: int
) -> tuple[Positions, Mask] | None:
    """The arcs of a shortest path, and for each whether it is taken in its own direction."""
    along, against = np.flatnonzero(forward), np.flatnonzero(backward)
    origins = np.concatenate([network.tail[along], network.head[against]])
    targets = np.concatenate([network.head[along], network.tail[against]])
    tree = search(network.node_count, origins, targets, [start])
    if not tree.reached[end]:
        return None
    steps = tree.path_to(end)
    return np.concatenate([along, against])[steps], steps < len(along)


def _walk_text(network: Network, arcs: Positions, along: Mask) -> str:
    """As `a -> b <- c`, where flow is added from a to b and taken back from c to b."""
    start = (network.tail if along[0] else network.head)[arcs[0]]
    steps = (
        f"{'->' if forward else '<-'} {network.node_text((network.head if forward else network.tail)[arc])}"
        for arc, forward in zip(arcs, along, strict=True)
    )
    walk = f"{network.node_text(start)} {listing(steps, len(arcs), ' ')}"
    keys = network.tail * network.node_count + network.head
    has_parallels = np.isin(keys, keys[arcs]).sum() > len(np.unique(keys[arcs]))
    return f"{walk} (arc numbers {listing(arcs + 1, len(arcs))})" if has_parallels else walk
