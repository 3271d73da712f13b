"""The push-relabel algorithm for maximum flow (Goldberg and Tarjan, 1988), highest label first.

The source floods its neighbours. Each node then pushes its excess one level down towards the sink, and
rises when it cannot. Two heuristics keep the levels near the true distances (Cherkassky and Goldberg,
1997): a breadth-first search now and then, and giving up on all nodes above an empty level. What cannot
reach the sink drains back to the source in the same way. The time is O(n^2 sqrt(m)).
"""

from typing import NamedTuple

import numpy as np

from netlp.combinatorial.residual_network import ResidualNetwork, conclude, reach_of, residual_network, unbounded
from netlp.core.arrays import LARGEST_INT64, Array, Positions
from netlp.core.compilation import Kernel, run_in_slices
from netlp.problems.maxflow import MaxFlow
from netlp.problems.maxflow_solution import MaxFlowSolution

NONE = 2**32 - 1
HIGHEST_ACTIVE, HIGHEST, SCANS_LEFT = range(3)
"""The places in `State.counters`. SCANS_LEFT counts down to the next global relabelling."""

_SCANS_PER_STEP = 256
_SCANS_PER_RELABEL = 12


class State(NamedTuple):
    network: ResidualNetwork
    drain: int
    """The terminal towards which the excess moves."""
    closed: int
    """The other terminal, which takes no part."""
    excess: Array
    level: Positions
    """At most the distance to the drain. It is the number of nodes where there is no path."""
    current: Positions
    """For each node, the first slot that may lead one level down."""
    first_active: Positions
    next_active: Positions
    """For each level, a stack of its nodes that have excess."""
    first_member: Positions
    next_member: Positions
    previous_member: Positions
    """For each level, a list of all its nodes."""
    queue: Positions
    counters: Positions


def solve(problem: MaxFlow) -> MaxFlowSolution:
    if answer := unbounded(problem):
        return answer
    network, (source, sink) = residual_network(problem), problem.terminals
    reached = np.ones(problem.network.node_count, dtype=bool)
    # One round is enough, unless the arcs out of the source hold more than 64 bits can count.
    while reached[sink]:
        excess = flood(network, source)
        drain_excess(network, excess, sink, source)
        drain_excess(network, excess, source, sink)
        reached = reach_of(network, source)
    return conclude(problem, network.room.take(network.backward_slot), reached)


