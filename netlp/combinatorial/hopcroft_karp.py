"""A largest matching in O(m sqrt(n)), by the phases of Hopcroft and Karp (1973).

A phase sorts one side into layers by breadth-first search from its free nodes, and then flips disjoint
alternating paths that run down the layers until none is left. It takes the paths of every length, not only
the shortest (Duff and Wiberg, 1988), so few phases are needed. The last search proves the matching largest.
"""

from typing import NamedTuple

import numpy as np

from netlp.combinatorial.bipartite import (
    FREE,
    Side,
    View,
    arcs_between_partners,
    left_is_smaller,
    no_partners,
    view_from,
)
from netlp.combinatorial.matchings import with_cover
from netlp.core.arrays import Mask, Positions, first_true
from netlp.core.compilation import Kernel, run_in_slices
from netlp.problems.assignment import Assignment
from netlp.problems.assignment_solution import AssignmentSolution, HallSet

UNREACHED = 2**32 - 1


class State(NamedTuple):
    side: Side
    """Its nodes are those from which paths may start."""
    partner: Positions
    layer: Positions
    next_place: Positions
    queue: Positions
    path: Positions


def solve(problem: Assignment) -> AssignmentSolution:
    view, partner = view_from(problem, left_is_smaller(problem)), no_partners(problem)
    reached = enlarge(view.side, partner)
    cover = view.members & ~reached
    cover[partner[reached & (partner != FREE)]] = True
    return with_cover(problem, arcs_between_partners(view, partner), cover)


def largest_matching(problem: Assignment) -> Positions:
    """The positions of the arcs of a largest matching."""
    view, partner = view_from(problem, left_is_smaller(problem)), no_partners(problem)
    enlarge(view.side, partner)
    return arcs_between_partners(view, partner)


def hall_set(problem: Assignment, view: View) -> HallSet | None:
    """Why not every required node can be paired, if that is so: the smaller of the two sides' witnesses."""
    if not problem.required.any():
        return None
    partner, found = no_partners(problem), []
    enlarge(view.side, partner)
    left_out = problem.required & (partner == FREE)
    for members in (view.members, ~view.members):
        if (node := first_true(left_out & members)) is not None:
            side = (view if view.members[node] else view_from(problem, bool(problem.in_left[node]))).side
            found.append(np.flatnonzero(enlarge(side._replace(nodes=np.array([node], dtype=np.uint32)), partner)))
    return HallSet(problem, min(found, key=len)) if found else None


def enlarge(side: Side, partner: Positions) -> Mask:
    """Pair as many of the side's nodes as can be. Returns those that alternating paths reach from the rest."""
    state = State(side, partner, *np.empty((4, len(partner)), dtype=np.uint32))
    run_in_slices(advance, state, work=4 * len(side.neighbour))
    return np.not_equal(state.layer, UNREACHED)


@Kernel
def advance(state: State, steps: int) -> bool:
    """One phase, however many steps are allowed: it is a pass over the arcs."""
    pair_greedily(state)
    roots = queue_free_nodes(state)
    if not build_layers(state, roots):
        return True
    for index in range(roots):
        flip_path_from(state, state.queue[index])
    return False


def pair_greedily(state: State) -> None:
    side, partner = state.side, state.partner
    for node in side.nodes:
        if partner[node] == FREE:
            for place in range(side.first[node], side.first[node + 1]):
                if partner[side.neighbour[place]] == FREE:
                    partner[node], partner[side.neighbour[place]] = side.neighbour[place], node
                    break


def queue_free_nodes(state: State) -> int:
    for node in range(len(state.layer)):
        state.layer[node] = UNREACHED
    queued = 0
    for node in state.side.nodes:
        if state.partner[node] == FREE:
            state.layer[node], state.queue[queued] = 0, node
            queued += 1
    return queued


def build_layers(state: State, queued: int) -> bool:
    """Search from the queued nodes, out on any arc and back to the partner. Was a free neighbour seen?"""
    side, scanned, found = state.side, 0, False
    while scanned < queued:
        node = state.queue[scanned]
        scanned += 1
        state.next_place[node] = side.first[node]
        for place in range(side.first[node], side.first[node + 1]):
            rival = state.partner[side.neighbour[place]]
            if rival == FREE:
                found = True
            elif state.layer[rival] == UNREACHED:
                state.layer[rival], state.queue[queued] = state.layer[node] + 1, rival
                queued += 1
    return found


def flip_path_from(state: State, root: int) -> None:
    """Search depth first down the layers. No place is tried twice in a phase."""
    state.path[0], depth = root, 0
    while depth >= 0:
        neighbour = next_way_down(state, state.path[depth], depth)
        if neighbour == FREE:
            depth -= 1
        elif state.partner[neighbour] == FREE:
            flip_path(state, depth, neighbour)
            return
        else:
            depth += 1
            state.path[depth] = state.partner[neighbour]
            state.layer[state.path[depth]] = UNREACHED


def next_way_down(state: State, node: int, depth: int) -> int:
    """The node's next neighbour that is free, or whose partner lies one layer deeper."""
    for place in range(state.next_place[node], state.side.first[node + 1]):
        neighbour: int = state.side.neighbour[place]
        rival = state.partner[neighbour]
        if rival == FREE or state.layer[rival] == depth + 1:
            state.next_place[node] = place + 1
            return neighbour
    return FREE


def flip_path(state: State, depth: int, neighbour: int) -> None:
    for level in range(depth, -1, -1):
        node = state.path[level]
        state.partner[neighbour] = node
        state.partner[node], neighbour = neighbour, state.partner[node]
