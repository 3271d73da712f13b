"""The parts of an answer, from any natural shape to columns in the problem's order.

What cannot be understood is an InputError. What is understood but does not fit the problem is `Wrong`.
"""

from collections.abc import Hashable, Iterable, Mapping, Set
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from netlp.core.arrays import Mask, first_true, mask_of
from netlp.core.columns import to_numbers
from netlp.core.errors import InputError
from netlp.core.numbers import Numbers
from netlp.core.words import counted, quoted
from netlp.graph.search import search
from netlp.problems.assignment import Assignment
from netlp.problems.base import Problem
from netlp.problems.inputs import by_label
from netlp.problems.matrix import Sided
from netlp.problems.maxflow import MaxFlow
from netlp.testing.parallel_arcs import share_out
from netlp.testing.verdict import Wrong

Row = tuple[Any, Any, Any]


class Stated(NamedTuple):
    numbers: Numbers
    floats: bool
    """Did they come as floats or printed decimals, which may have been rounded?"""


def is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def stated(entries: Any, count: int, noun: str) -> Stated:
    if len(entries) != count:
        raise Wrong("shape", f"the answer has {counted(len(entries), noun)}, but the problem needs {count:,}")
    if isinstance(entries, Numbers):
        return Stated(entries, entries.measured)
    typed = isinstance(entries, np.ndarray) and entries.dtype != object
    types = {entries.dtype.type} if typed else set(map(type, entries))
    floats = any(issubclass(kind, float | Decimal | np.floating) for kind in types)
    if floats and (place := first_true(np.not_equal(entries, entries))) is not None:
        raise Wrong("shape", f"{noun} number {place + 1} is NaN")
    numbers = to_numbers(entries, count, noun)
    if numbers.infinity is not None:
        raise Wrong("shape", f"{noun} number {int(numbers.infinite.argmax()) + 1} is infinite")
    return Stated(numbers, floats)


def listed(data: Any, what: str) -> Any:
    """An array, Numbers or a list."""
    if isinstance(data, str | bytes) or not isinstance(data, Iterable) or getattr(data, "ndim", 1) == 0:
        raise InputError(f"expected the {what} as a list, an array or a dict, not {quoted(repr(data)[:60])}.")
    if isinstance(data, Numbers):
        return data
    return np.asarray(data) if hasattr(data, "__array__") else list(data)


def position(problem: Problem, label: Hashable) -> int:
    try:
        return problem.network.position(label)
    except InputError as error:
        raise Wrong("shape", error.reason.replace("a node", f"a {problem.node_noun}")) from None
    except TypeError:
        raise InputError(f"{quoted(label)} cannot be a node's label.") from None


def node_column(problem: Problem, data: Any, noun: str) -> Stated:
    """From a column in node order, a mapping by label, or rows (label, number)."""
    mapping = by_label(data)
    entries = listed(data, f"{noun}s") if mapping is None else list(mapping.items())
    if mapping is None and not _has_rows(entries) and len(entries):
        return stated(entries, len(problem.nodes), noun)
    found: dict[int, Any] = {}
    for label, value in _rows(entries, problem.node_noun, noun):
        if (node := position(problem, label)) in found:
            raise Wrong("shape", f"{problem.node_noun} {problem.network.node_text(node)} has two {noun}s")
        found[node] = value
    for node in range(len(problem.nodes)):
        if node not in found:
            raise Wrong("shape", f"{problem.node_noun} {problem.network.node_text(node)} has no {noun}")
    return stated([found[node] for node in range(len(found))], len(found), noun)


def node_set(problem: Problem, data: Any) -> Mask:
    """From labels, a mask in node order, or a mapping from labels to truths."""
    labels = [label for label, inside in data.items() if inside] if isinstance(data, Mapping) else listed(data, "nodes")
    if len(labels) == len(problem.nodes) and all(isinstance(label, bool | np.bool_) for label in labels):
        return np.array(labels, dtype=bool)
    return mask_of(np.array([position(problem, label) for label in labels], dtype=np.int64), len(problem.nodes))


