"""What an answer claims, whatever form it came in."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

import numpy as np

from netlp.core.arrays import mask_of
from netlp.core.errors import InputError, did_you_mean
from netlp.core.numbers import Numbers
from netlp.core.tables import Table
from netlp.core.words import quoted
from netlp.formats.answer_reading import MAIN_TABLE, TABLES, TIMES, answer_in, from_document
from netlp.formats.source import Source
from netlp.problems.assignment import Assignment
from netlp.problems.base import Problem
from netlp.problems.maxflow import MaxFlow
from netlp.problems.solution import Solution, Status
from netlp.testing.columns import (
    Stated,
    flow_column,
    is_index_pair,
    is_number,
    node_column,
    node_set,
    pair_column,
    side_behind,
    stated,
)
from netlp.testing.verdict import Wrong

# For each kind: the main part of an answer, its duals, and whatever else it may state.
PARTS = {
    "mincost": ("flow", "potential"),
    "maxflow": ("flow", "source_side", "cut", "potential"),
    "assignment": ("pairs", "price", "cover"),
    "cpp": ("start", *TIMES),
    "clique": ("clique",),
}
_NODE_SETS = ("source_side", "cut", "cover", "clique")
_OBJECTIVE_NAMES = ("objective", "value", "flow_value")
_STATUSES = [status.value for status in Status]


@dataclass(frozen=True)
class Claim:
    """An answer by position. A set of nodes or of pairs is a column of ones and zeros."""

    status: Status | None = None
    objective: Stated | None = None
    parts: dict[str, Stated] = field(default_factory=dict)


def claim_of(problem: Problem, answer: Any) -> Claim:
    fields = _fields(problem, answer)
    status, objective = _status(fields.pop("status", None)), fields.pop("objective", None)
    if objective is not None and not is_number(objective):
        raise InputError(f"the objective is {quoted(repr(objective)[:60])}, which is not a number.")
    if status is None and objective in (math.inf, -math.inf):
        minimizes = problem.kind in ("mincost", "cpp") or getattr(problem, "minimizes", False)
        status = Status.INFEASIBLE if (objective > 0) == minimizes else Status.UNBOUNDED
    if status in (Status.INFEASIBLE, Status.UNBOUNDED):
        return Claim(status)
    if objective != objective or objective in (math.inf, -math.inf):
        raise Wrong("objective", f"the objective is {objective}")
    parts = {name: _part(problem, name, data) for name, data in fields.items() if data is not None}
    if status is None and objective is None and not parts:
        raise InputError(f"the answer has none of status, objective, {', '.join(PARTS[problem.kind][:2])}.")
    return Claim(status, None if objective is None else stated([objective], 1, "objective"), parts)


def _part(problem: Problem, name: str, data: Any) -> Stated:
    if name == "cut" and isinstance(problem, MaxFlow) and isinstance(data, list) and _are_arcs(problem, data):
        return Stated(Numbers(side_behind(problem, data) * 1), False)
    if name in _NODE_SETS:
        return Stated(Numbers(node_set(problem, data[0] if _is_partition(data) else data) * 1), False)
    if name == "pairs" and isinstance(problem, Assignment):
        return pair_column(problem, data)
    if name == "flow":
        return flow_column(problem, data)
    return node_column(problem, data, "start time" if name == "start" else name.replace("_", " "))


def _are_arcs(problem: Problem, items: list[Any]) -> bool:
    return all(isinstance(item, tuple | list) and len(item) == 2 and item not in problem.nodes for item in items)


def _is_partition(data: Any) -> bool:
    """Is this a cut as networkx gives it?"""
    return isinstance(data, tuple) and len(data) == 2 and all(isinstance(side, set) for side in data)


def _status(word: Any) -> Status | None:
    if word is None:
        return None
    if (text := str(getattr(word, "name", word)).strip().lower()) not in _STATUSES:
        advice = did_you_mean(text, _STATUSES)
        raise InputError(f"the status {quoted(word)} is none of optimal, infeasible, unbounded.{advice}")
    return Status(text)


def _fields(problem: Problem, answer: Any) -> dict[str, Any]:
    """The status, the objective and the parts, by name."""
    if isinstance(solution := getattr(answer, "solution", answer), Solution):
        return _of_solution(problem, solution)
    if isinstance(answer, np.ndarray) and answer.ndim == 0:
        answer = answer[()]
    if answer is None or isinstance(answer, bool | np.bool_):
        raise InputError(f'the answer is {answer}. Give a number, or a status such as "infeasible".')
    if is_number(answer):
        return {"objective": answer}
    if isinstance(answer, str):
        return _of_record(problem, answer_in(problem, Source.of_text(answer, "the answer")))
    if isinstance(answer, Table) or hasattr(answer, "columns"):
        table = MAIN_TABLE[problem.kind]
        return _of_record(problem, {table: _rows_of(answer)})
    if isinstance(answer, Mapping) and _is_record(problem, answer):
        return _of_record(problem, answer)
    if not hasattr(answer, "__iter__") or hasattr(answer, "_fields"):
        if record := {name: getattr(answer, name) for name in _names(problem) if hasattr(answer, name)}:
            return _of_record(problem, record)
        if not isinstance(answer, tuple):
            raise InputError(f"an answer cannot be of type {type(answer).__name__}, unless it has an objective.")
    if isinstance(answer, tuple) and _is_several_parts(problem, answer):
        return _of_tuple(problem, answer)
    return {PARTS[problem.kind][0]: answer}


def _rows_of(table: Any) -> list[dict[str, Any]]:
    """From one of netlp's tables, or a DataFrame."""
    columns = table.columns if isinstance(table, Table) else table.to_dict("list")
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]


