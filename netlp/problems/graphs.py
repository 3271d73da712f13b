"""A problem from a Graph's data fields, and a Graph from a problem."""

import warnings
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from netlp.core.errors import InputError, InputWarning, did_you_mean
from netlp.core.scalars import Number, as_fraction, is_measured, plain
from netlp.core.words import quoted
from netlp.graph.editable import Graph, add_arcs, arc_ends
from netlp.graph.elements import Arc, Vertex
from netlp.problems.assignment import Assignment
from netlp.problems.base import P, Problem
from netlp.problems.maxflow import MaxFlow


class _Roles(NamedTuple):
    of_arcs: tuple[str, ...] = ()
    of_vertices: tuple[str, ...] = ()
    settings: tuple[str, ...] = ()
    required: tuple[str, ...] = ()


_ROLES = {
    "mincost": _Roles(("cost", "lower", "capacity"), ("supply",)),
    "maxflow": _Roles(("capacity",), (), ("source", "sink"), required=("capacity",)),
    "assignment": _Roles(("cost",), ("left",), ("form",)),
    "cpp": _Roles((), ("duration",), required=("duration",)),
    "clique": _Roles((), ("weight",)),
}
_OFTEN_ABSENT = ("lower", "left")


def problem_from(problem_class: type[P], graph: Graph, options: Mapping[str, Any]) -> P:
    roles = _checked_roles(problem_class, graph, options)
    labels = _labels(graph)
    tail, head = (ends + 1 if isinstance(labels, range) else [labels[end] for end in ends] for ends in arc_ends(graph))
    arguments: dict[str, Any] = {
        **_columns(graph.arcs, "arc", roles.of_arcs, roles.required, options),
        **_columns(graph.vertices, "vertex", roles.of_vertices, roles.required, options),
        **_settings(graph, labels, roles.settings, options),
    }
    if "left" in arguments:
        arguments["left"] = [label for label, is_left in zip(labels, arguments["left"], strict=True) if is_left]
    arcs = (
        {"precedences": zip(tail, head, strict=True)} if problem_class.kind == "cpp" else {"tail": tail, "head": head}
    )
    build: Any = problem_class
    problem = build(**arcs, **arguments, nodes=labels, name=graph.name)
    made: P = problem.balanced() if problem.kind == "assignment" and graph.data.get("balanced") else problem
    return made


def graph_from(problem: Problem) -> Graph:
    graph, network, roles = Graph(str(problem.name)), problem.network, _ROLES[problem.kind]
    vertices, arcs = graph.add_vertices(network.node_count), add_arcs(graph, network.tail, network.head)
    if network.nodes != range(1, network.node_count + 1):
        for vertex, label in zip(vertices, network.nodes, strict=True):
            vertex.name = label
    for role, column in problem.numbers._asdict().items():  # type: ignore[attr-defined]
        if role == "weight" and not column.differs(1).any():
            continue  # This is a bare graph, as a plain graph file gives.
        values = column if column.denominator == 1 else map(_plain_if_exact, column)
        _fill(arcs if role in roles.of_arcs else vertices, role, values)
    if isinstance(problem, MaxFlow):
        graph.data.update(source=vertices[problem.terminals[0]], sink=vertices[problem.terminals[1]])
    if isinstance(problem, Assignment):
        _fill(vertices, "left", problem.in_left.tolist())
        graph.data.update(form=problem.form, balanced=problem.keeps_surplus)
    return graph


def _checked_roles(problem_class: type[Problem], graph: object, options: Mapping[str, Any]) -> _Roles:
    if not hasattr(problem_class, "kind"):
        raise InputError("say which problem to make, as in netlp.MinCostFlow.from_graph(graph).")
    if not isinstance(graph, Graph):
        raise InputError(f"expected a netlp.Graph, not {type(graph).__name__}. For other libraries see netlp.interop.")
    roles = _ROLES[problem_class.kind]
    known = (*roles.of_arcs, *roles.of_vertices, *roles.settings)
    for option in options:
        if option not in known:
            raise InputError(f"{option}= means nothing for {problem_class.__name__}, which takes {', '.join(known)}.")
    return roles


def _labels(graph: Graph) -> range | list[Hashable]:
    """A vertex's label is its name, or else its number."""
    vertices = graph.vertices
    if all(vertex.name is None for vertex in vertices):
        return range(1, len(vertices) + 1)
    for vertex in vertices:
        if vertex.name is None and (other := graph.find(vertex.number)):
            raise InputError(f"vertex {vertex.number} has no name, and its number is the name of {other!r}. Name it.")
    return [vertex.number if vertex.name is None else vertex.name for vertex in vertices]


def _columns(
    items: Sequence[Arc | Vertex], noun: str, roles: Sequence[str], required: Sequence[str], options: Mapping[str, Any]
) -> dict[str, list[Any]]:
    """The columns that the items have a field for. An item that lacks the field gets None, the default."""
    present = dict.fromkeys(field for item in items for field in item.data) if roles else {}
    fields = {role: options.get(role, role) for role in roles}
    spare = [field for field in present if field not in (*fields.values(), *_OFTEN_ABSENT)]
    columns = {}
    for role, field in fields.items():
        if not isinstance(field, str | None):
            raise InputError(f"{role}= takes the name of a data field, not {type(field).__name__}.")
        if field in present or not items or (field is None and role in required):
            columns[role] = [item.data.get(field or "") for item in items]
        elif field is not None and (role in options or role in required):
            advice = did_you_mean(field, present) or f" Name the field that holds it with {role}=."
            raise InputError(f"no {noun} has the field {quoted(field)}.{advice}")
        elif field is not None and spare and role not in _OFTEN_ABSENT:
            message = f"no {noun} has the field {quoted(role)}, and {quoted(spare[0])} is not used."
            warnings.warn(f"{message} Pass {role}= a field's name, or None.", InputWarning, stacklevel=4)
    return columns


def _settings(
    graph: Graph, labels: Sequence[Hashable], names: Sequence[str], options: Mapping[str, Any]
) -> dict[str, Any]:
    given = {**graph.data, **options}
    if "source" not in names:
        return {name: given[name] for name in names if name in given}
    if not given.keys() >= set(names):
        raise InputError("a maximum flow needs source= and sink=.")
    return {name: labels[graph.vertex(given[name]).number - 1] for name in names}


def _fill(items: Sequence[Arc | Vertex], field: str, values: Any) -> None:
    for item, value in zip(items, values, strict=True):
        item.data[field] = value


def _plain_if_exact(value: Number) -> Number:
    """A tenth becomes 0.1, which netlp takes for a tenth again. A third stays a Fraction."""
    if not isinstance(value, Fraction):
        return value
    nearest = plain(value)
    return nearest if as_fraction(nearest) == value and not is_measured(float(nearest)) else value
