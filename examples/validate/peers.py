"""Try networkx, SciPy and OR-Tools: first on what each is made for, and then on input that it takes without a word.

    python peers.py [CASES]

A library that is not installed is skipped. The faults were seen in networkx 3.6, SciPy 1.17 and OR-Tools 9.15.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np

import netlp
from netlp.testing import SolverFailure, check_solver


def networkx_simplex(problem: netlp.MinCostFlow) -> Any:
    import networkx as nx

    graph = nx.MultiDiGraph()
    graph.add_nodes_from((node, {"demand": -supply}) for node, supply in enumerate(problem.supply.tolist()))
    columns = (column.tolist() for column in (problem.tail, problem.head, problem.cost, problem.capacity))
    for tail, head, cost, capacity in zip(*columns, strict=True):
        graph.add_edge(tail, head, weight=cost, capacity=capacity)
    try:
        return nx.network_simplex(graph)
    except nx.NetworkXUnfeasible:
        return "infeasible"


def networkx_maximum_flow(problem: netlp.MaxFlow) -> Any:
    import networkx as nx

    graph = nx.DiGraph()
    graph.add_nodes_from(problem.nodes)
    arcs = zip(problem.tail.tolist(), problem.head.tolist(), problem.capacity.tolist(), strict=True)
    graph.add_weighted_edges_from(arcs, weight="capacity")
    try:
        return nx.maximum_flow(graph, problem.source, problem.sink)
    except nx.NetworkXUnbounded:
        return "unbounded"


def networkx_matching(problem: netlp.Assignment) -> Any:
    import networkx as nx

    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(problem.tail.tolist(), problem.head.tolist(), problem.cost.tolist(), strict=True))
    return nx.max_weight_matching(graph)


def networkx_longest_path(problem: netlp.CriticalPath) -> Any:
    import networkx as nx

    graph, duration = nx.DiGraph(), problem.duration.tolist()
    links = [*zip(problem.tail.tolist(), problem.head.tolist(), strict=True), *((task, -1) for task in problem.nodes)]
    graph.add_weighted_edges_from((before, after, duration[before]) for before, after in links)
    return nx.dag_longest_path_length(graph)


def scipy_maximum_flow(problem: netlp.MaxFlow) -> Any:
    from scipy.sparse import csgraph, csr_array

    matrix = csr_array((problem.capacity, (problem.tail, problem.head)), shape=(len(problem.nodes),) * 2)
    return csgraph.maximum_flow(matrix, problem.source, problem.sink)


def scipy_assignment(problem: netlp.Assignment) -> Any:
    from scipy.optimize import linear_sum_assignment

    costs = np.full((len(problem.left), len(problem.right)), np.inf)
    costs[problem.tail, problem.head - len(problem.left)] = problem.cost
    try:
        return linear_sum_assignment(costs)
    except ValueError:
        return "infeasible"


def ortools_min_cost_flow(problem: netlp.MinCostFlow) -> Any:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(problem.tail, problem.head, problem.capacity, problem.cost)
    solver.set_nodes_supplies(np.arange(len(problem.nodes)), problem.supply)
    status = solver.solve()
    if status == solver.OPTIMAL:
        return solver.optimal_cost(), solver.flows(arcs)
    return "infeasible" if status == solver.UNBALANCED else status.name


def ortools_max_flow(problem: netlp.MaxFlow) -> Any:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    solver = SimpleMaxFlow()
    arcs = solver.add_arcs_with_capacity(problem.tail, problem.head, problem.capacity)
    return solver.solve(problem.source, problem.sink).name, solver.optimal_flow(), solver.flows(arcs)


def ortools_assignment(problem: netlp.Assignment) -> Any:
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    solver, size = SimpleLinearSumAssignment(), len(problem.left)
    solver.add_arcs_with_cost(problem.tail, problem.head - size, problem.cost)
    if solver.solve() != solver.OPTIMAL or solver.num_nodes() < size:
        return "infeasible"
    return solver.optimal_cost(), {node: size + solver.right_mate(node) for node in range(size)}


class Peer(NamedTuple):
    solver: Callable[[Any], Any]
    kind: str
    handles: str
    form: str | None = None
    suspect: str = ""
    """What it also takes, and gets wrong."""

    @property
    def library(self) -> str:
        return self.solver.__name__.partition("_")[0]


ANY_GRAPH = "loops,parallel-arcs,opposite-arcs"
PEERS = [
    Peer(networkx_simplex, "mincost", f"{ANY_GRAPH},negative-cycles,unbalanced,huge-numbers", suspect="decimals"),
    Peer(networkx_maximum_flow, "maxflow", "empty,loops,opposite-arcs,unbounded,large-numbers"),
    Peer(networkx_matching, "assignment", "empty,negative-costs,huge-numbers", form="matching"),
    Peer(networkx_longest_path, "cpp", "all"),
    Peer(scipy_maximum_flow, "maxflow", ANY_GRAPH, suspect="large-numbers"),
    Peer(scipy_assignment, "assignment", "negative-costs,infeasible,decimals,large-numbers"),
    Peer(
        ortools_min_cost_flow,
        "mincost",
        f"{ANY_GRAPH},negative-cycles,unbalanced,large-numbers",
        suspect="decimal-costs",
    ),
    Peer(ortools_max_flow, "maxflow", f"{ANY_GRAPH},64-bit-numbers"),
    Peer(ortools_assignment, "assignment", "negative-costs,infeasible,large-numbers"),
]


def try_out(peer: Peer, handles: str, cases: int) -> None:
    print(f"== {peer.solver.__name__}, claiming {handles}")
    try:
        report = check_solver(peer.solver, peer.kind, handles=handles, form=peer.form, cases=cases, time_limit=5)
        print(report.headline)
    except SolverFailure as failure:
        print(failure, end="\n\n")


def main(cases: int) -> None:
    for peer in PEERS:
        if find_spec(peer.library) is None:
            print(f"== {peer.solver.__name__}: skipped, as {peer.library} is not installed")
            continue
        import_module(peer.library)  # Once here, and not again in every worker.
        try_out(peer, peer.handles, cases)
        if peer.suspect:
            try_out(peer, f"{peer.handles},{peer.suspect}", cases)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 2000)
