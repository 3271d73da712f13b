"""Textbook solvers. Each is right unless it is asked for one of its mistakes."""

import heapq
from collections import deque
from fractions import Fraction
from functools import cache
from math import inf


def exact(column):
    return [Fraction(str(value)) if isinstance(value, float) and value != inf else value for value in column.tolist()]


def wrapped(total):
    return (total + 2**31) % 2**32 - 2**31


class Residual:
    """Arc 2k runs along the k-th arc added, and 2k + 1 against it."""

    def __init__(self, size):
        self.leaving, self.head, self.room, self.cost = [[] for _ in range(size)], [], [], []

    def add(self, tail, head, capacity, cost=0, back_cost=0):
        self.leaving[tail].append(len(self.head))
        self.leaving[head].append(len(self.head) + 1)
        self.head += [head, tail]
        self.room += [capacity, 0]
        self.cost += [cost, back_cost]

    def usable(self, node, bug):
        return [arc for arc in self.leaving[node] if self.room[arc] > 0 and not (bug == "no reverse arcs" and arc % 2)]

    def augment(self, by, source, sink):
        path = []
        while sink != source:
            path.append(by[sink])
            sink = self.head[by[sink] ^ 1]
        amount = min(self.room[arc] for arc in path)
        for arc in path:
            self.room[arc] -= amount
            self.room[arc ^ 1] += amount
        return amount


def max_flow(problem, bug=None):
    capacity = problem.capacity.tolist() if bug == "float equality" else exact(problem.capacity)
    arcs = list(zip(problem.tail.tolist(), problem.head.tolist(), capacity, strict=True))
    if bug == "parallel arcs overwritten":
        arcs = list({arc[:2]: arc for arc in arcs}.values())
    if bug == "opposite arcs overwritten":
        arcs = list({frozenset(arc[:2]): arc for arc in arcs}.values())
    graph, value = Residual(len(problem.nodes)), 0
    source, sink = problem.source, problem.nodes[-1] if bug == "the sink is the last node" else problem.sink
    for tail, head, most in arcs:
        graph.add(tail, head, int(most) if bug == "decimals truncated" else most)
        if bug == "arcs taken as undirected":
            graph.room[-1] = most
    while source != sink:
        by, queue = {source: None}, deque([source])
        while queue:
            for arc in graph.usable(queue.popleft(), bug):
                if graph.head[arc] not in by:
                    by[graph.head[arc]] = arc
                    queue.append(graph.head[arc])
        if sink not in by:
            break
        value += graph.augment(by, source, sink)
        if value == inf:
            return 0 if bug == "unboundedness missed" else "unbounded"
    if bug == "float equality":
        flows = zip(arcs, graph.room[1::2], strict=True)
        return sum(most for (tail, head, most), flow in flows if tail in by and head not in by and flow == most)
    return {"32-bit sums": wrapped, "sums in doubles": lambda total: int(float(total))}.get(bug, Fraction)(value)


def bellman_ford(graph, source, bug):
    distance, by = {source: 0}, {}
    queue = deque([source])
    while queue:
        node = queue.popleft()
        for arc in graph.usable(node, bug):
            if distance[node] + graph.cost[arc] < distance.get(
                graph.head[arc], 1000 if bug == "small infinity" else inf
            ):
                distance[graph.head[arc]], by[graph.head[arc]] = distance[node] + graph.cost[arc], arc
                queue.append(graph.head[arc])
    return by


def dijkstra(graph, source, bug):
    by, heap = {}, [(0, source, None)]
    while heap:
        distance, node, arc = heapq.heappop(heap)
        if node not in by:
            by[node] = arc
            for arc in graph.usable(node, bug):
                heapq.heappush(heap, (distance + graph.cost[arc], graph.head[arc], arc))
    return by


def min_cost_flow(problem, bug=None):
    """Successive shortest paths, which never end on a negative cycle."""
    size, read = len(problem.nodes), (lambda column: column.tolist()) if bug == "float equality" else exact
    tails, heads, costs = problem.tail.tolist(), problem.head.tolist(), exact(problem.cost)
    lowers = [0] * len(tails) if bug == "lower bounds ignored" else read(problem.lower)
    graph, excess = Residual(size + 2), read(problem.supply)
    last = {ends: arc for arc, ends in enumerate(zip(tails, heads, strict=True))}
    for arc, (tail, head, lower, most) in enumerate(zip(tails, heads, lowers, read(problem.capacity), strict=True)):
        lost = bug == "parallel arcs overwritten" and last[tail, head] != arc
        room = most if bug == "capacity not shifted" else most - lower
        cost = int(costs[arc]) if bug == "decimals truncated" else costs[arc]
        graph.add(tail, head, 0 if lost else room, cost, cost if bug == "reverse cost not negated" else -cost)
        excess[tail] -= lower
        excess[head] += lower
    for node, amount in enumerate(excess):
        graph.add(*((size, node) if amount > 0 else (node, size + 1)), abs(amount))
    search = dijkstra if bug == "Dijkstra on negative costs" else bellman_ford
    while size + 1 in (by := search(graph, size, bug)):
        graph.augment(by, size, size + 1)
    unmet = graph.room[2 * len(tails) :: 2]
    if bug == "only supplies checked":
        unmet = [room for room, amount in zip(unmet, excess, strict=True) if amount > 0]
    if any(unmet) and bug != "infeasibility missed":
        return "infeasible"
    flows = [lower + flow for lower, flow in zip(lowers, graph.room[1::2], strict=False)]
    total = sum(cost * flow for cost, flow in zip(costs, flows, strict=True))
    return wrapped(total) if bug == "32-bit sums" else total, flows


