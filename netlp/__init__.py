"""Network problems as linear programs: formulate, export, solve two ways, and prove the answer."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from netlp import examples as examples
    from netlp import generators as generators
    from netlp import interop as interop
    from netlp import testing as testing
    from netlp.core.errors import InputError as InputError
    from netlp.core.errors import InputWarning as InputWarning
    from netlp.core.errors import SolverError as SolverError
    from netlp.formats.graphs import read_graph as read_graph
    from netlp.formats.reading import read as read
    from netlp.formats.writing import write as write
    from netlp.formulations.choosing import formulate as formulate
    from netlp.graph.editable import Graph as Graph
    from netlp.lp.program import LinearProgram as LinearProgram
    from netlp.problems.assignment import Assignment as Assignment
    from netlp.problems.base import Problem as Problem
    from netlp.problems.clique import MaxClique as MaxClique
    from netlp.problems.critical_path import CriticalPath as CriticalPath
    from netlp.problems.maxflow import MaxFlow as MaxFlow
    from netlp.problems.mincost import MinCostFlow as MinCostFlow
    from netlp.problems.solution import Solution as Solution
    from netlp.problems.solution import Status as Status
    from netlp.solving.cross_check import CrossCheck as CrossCheck
    from netlp.solving.cross_check import cross_check as cross_check
    from netlp.solving.solve import solve as solve
    from netlp.teaching.drawing import draw as draw
    from netlp.teaching.explaining import explain as explain
    from netlp.teaching.sensitivities import sensitivity as sensitivity
    from netlp.teaching.tracing import trace as trace
    from netlp.testing.verifying import verify as verify

__version__ = "0.1.0"

# Each name is imported when it is first used, so that a command loads only what it needs.
_HOMES = {
    "InputError": "core.errors",
    "InputWarning": "core.errors",
    "SolverError": "core.errors",
    "read_graph": "formats.graphs",
    "read": "formats.reading",
    "write": "formats.writing",
    "formulate": "formulations.choosing",
    "Graph": "graph.editable",
    "LinearProgram": "lp.program",
    "Assignment": "problems.assignment",
    "Problem": "problems.base",
    "MaxClique": "problems.clique",
    "CriticalPath": "problems.critical_path",
    "MaxFlow": "problems.maxflow",
    "MinCostFlow": "problems.mincost",
    "Solution": "problems.solution",
    "Status": "problems.solution",
    "CrossCheck": "solving.cross_check",
    "cross_check": "solving.cross_check",
    "solve": "solving.solve",
    "draw": "teaching.drawing",
    "explain": "teaching.explaining",
    "sensitivity": "teaching.sensitivities",
    "trace": "teaching.tracing",
    "verify": "testing.verifying",
}
_PACKAGES = ("examples", "generators", "interop", "testing")

__all__ = [*_HOMES, *_PACKAGES]


def __getattr__(name: str) -> Any:
    if name in _PACKAGES:
        return import_module(f"netlp.{name}")
    if name not in _HOMES:
        raise AttributeError(f"module 'netlp' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"netlp.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
