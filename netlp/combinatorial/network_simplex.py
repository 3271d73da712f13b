"""The network simplex method for minimum cost flow (Dantzig, 1951).

A basis is a spanning tree: every other arc is at a bound, and the potentials make each tree arc cost
nothing. A pivot brings in an arc of negative reduced cost, pushes flow round the cycle that it closes,
and drops an arc that blocks. Every node can always send flow up to the root, and so degenerate pivots
never repeat (Cunningham, 1976). Arcs are priced a block at a time (Grigoriadis, 1986).

The root is one more node. Node i starts on the artificial arc `arc_count + i`, which takes its supply
to the root, or brings its demand, at more than the cost of any path. Once out, that arc never returns.
So no potential passes twice that cost, and no reduced cost five times: `integer_network` allows for eight.
"""

import math
from typing import NamedTuple

import numpy as np

from netlp.combinatorial.flow_network import conclude, infeasible, integer_network
from netlp.core.arrays import Array, Mask, Positions
from netlp.core.compilation import Kernel, run_in_slices
from netlp.core.numbers import Numbers, common_denominator
from netlp.problems.mincost import MinCostFlow
from netlp.problems.mincost_solution import Bottleneck, MinCostSolution
from netlp.problems.solution import Status

PIVOTED, OPTIMAL = range(2)
ENTERING, LEAVING, NEXT_ARC = range(3)
_SMALLEST_BLOCK = 32


class State(NamedTuple):
    """An arc outside the tree points the way its flow can change, and a tree arc points to the root."""

    tail: Positions
    head: Positions
    cost: Array
    span: Array
    """The capacity less the lower bound."""
    turned: Mask
    """Does the arc now point against its direction in the problem?"""
    potential: Array
    parent: Positions
    parent_arc: Positions
    room_up: Array
    """How much more each node can send to its parent."""
    room_down: Array
    size: Positions
    """The number of nodes in each node's subtree."""
    following: Positions
    """The next node in preorder, so that a subtree is a run of `size` nodes."""
    preceding: Positions
    counters: Positions
    amount: Array
    """Its one entry is what the last pivot pushed."""
    arc_count: int
    block: int


def solve(problem: MinCostFlow) -> MinCostSolution:
    state = start(problem)
    run_in_slices(advance, state, work=30 * problem.network.arc_count + 30 * problem.network.node_count)
    return finish(problem, state)


def start(problem: MinCostFlow) -> State:
    """Every arc at its lower bound, and every node hung from the root."""
    network, root, arc_count = integer_network(problem), problem.network.node_count, problem.network.arc_count
    dtype, nodes = network.cost.dtype, np.arange(root + 1, dtype=np.uint32)
    excess = np.append(network.supply, np.zeros(1, dtype))
    np.subtract.at(excess, network.tail, network.lower)
    np.add.at(excess, network.head, network.lower)
    penalty = np.full(root + 1, (problem.numbers.cost.magnitude + 1) * root, dtype)
    potential = np.where(excess < 0, -penalty, penalty)
    potential[root] = 0
    room_down = np.where(excess < 0, network.unlimited + excess, excess)
    return State(
        tail=np.concatenate([network.tail.astype(np.uint32), nodes[:-1]]),
        head=np.concatenate([network.head.astype(np.uint32), np.full(root, root, np.uint32)]),
        cost=np.concatenate([network.cost, potential[:-1]]),
        span=np.concatenate([network.capacity - network.lower, np.full(root, network.unlimited, dtype)]),
        turned=np.concatenate([np.zeros(arc_count, bool), excess[:-1] < 0]),
        potential=potential,
        parent=np.full(root + 1, root, np.uint32),
        parent_arc=nodes + np.uint32(arc_count),
        room_up=network.unlimited - room_down,
        room_down=room_down,
        size=np.append(np.ones(root, np.int64), root + 1),
        following=np.roll(nodes, -1),
        preceding=np.roll(nodes, 1),
        counters=np.zeros(3, np.int64),
        amount=np.zeros(1, dtype),
        arc_count=arc_count,
        block=max(math.isqrt(arc_count), _SMALLEST_BLOCK),
    )


def finish(problem: MinCostFlow, state: State) -> MinCostSolution:
    if problem.numbers.supply.sum():
        return infeasible(problem, np.ones(problem.network.node_count, bool))
    flow, artificial = np.split(flows(problem, state), [state.arc_count])
    if artificial.any():
        witness = Bottleneck.behind(problem, Numbers(flow, common_denominator(problem.numbers.amounts)))
        return MinCostSolution(problem=problem, status=Status.INFEASIBLE, witness=witness)
    return conclude(problem, flow, state.potential[:-1])


def flows(problem: MinCostFlow, state: State) -> Array:
    """The flow on each arc, in the units of the integer network. The artificial arcs come last."""
    flow = np.where(state.turned, state.span, 0)
    tree = state.parent_arc[:-1]
    flow[tree] = np.where(state.turned[tree], state.room_up[:-1], state.room_down[:-1])
    flow[: state.arc_count] += problem.numbers.lower.scaled(common_denominator(problem.numbers.amounts))
    return flow


@Kernel
def advance(state: State, steps: int) -> bool:
    for _ in range(steps):  # noqa: SIM110 (Numba compiles no generator)
        if step(state) == OPTIMAL:
            return True
    return False