def assignment(problem, bug=None):
    """Shortest augmenting paths."""
    size, sign = len(problem.nodes), 1 if problem.form == "min" else -1
    arcs = list(zip(problem.tail.tolist(), problem.head.tolist(), exact(problem.cost), strict=True))
    if bug == "parallel arcs overwritten":
        return sum(cost for *_, cost in _matched(size, problem.left, list({a[:2]: a for a in arcs}.values()), 1, bug))
    if bug == "zero taken for no arc":
        arcs = [arc for arc in arcs if arc[2]]
    if bug == "missing pairs are free":
        arcs += [(row, column, 0) for row in problem.left for column in problem.right if not _joined(arcs, row, column)]
    if bug == "greedy matching":
        pairs = {}
        for tail, head, _ in sorted(arcs, key=lambda arc: arc[2]):
            if head not in pairs.values():
                pairs.setdefault(tail, head)
        return pairs
    chosen = _matched(size, problem.left, arcs, sign, bug)
    if 2 * len(chosen) < size and bug != "infeasibility missed":
        return "infeasible"
    return [arc[:2] for arc in chosen]


def _joined(arcs, row, column):
    return any(arc[:2] == (row, column) for arc in arcs)


def _matched(size, left, arcs, sign, bug):
    graph = Residual(size + 2)
    for tail, head, cost in arcs:
        graph.add(tail, head, 1, sign * cost, -sign * cost)
    for node in range(size):
        graph.add(*((size, node) if node in left else (node, size + 1)), 1)
    while size + 1 in (by := bellman_ford(graph, size, bug)):
        graph.augment(by, size, size + 1)
    return [arc for arc, flow in zip(arcs, graph.room[1::2], strict=False) if flow]


def schedule(problem, bug=None):
    duration, tasks = exact(problem.duration), range(len(problem.nodes))
    before = {task: problem.tail[problem.head == task].tolist() for task in tasks}
    if bug == "tasks taken in input order":
        before = {task: [other for other in before[task] if other < task] for task in tasks}
    if bug == "only the last predecessor":
        before = {task: before[task][-1:] for task in tasks}
    if bug == "milestones skipped":
        before = {task: [other for other in before[task] if duration[other]] for task in tasks}

    @cache
    def start(task):
        ends = [start(other) + duration[other] for other in before[task]]
        return sum(ends) if bug == "waits added up" else max(ends, default=0)

    ends = [start(task) + duration[task] for task in tasks]
    length = ends[-1] if bug == "the last task ends last" else max(ends, default=0)
    return wrapped(length) if bug == "32-bit sums" else length, [start(task) for task in tasks]


ANY_GRAPH = "loops,parallel-arcs,opposite-arcs"
CLAIMS = {
    max_flow: ("maxflow", "all"),
    min_cost_flow: (
        "mincost",
        f"empty,{ANY_GRAPH},negative-lower-bounds,negative-costs,unbalanced,decimals,huge-numbers",
    ),
    assignment: ("assignment", "all"),
    schedule: ("cpp", "all"),
}
# Each mistake, and the claim beyond the textbook's share that it takes to show it.
BUGS = [
    (max_flow, "no reverse arcs", ""),
    (max_flow, "parallel arcs overwritten", "parallel-arcs"),
    (max_flow, "opposite arcs overwritten", "opposite-arcs"),
    (max_flow, "arcs taken as undirected", ""),
    (max_flow, "the sink is the last node", ""),
    (max_flow, "32-bit sums", "large-numbers"),
    (max_flow, "sums in doubles", "64-bit-numbers"),
    (max_flow, "decimals truncated", "decimals"),
    (max_flow, "float equality", "decimals"),
    (max_flow, "unboundedness missed", "unbounded"),
    (min_cost_flow, "no reverse arcs", ""),
    (min_cost_flow, "reverse cost not negated", ""),
    (min_cost_flow, "parallel arcs overwritten", "parallel-arcs"),
    (min_cost_flow, "lower bounds ignored", "lower-bounds"),
    (min_cost_flow, "capacity not shifted", "lower-bounds"),
    (min_cost_flow, "32-bit sums", "large-numbers"),
    (min_cost_flow, "small infinity", "large-numbers"),
    (min_cost_flow, "Dijkstra on negative costs", "negative-costs"),
    (min_cost_flow, "decimals truncated", "decimal-costs"),
    (min_cost_flow, "float equality", "decimals"),
    (min_cost_flow, "infeasibility missed", "infeasible"),
    (min_cost_flow, "only supplies checked", "unbalanced"),
    (assignment, "greedy matching", ""),
    (assignment, "no reverse arcs", ""),
    (assignment, "zero taken for no arc", ""),
    (assignment, "missing pairs are free", ""),
    (assignment, "parallel arcs overwritten", "parallel-arcs"),
    (assignment, "infeasibility missed", "infeasible"),
    (schedule, "tasks taken in input order", ""),
    (schedule, "only the last predecessor", ""),
    (schedule, "milestones skipped", ""),
    (schedule, "waits added up", ""),
    (schedule, "the last task ends last", ""),
    (schedule, "32-bit sums", "large-numbers"),
]