def side_behind(problem: MaxFlow, cut: list[Any]) -> Mask:
    """The nodes that the source reaches without the arcs of a cut, each of which must then leave them."""
    network = problem.network
    ends = {(position(problem, tail), position(problem, head)) for tail, head in cut}
    inside = np.array([arc in ends for arc in zip(network.tail.tolist(), network.head.tolist(), strict=True)], bool)
    usable = problem.numbers.capacity > 0
    kept = usable & ~inside
    side = search(network.node_count, network.tail[kept], network.head[kept], [problem.terminals[0]]).reached
    spare = first_true(inside & usable & ~(side[network.tail] & ~side[network.head]))
    if spare is not None and not side[problem.terminals[1]]:
        raise Wrong("duals", f"the cut is not a minimum: it can do without the arc {network.arc_text(spare)}")
    return side


def flow_column(problem: Problem, data: Any) -> Stated:
    """From a column in arc order, a mapping by ends, rows (tail, head, flow), or a matrix by node."""
    if (mapping := by_label(data)) is not None:
        return _on_arcs(problem, _mapped_rows(mapping))
    if hasattr(data, "tocoo"):
        cells = data.tocoo()
        return _on_arcs(problem, _matrix_rows(problem, cells.shape, cells.row, cells.col, cells.data))
    entries, size = listed(data, "flows"), len(problem.nodes)
    if len(entries) and not _has_rows(entries):
        return stated(entries, problem.network.arc_count, "flow")
    if size and len(entries) == size and all(_is_matrix_row(row, size) for row in entries):
        matrix = np.array(entries, dtype=object)
        tails, heads = np.nonzero(matrix)
        return _on_arcs(problem, _matrix_rows(problem, matrix.shape, tails, heads, matrix[tails, heads]))
    return _on_arcs(problem, _rows(entries, "tail", "head", "flow"))


def pair_column(problem: Assignment, data: Any) -> Stated:
    """1 on each chosen arc. From pairs, a mapping to partners, SciPy's two arrays, or anything that gives flows."""
    if is_index_pair(data):
        left, right = problem.left, problem.right
        inside = all(0 <= row < len(left) and 0 <= column < len(right) for row, column in zip(*data, strict=True))
        pairs = [(left[row], right[column]) if inside else (row, column) for row, column in zip(*data, strict=True)]
    elif (mapping := by_label(data)) is not None:
        if any(isinstance(value, Mapping) or _is_flow_item(problem, key, value) for key, value in mapping.items()):
            return flow_column(problem, mapping)
        # networkx lists each pair from both its ends.
        pairs = list({_oriented(problem, *pair): 0 for pair in mapping.items() if pair[1] is not None})
    else:
        pairs = listed(data, "pairs")
        if _is_column_for_each_row(problem, pairs):
            return pair_column(problem, (np.arange(len(pairs)), np.array(pairs)))
        if len(pairs) and not (_has_rows(pairs) and len(pairs[0]) == 2):
            return flow_column(problem, pairs)
    return _on_arcs(problem, [(*_oriented(problem, *pair), 1) for pair in _rows(pairs, "tail", "head")])


def is_index_pair(data: Any) -> bool:
    """Is this what `scipy.optimize.linear_sum_assignment` returns?"""
    if not (isinstance(data, tuple) and len(data) == 2 and all(isinstance(part, np.ndarray) for part in data)):
        return False
    return all(part.dtype.kind in "iu" and part.shape == (data[0].size,) for part in data)


def _is_column_for_each_row(problem: Assignment, entries: Any) -> bool:
    """Is this a permutation, and not a flow for each arc?"""
    if len(entries) != problem.in_left.sum() or len(entries) == problem.network.arc_count or not len(entries):
        return False
    whole = not isinstance(entries, Numbers) and all(isinstance(entry, int | np.integer) for entry in entries)
    return whole and all(0 <= entry < len(problem.nodes) - len(entries) for entry in entries)


def _is_flow_item(problem: Assignment, key: Any, value: Any) -> bool:
    return isinstance(key, tuple) and len(key) == 2 and _side_of(problem, key, "row") is None and is_number(value)