def _names(problem: Problem) -> dict[str, str]:
    """What each name in a dict or an object stands for."""
    parts = PARTS[problem.kind]
    names = {name: part for part in parts for name in (part, part.removesuffix("s") + "s")}
    names |= dict.fromkeys(_OBJECTIVE_NAMES, "objective") | {"status": "status"}
    if problem.kind in ("mincost", "assignment"):
        names |= {"cost": "objective", "duals": parts[1]}
    return names | ({"flow": "pairs", "flows": "pairs"} if problem.kind == "assignment" else {})


def _is_record(problem: Problem, answer: Mapping[Any, Any]) -> bool:
    """Tasks may be called "start" and "value", too."""
    named = [key for key in (*_names(problem), *TABLES) if key in answer]
    if not all(key in problem.nodes for key in named):
        return True
    return bool(named) and problem.kind == "cpp" and not all(map(is_number, answer.values()))


def _of_record(problem: Problem, record: Mapping[Any, Any]) -> dict[str, Any]:
    names = _names(problem)
    fields: dict[str, Any] = {}
    record = {key: _rows_of(value) if isinstance(value, Table) else value for key, value in record.items()}
    for key, value in from_document(problem, record).items():
        if key not in names:
            # A misspelt part must not pass unjudged.
            if close := get_close_matches(str(key).lower(), names, n=1, cutoff=0.75):
                raise InputError(f'the answer has {quoted(key)}. Did you mean "{close[0]}"?')
            continue
        name = "objective" if problem.kind == "maxflow" and key == "flow" and is_number(value) else names[key]
        if value is not None and not callable(value):
            fields.setdefault(name, value)
    return fields


def _is_several_parts(problem: Problem, answer: tuple[Any, ...]) -> bool:
    """Is this like (value, flows), and not one part that happens to be a tuple?"""
    if is_index_pair(answer) and problem.kind == "assignment":
        return False
    if problem.kind == "clique" and all(
        isinstance(item, str | int | tuple) and item in problem.nodes for item in answer
    ):
        return False
    return not (all(map(is_number, answer)) or all(isinstance(item, tuple) for item in answer))


def _of_tuple(problem: Problem, answer: tuple[Any, ...]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    parts = iter(("start", "latest_start") if problem.kind == "cpp" else PARTS[problem.kind][:2])
    for item in answer:
        if item is None:
            continue
        if isinstance(item, str) or is_number(item):
            name = "status" if isinstance(item, str) else "objective"
        else:
            name = "source_side" if problem.kind == "maxflow" and _is_partition(item) else next(parts, "")
        if not name or name in fields:
            raise InputError("it is not clear what each item of this tuple is. Name them in a dict.")
        fields[name] = item
    return fields


def _of_solution(problem: Problem, solution: Any) -> dict[str, Any]:
    """Its numbers with every digit. It may answer another problem on the same arcs, and is judged all the same."""
    theirs = solution.problem
    if theirs.kind != problem.kind:
        raise InputError(f"it answers a {theirs.kind} problem, but this one is {problem.kind}.")
    fields = {"status": solution.status, "objective": solution.value}
    if solution.value is None:
        return fields
    if not solution.exact:
        fields["objective"] = solution.objective
    network, nodes = theirs.network, theirs.nodes
    same = network.equals(problem.network)

    def by_node(column: Numbers) -> Any:
        return None if not len(column) else column if same else dict(zip(nodes, column, strict=True))

    def by_arc(column: Numbers) -> Any:
        return column if same else list(zip(theirs.tail.tolist(), theirs.head.tolist(), column, strict=True))

    match problem.kind:
        case "mincost":
            return fields | {"flow": by_arc(solution.numbers.flow), "potential": by_node(solution.numbers.potential)}
        case "maxflow":
            side = solution.source_side if len(solution.reached) else None
            return fields | {"flow": by_arc(solution.numbers.flow), "source_side": side}
        case "assignment":
            chosen = Numbers(mask_of(solution.chosen, network.arc_count) * 1)
            return fields | {"pairs": by_arc(chosen), "price": by_node(solution.numbers.price)}
        case "cpp":
            earliest, latest = map(by_node, solution.numbers)
            return fields | {"earliest_start": earliest, "latest_start": latest}
    return fields | {"clique": solution.clique}