def step(state: State) -> int:
    """Make one pivot, unless the tree is optimal. An arc that goes from bound to bound both enters and leaves."""
    entering = find_entering_arc(state)
    if entering < 0:
        return OPTIMAL
    tail, head = state.tail[entering], state.head[entering]
    apex, amount, cut, on_tail_side = find_leaving_arc(state, tail, head, state.span[entering])
    leaving = entering if cut == apex else state.parent_arc[cut]
    state.counters[ENTERING], state.counters[LEAVING], state.amount[0] = entering, leaving, amount
    if amount > 0:
        push_around_cycle(state, tail, head, apex, amount)
    if cut == apex:
        turn(state, entering)
    elif on_tail_side:
        exchange(state, entering, cut, apex, state.span[entering] - amount)
    else:
        turn(state, entering)
        turn(state, leaving)
        exchange(state, entering, cut, apex, amount)
    return PIVOTED


def find_entering_arc(state: State) -> int:
    """The arc of least reduced cost in the next block that has a negative one, or -1."""
    best, least, first, priced = -1, 0, state.counters[NEXT_ARC], 0
    while best < 0 and priced < state.arc_count:
        end = min(first + state.block, state.arc_count)
        for arc in range(first, end):
            cost = reduced_cost(state, arc & 0xFFFFFFFF)
            if cost < least:
                best, least = arc, cost
        priced += end - first
        first = end if end < state.arc_count else 0
    state.counters[NEXT_ARC] = first
    return best


def reduced_cost(state: State, arc: int) -> int:
    result: int = state.cost[arc] - state.potential[state.tail[arc]] + state.potential[state.head[arc]]
    return result


def find_leaving_arc(state: State, tail: int, head: int, span: int) -> tuple[int, int, int, bool]:
    """Flow goes down from the apex to the tail, across, and up from the head. The last arc to block it leaves.

    Gives the apex, the amount, the node under the leaving arc (or else the apex), and whether it is above the tail.
    """
    down, up, cut_down, cut_up = span, span + 1, tail, head
    while tail != head:
        if state.size[tail] < state.size[head]:
            if state.room_down[tail] < down:
                down, cut_down = state.room_down[tail], tail
            tail = state.parent[tail]
        else:
            if state.room_up[head] <= up:
                up, cut_up = state.room_up[head], head
            head = state.parent[head]
    if up <= down:
        return tail, up, cut_up, False
    return tail, down, cut_down if down < span else tail, True


def push_around_cycle(state: State, tail: int, head: int, apex: int, amount: int) -> None:
    send_up(state, tail, apex, -amount)
    send_up(state, head, apex, amount)


def send_up(state: State, node: int, apex: int, amount: int) -> None:
    while node != apex:
        state.room_up[node] -= amount
        state.room_down[node] += amount
        node = state.parent[node]


def turn(state: State, arc: int) -> None:
    state.tail[arc], state.head[arc] = state.head[arc], state.tail[arc]
    state.cost[arc], state.turned[arc] = -state.cost[arc], not state.turned[arc]


def exchange(state: State, entering: int, cut: int, apex: int, room_up: int) -> None:
    """Take off the subtree under `cut`, which holds the entering arc's tail, and hang it from that arc's head."""
    top, hook, moved = state.tail[entering], state.head[entering], state.size[cut]
    resize_path(state, state.parent[cut], apex, -moved)
    resize_path(state, hook, apex, moved)
    last = lift_subtree(state, top, cut, reduced_cost(state, entering))
    link(state, last, state.following[hook])
    link(state, hook, top)
    reverse_stem(state, entering, cut, room_up)


def resize_path(state: State, node: int, apex: int, change: int) -> None:
    while node != apex:
        state.size[node] += change
        node = state.parent[node]


def lift_subtree(state: State, top: int, cut: int, rise: int) -> int:
    """Raise the subtree's potentials, and take it out of the preorder as a run from `top` to the node returned.

    Each node on the stem from `top` up to `cut` brings what is left of its subtree, once the run below is out.
    """
    node, last, taken = top, top, 0
    while True:
        before, end = state.preceding[node], raise_run(state, node, state.size[node] - taken, rise)
        link(state, before, state.following[end])
        if node != top:
            link(state, last, node)
        if node == cut:
            return end
        node, last, taken = state.parent[node], end, state.size[node]


def raise_run(state: State, node: int, count: int, rise: int) -> int:
    """Raise the potentials of `count` nodes in preorder, and give the last of them."""
    state.potential[node] += rise
    for _ in range(count - 1):
        node = state.following[node]
        state.potential[node] += rise
    return node


def link(state: State, node: int, following: int) -> None:
    state.following[node], state.preceding[following] = following, node


def reverse_stem(state: State, arc: int, cut: int, room_up: int) -> None:
    """From the entering arc up to `cut`, each parent becomes the child of its child."""
    moved, below = state.size[cut], 0
    while True:
        node, old_arc = state.tail[arc], state.parent_arc[state.tail[arc]]
        next_room, next_below = state.room_down[node], state.size[node]
        state.parent[node], state.parent_arc[node], state.size[node] = state.head[arc], arc, moved - below
        state.room_up[node], state.room_down[node] = room_up, state.span[arc] - room_up
        if node == cut:
            return
        turn(state, old_arc)
        arc, room_up, below = old_arc, next_room, next_below