def flood(network: ResidualNetwork, source: int) -> Array:
    """Fill the arcs out of the source, as far as the total fits the dtype, and return each node's excess."""
    slots = np.arange(network.first[source], network.first[source + 1])
    slots = slots[(network.room[slots] > 0) & (network.target[slots] != source)]
    amount = network.room[slots]
    if amount.dtype != object:
        amount = np.minimum(amount, LARGEST_INT64 // max(len(slots), 1))
    network.room[slots] -= amount
    network.room[network.opposite[slots]] += amount
    excess = np.zeros(len(network.first) - 1, dtype=amount.dtype)
    np.add.at(excess, network.target[slots], amount)
    return excess


def drain_excess(network: ResidualNetwork, excess: Array, drain: int, closed: int) -> None:
    """Move to the drain all the excess that can reach it, where it vanishes."""
    if excess.any():
        lists = np.empty((8, len(excess) + 1), dtype=np.uint32)
        state = State(network, drain, closed, excess, *lists, np.zeros(3, dtype=np.int64))
        run_in_slices(advance, state, work=20 * len(network.target))
        excess[drain] = 0


@Kernel
def advance(state: State, steps: int) -> bool:
    counters, scans = state.counters, 0
    while scans < steps * _SCANS_PER_STEP:
        if counters[SCANS_LEFT] <= 0:
            scans += relabel_globally(state)
        level = counters[HIGHEST_ACTIVE]
        if level == 0:
            return True
        node = state.first_active[level]
        if node == NONE:
            counters[HIGHEST_ACTIVE] -= 1
        else:
            state.first_active[level] = state.next_active[node]
            scans += discharge(state, node)
    return False


def discharge(state: State, node: int) -> int:
    """Push and relabel until the node has no excess or no path. Returns about how many slots that took."""
    degree = int(state.network.first[node + 1] - state.network.first[node])
    scans = 1
    while not push_downhill(state, node):
        scans += degree
        state.counters[SCANS_LEFT] -= degree + _SCANS_PER_RELABEL
        level = state.level[node]
        if state.first_member[level] == node and state.next_member[node] == NONE:
            give_up_from(state, level)
            break
        if not relabel(state, node):
            break
    return scans


def push_downhill(state: State, node: int) -> bool:
    """Push the node's excess to the level below. Has all of it gone?"""
    network, below, excess = state.network, state.level[node] - 1, state.excess[node]
    for slot in range(state.current[node], network.first[node + 1]):
        target = network.target[slot]
        if state.level[target] == below and network.room[slot] > 0:
            amount = min(excess, network.room[slot])
            network.room[slot] -= amount
            network.room[network.opposite[slot]] += amount
            if state.excess[target] == 0:
                activate(state, target, below)
            state.excess[target] += amount
            excess -= amount
            if excess == 0:
                state.current[node], state.excess[node] = slot, 0
                return True
    state.excess[node] = excess
    return False


def relabel(state: State, node: int) -> bool:
    """Lift a node to just above its lowest neighbour with room. May it still have a path?"""
    network, nodes = state.network, len(state.excess)
    lowest, lowest_slot = nodes, network.first[node]
    for slot in range(network.first[node], network.first[node + 1]):
        level = state.level[network.target[slot]] if network.room[slot] > 0 else nodes
        if level < lowest:
            lowest, lowest_slot = level, slot
    leave_level(state, node)
    if lowest + 1 >= nodes:
        state.level[node] = nodes
        return False
    state.current[node] = lowest_slot
    join_level(state, node, lowest + 1)
    return True


def give_up_from(state: State, gap: int) -> None:
    """No path crosses an empty level, so all nodes from here up are cut off from the drain."""
    for level in range(gap, state.counters[HIGHEST] + 1):
        node = state.first_member[level]
        while node != NONE:
            state.level[node] = len(state.excess)
            node = state.next_member[node]
        state.first_member[level] = state.first_active[level] = NONE
    state.counters[HIGHEST] = gap - 1


def relabel_globally(state: State) -> int:
    """Set each level to the distance to the drain. Returns how many slots were scanned."""
    network, nodes = state.network, len(state.excess)
    for node in range(nodes):
        state.level[node] = nodes
        state.first_member[node] = state.first_active[node] = NONE
    state.counters[HIGHEST] = state.counters[HIGHEST_ACTIVE] = 0
    state.level[state.drain] = state.level[state.closed] = 0
    state.queue[0] = state.drain
    scanned, queued, scans = 0, 1, nodes
    while scanned < queued:
        node = state.queue[scanned]
        scanned += 1
        level = state.level[node]
        state.current[node] = network.first[node]
        join_level(state, node, level)
        if state.excess[node] > 0:
            activate(state, node, level)
        for slot in range(network.first[node], network.first[node + 1]):
            target = network.target[slot]
            if state.level[target] == nodes and network.room[network.opposite[slot]] > 0:
                state.level[target], state.queue[queued] = level + 1, target
                queued += 1
        scans += network.first[node + 1] - network.first[node]
    state.level[state.closed] = nodes
    state.counters[SCANS_LEFT] = 12 * nodes + len(network.target)
    return scans


def activate(state: State, node: int, level: int) -> None:
    state.next_active[node], state.first_active[level] = state.first_active[level], node
    state.counters[HIGHEST_ACTIVE] = max(state.counters[HIGHEST_ACTIVE], level)


def join_level(state: State, node: int, level: int) -> None:
    following = state.first_member[level]
    state.level[node], state.first_member[level] = level, node
    state.previous_member[node], state.next_member[node] = NONE, following
    if following != NONE:
        state.previous_member[following] = node
    state.counters[HIGHEST] = max(state.counters[HIGHEST], level)


def leave_level(state: State, node: int) -> None:
    previous, following = state.previous_member[node], state.next_member[node]
    if previous == NONE:
        state.first_member[state.level[node]] = following
    else:
        state.next_member[previous] = following
    if following != NONE:
        state.previous_member[following] = previous
