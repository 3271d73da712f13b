"""A DIMACS file as the problem that its `p` line names."""

from netlp.formats.dimacs.body import Body
from netlp.formats.dimacs.flows import read_assignment, read_maxflow, read_mincost
from netlp.formats.dimacs.preamble import read_preamble
from netlp.formats.options import Options
from netlp.formats.source import Source
from netlp.problems.base import Problem
from netlp.problems.network import Network


def read_dimacs(source: Source, options: Options) -> Problem:
    preamble, blocks = read_preamble(source)
    applicable = ["form"] if preamble.kind == "assignment" else []
    options.allow(f"a DIMACS {preamble.kind} file", (preamble.kind,), *applicable)
    problem = _read_body(Body(source, preamble, blocks), options)
    if (labels := preamble.nodes()) is not None:
        problem = problem._copy(network=Network(labels, problem.network.tail, problem.network.head))
    return problem._copy(name=preamble.name or "")


def _read_body(body: Body, options: Options) -> Problem:
    if body.preamble.kind == "assignment":
        return read_assignment(body, options.form)
    return {"mincost": read_mincost, "maxflow": read_maxflow}[body.preamble.kind](body)
