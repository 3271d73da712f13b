"""The textbook methods against GLPK's, with networkx for scale."""

import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any

import netlp
from benchmarks import shapes
from benchmarks.contenders import ours
from benchmarks.measuring import Measurement, measure, print_header, print_row, require_equal, seconds_text


def glpk(instance: shapes.Instance) -> Measurement:
    """Only the algorithm is timed: GLPK gets its graph from a file beforehand."""
    import swiglpk

    swiglpk.glp_term_out(swiglpk.GLP_OFF)
    graph, optimum = swiglpk.glp_create_graph(8, 24), swiglpk.doubleArray(1)
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "problem.txt"))
        netlp.write(instance.problem(), path)
        if instance.kind == "mincost":
            swiglpk.glp_read_mincost(graph, 0, 0, 8, 16, path)
            run = partial(swiglpk.glp_mincost_okalg, graph, 0, 0, 8, 16, optimum, -1, -1)
        else:
            swiglpk.glp_read_maxflow(graph, None, None, 0, path)
            run = partial(swiglpk.glp_maxflow_ffalg, graph, 1, instance.nodes, 0, optimum, -1, -1)
    started = time.perf_counter()
    run()
    return Measurement(time.perf_counter() - started, optimum[0])


def networkx(instance: shapes.Instance) -> Any:
    import networkx

    graph = netlp.interop.to_networkx(instance.problem())
    if instance.kind == "mincost":
        return networkx.min_cost_flow_cost(graph)
    return networkx.maximum_flow_value(graph, 0, instance.nodes - 1)


def main() -> None:
    print_header("Problem", "Arcs", "Method", "netlp", "GLPK", "Ratio", "networkx")
    for name, instance, method in (
        ("NETGEN, 4,096 nodes", shapes.netgen(2**12), "out-of-kilter"),
        ("grid 64 x 64", shapes.grid(64), "out-of-kilter"),
        ("negative-cost circulation", shapes.circulation(2000), "out-of-kilter"),
        ("RMFGEN a=16 b=16", shapes.rmfgen(16, 16), "ford-fulkerson"),
    ):
        mine = measure(partial(ours, method=method), instance, warm_up=True)
        peers = {"GLPK": glpk(instance), "networkx": measure(networkx, instance)}
        require_equal(name, mine.answer, peers)
        times = [seconds_text(each.seconds) for each in (mine, *peers.values())]
        print_row(
            [name, f"{instance.arcs:,}", method, *times[:2], f"{mine.seconds / peers['GLPK'].seconds:.2f}", times[2]]
        )
