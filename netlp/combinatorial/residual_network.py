"""The residual network of a maximum flow problem, and its final state as a solution."""

from typing import NamedTuple

import numpy as np

from netlp.core.arrays import Array, Mask, Positions, integers_up_to
from netlp.core.numbers import Numbers
from netlp.graph.adjacency import group_by
from netlp.problems.maxflow import MaxFlow
from netlp.problems.maxflow_solution import FlowOnly, MaxFlowSolution, UnlimitedPath
from netlp.problems.solution import Status


class ResidualNetwork(NamedTuple):
    """Each arc has a slot at its tail and one at its head. Node i has the slots `first[i] : first[i + 1]`."""

    first: Positions
    target: Positions
    opposite: Positions
    room: Array
    backward_slot: Positions
    """For each arc, the slot at its head, whose room is the arc's flow."""


def unbounded(problem: MaxFlow) -> MaxFlowSolution | None:
    """The answer, if a path has no capacity at all. Every method asks this first."""
    path = UnlimitedPath.among(problem, problem.numbers.capacity.infinite)
    return MaxFlowSolution(problem=problem, status=Status.UNBOUNDED, witness=path) if path else None


def residual_network(problem: MaxFlow) -> ResidualNetwork:
    """The network with no flow. An unlimited arc gets more room than any finite cut has."""
    network, capacity = problem.network, problem.numbers.capacity
    unlimited = capacity.absolute_total() + 1
    room: Array = np.zeros(2 * network.arc_count, dtype=integers_up_to(unlimited))
    room[::2] = capacity.values
    room[::2][capacity.infinite] = unlimited
    origin = np.column_stack([network.tail, network.head]).ravel()
    first, moves = group_by(origin, network.node_count)
    slot = np.empty(len(moves), dtype=np.uint32)
    slot[moves] = np.arange(len(moves))
    return ResidualNetwork(first, origin[moves ^ 1].astype(np.uint32), slot[moves ^ 1], room[moves], slot[1::2].copy())


def conclude(problem: MaxFlow, flow: Array, reached: Mask) -> MaxFlowSolution:
    """The solution, from a maximum flow and the nodes that the source reaches in its residual network."""
    network, source = problem.network, problem.terminals[0]
    flows = Numbers(flow, problem.numbers.capacity.denominator)
    value = flows[network.tail == source].sum() - flows[network.head == source].sum()
    return MaxFlowSolution(
        problem=problem, status=Status.OPTIMAL, value=value, numbers=FlowOnly(flows), reached=reached
    )