def _side_of(problem: Assignment, label: Any, side: str) -> int | None:
    """A node's position. The rows and columns of a matrix may go by their bare labels."""
    for spelling in (label, Sided(side, label)):
        with suppress(InputError, TypeError):
            return problem.network.position(spelling)
    return None


def _oriented(problem: Assignment, one: Any, other: Any) -> tuple[Hashable, Hashable]:
    tail, head = _ends(problem, one, other)
    tail, head = (head, tail) if problem.in_left[head] and not problem.in_left[tail] else (tail, head)
    return problem.nodes[tail], problem.nodes[head]


def _ends(problem: Problem, tail: Any, head: Any) -> tuple[int, int]:
    if isinstance(problem, Assignment):
        row, column = _side_of(problem, tail, "row"), _side_of(problem, head, "column")
        if row is not None and column is not None:
            return row, column
    return position(problem, tail), position(problem, head)


def _has_rows(entries: Any) -> bool:
    return bool(len(entries)) and isinstance(entries[0], tuple | list | np.ndarray | Set)


def _is_matrix_row(row: Any, size: int) -> bool:
    triple = size == 3 and isinstance(row, tuple)
    return not triple and isinstance(row, tuple | list | np.ndarray) and len(row) == size and all(map(is_number, row))


def _rows(entries: Any, *fields: str) -> list[Any]:
    for row in entries:
        if not _has_rows([row]) or len(row) != len(fields):
            raise InputError(f"expected rows ({', '.join(fields)}), but one is {quoted(repr(row)[:60])}.")
    return list(entries)


def _mapped_rows(mapping: Mapping[Any, Any]) -> list[Row]:
    """{(tail, head): flow} or {tail: {head: flow}}. Parallel arcs have a list, or a key each as in networkx."""
    between: dict[tuple[Any, Any], Any] = {}
    for key, value in mapping.items():
        if isinstance(value, Mapping):
            between |= {(key, head): flows for head, flows in value.items()}
        elif isinstance(key, tuple) and len(key) == 2:
            between[key] = value
        elif isinstance(key, tuple) and len(key) == 3:
            between.setdefault(key[:2], {})[key[2]] = value
        else:
            raise InputError(f"a flow's key is (tail, head), not {quoted(key)}.")
    return [(tail, head, flow) for (tail, head), flows in between.items() for flow in _in_order(flows)]


def _in_order(flows: Any) -> list[Any]:
    if not isinstance(flows, Mapping):
        return list(flows) if _has_rows([flows]) else [flows]
    # networkx numbers parallel arcs as they are added, but does not list them so.
    return [flows[key] for key in (sorted(flows) if all(map(is_number, flows)) else flows)]


def _matrix_rows(problem: Problem, shape: tuple[int, ...], tails: Any, heads: Any, flows: Any) -> list[Row]:
    """A matrix of net flows repeats each one, negated, in the opposite cell."""
    if shape != (len(problem.nodes),) * 2:
        raise Wrong("shape", f"the matrix of flows has the shape {shape}, but there are {len(problem.nodes)} nodes")
    cells = dict(zip(zip(tails.tolist(), heads.tolist(), strict=True), flows.tolist(), strict=True))
    net = problem.kind == "maxflow" and all(cells.get((head, tail), 0) == -flow for (tail, head), flow in cells.items())
    nodes = problem.nodes
    return [(nodes[tail], nodes[head], flow) for (tail, head), flow in cells.items() if not net or flow > 0]


def _on_arcs(problem: Problem, rows: list[Row]) -> Stated:
    """Arcs with no row carry nothing."""
    network = problem.network
    ends = [_ends(problem, tail, head) for tail, head, _ in rows]
    amounts, floats = stated([flow for _, _, flow in rows], len(rows), "flow")
    arcs = list(zip(network.tail.tolist(), network.head.tolist(), strict=True))
    return Stated(amounts if ends == arcs else share_out(problem, arcs, ends, amounts, floats), floats)
