"""A DIMACS file as the problem that its `p` line names."""

from netlp.formats.dimacs.body import Body
from netlp.formats.dimacs.flows import read_assignment, read_maxflow, read_mincost
from netlp.formats.dimacs.graphs import read_clique, read_plain_graph
from netlp.formats.dimacs.preamble import read_preamble
from netlp.formats.options import Options
from netlp.formats.source import Source
from netlp.problems.base import Problem
from netlp.problems.network import Network


def read_dimacs(source: Source, options: Options, *, plain: bool = False) -> Problem:
    preamble, blocks = read_preamble(source, plain=plain)
    applicable = ["form"] if preamble.kind == "assignment" else []
    options.allow("a plain graph file" if plain else f"a DIMACS {preamble.kind} file", (preamble.kind,), *applicable)
    body = Body(source, preamble, blocks)
    problem = read_plain_graph(body) if plain else _read_body(body, options)
    if (labels := preamble.nodes()) is not None:
        problem = problem._copy(network=Network(labels, problem.network.tail, problem.network.head))
    return problem._copy(name=preamble.name or "")


def _read_body(body: Body, options: Options) -> Problem:
    if body.preamble.kind == "assignment":
        return read_assignment(body, options.form)
    if body.preamble.kind == "clique":
        return read_clique(body)
    return read_mincost(body) if body.preamble.kind == "mincost" else read_maxflow(body)
