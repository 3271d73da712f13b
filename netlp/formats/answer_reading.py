"""Read an answer: DIMACS lines, or the JSON and CSV that `answers` writes.

The result is what a user could have typed in Python: a dict with some of `status`, `objective`, `flow`,
`pairs` and so on, in the problem's labels. Whether it fits the problem is for its judge to say.
"""

import csv
import io
import json
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from netlp.core.errors import InputError
from netlp.core.files import FilePath
from netlp.core.scalars import Measured, parse_number
from netlp.core.words import quoted
from netlp.formats.cells import guarded, without_controls
from netlp.formats.source import Source, blaming, open_source
from netlp.problems.base import Problem
from netlp.problems.solution import Status

TABLES = ("arcs", "pairs", "tasks", "clique", "nodes")
TIMES = ("earliest_start", "earliest_finish", "latest_start", "latest_finish", "total_reserve", "free_reserve")

_NODE_COLUMNS = ("potential", "price", "start", *TIMES)
_LABEL_COLUMNS = ("tail", "head", "node", "task")
MAIN_TABLE = {"mincost": "arcs", "maxflow": "arcs", "assignment": "pairs", "cpp": "tasks", "clique": "clique"}
_FLOW_LINE = ("f TAIL HEAD FLOW", "flow")
_LINES = {"cpp": ("t TASK START", "start"), "clique": ("v NODE", "clique")}
_STATUSES = {status.value for status in Status}
_HEADER = re.compile(r'(?i)(?:^|[,;\t])[ "]*(?:tail|task|node|status|objective)[ "]*([,;\t]|$)')


@dataclass(frozen=True)
class _Stranger:
    """Stands for a node that the problem lacks, and equals none of its labels."""

    text: str

    def __str__(self) -> str:
        return self.text


def read_answer(problem: Problem, path: FilePath) -> dict[str, Any]:
    """The answer in a file, whose content shows its format. `-` is standard input."""
    with open_source(path) as source:
        return answer_in(problem, source)


def answer_in(problem: Problem, source: Source) -> dict[str, Any]:
    with blaming(source.name):
        text = source.text()
        opening = text.lstrip().partition("\n")[0].partition("\r")[0]
        if opening.startswith("{"):
            return from_document(problem, _json(source, text))
        if not re.match(r"(?i)c\s", opening) and (header := _HEADER.search(opening)):
            return from_document(problem, _csv(problem, source, text, header[1] or ","))
        return _dimacs(problem, source, text)


def printed_number(text: str) -> int | float | Decimal:
    """An int where the text has only digits. Any other may have been rounded, and keeps a type that says so."""
    if text.isdecimal() and text.isascii() and len(text) < 19:
        return int(text)
    if text.lower().lstrip("+-") == "nan":
        return float("nan")
    value = parse_number(text)
    if isinstance(value, int) and text.lstrip("+-").isdecimal():
        return value
    short = len(text) <= 15 and "e" not in text.lower()
    return float(text) if short or isinstance(value, Measured | float) else Decimal(text)


def _dimacs(problem: Problem, source: Source, text: str) -> dict[str, Any]:
    layout, key = _LINES.get(problem.kind, _FLOW_LINE)
    answer: dict[str, Any] = {}
    rows = []
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        words = line.lower().split()
        try:
            if not words or words[0].startswith("c"):
                continue
            if words[0] == layout[0] and len(words) == layout.count(" ") + 1:
                rows.append(_row(problem, words[1:]))
            elif (words[0] == "s" and len(words) == 2) or (len(words) == 1 and _is_outcome(words[0])):
                _take_outcome(answer, words[-1])
            else:
                raise InputError(f'expected "s VALUE", "{layout}" or a "c" comment, not {quoted(line.strip()[:60])}.')
        except InputError as error:
            raise source.error(error.reason, number) from None
    if not answer and not rows:
        raise source.error('there is no answer in it. Give a line "s VALUE", or "s infeasible".')
    return answer | ({key: rows} if rows else {})


def _is_outcome(word: str) -> bool:
    return word in _STATUSES or word[0] in "+-.0123456789"


def _take_outcome(answer: dict[str, Any], word: str) -> None:
    key = "status" if word in _STATUSES else "objective"
    if key in answer:
        raise InputError(f"this is a second {key}, but an answer has only one.")
    answer[key] = word if key == "status" else printed_number(word)


def _row(problem: Problem, words: list[str]) -> Any:
    if len(words) == 1:
        return _numbered(problem, words[0])
    return (*(_numbered(problem, word) for word in words[:-1]), printed_number(words[-1]))


def _numbered(problem: Problem, word: str) -> Hashable:
    """Nodes count from 1, as `netlp.write` numbers them."""
    number = printed_number(word)
    if not isinstance(number, int):
        raise InputError(f"{quoted(word)} is not a node's number.")
    if 1 <= number <= len(problem.nodes):
        return problem.nodes[number - 1]
    return _Stranger(f"number {number} (counting from 1)")


def _json(source: Source, text: str) -> Any:
    try:
        return json.loads(text, parse_float=printed_number, parse_int=printed_number)
    except json.JSONDecodeError as error:
        raise source.error(f"this is not valid JSON: {error.msg}.", error.lineno) from None
    except RecursionError:
        raise source.error("this JSON is nested too deeply to be an answer.") from None


def _csv(problem: Problem, source: Source, text: str, separator: str) -> dict[str, Any]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    filled = (cells for cells in reader if "".join(cells).strip())
    rows = []
    try:
        header = [name.strip().lower().replace(" ", "_") for name in next(filled)]
        for cells in filled:
            if len(cells) < len(header) or "".join(cells[len(header) :]).strip():
                raise InputError(f"this row has {len(cells)} cells, but the header has {len(header)}.")
            rows.append({name: _cell(name, cell) for name, cell in zip(header, cells, strict=False)})
    except (InputError, csv.Error) as error:
        raise source.error(str(error), reader.line_num) from None
    if not set(header).isdisjoint(_LABEL_COLUMNS):
        return {MAIN_TABLE[problem.kind]: rows}
    if len(rows) != 1:
        raise source.error(f"a table of the status has one row, not {len(rows)}.")
    return rows[0]


def _cell(column: str, text: str) -> Any:
    return printed_number(text.strip()) if column in ("objective", "flow", *_NODE_COLUMNS) else text


def from_document(problem: Problem, document: Mapping[str, Any]) -> dict[str, Any]:
    """An answer whose tables, which are lists of named cells, become plain columns."""
    if isinstance(kind := document.get("problem"), str) and kind != problem.kind:
        raise InputError(f"it answers a {quoted(kind)} problem, but this one is {problem.kind}.")
    answer, label = dict(document), _label_finder(problem)
    for name in TABLES:
        rows = document.get(name)
        if isinstance(rows, list) and all(isinstance(row, Mapping) for row in rows):
            del answer[name]
            try:
                answer |= _columns(name, rows, label)
            except KeyError as error:
                raise InputError(f"the table of {name} needs {quoted(error.args[0])} in every row.") from None
    return answer


def _columns(table: str, rows: list[Mapping[str, Any]], label: Callable[[Any], Hashable]) -> dict[str, Any]:
    first: Iterable[str] = rows[0] if rows else ()
    if table == "arcs" or (table == "pairs" and "flow" in first):
        return {"flow": [(label(row["tail"]), label(row["head"]), row["flow"]) for row in rows]}
    if table == "pairs":
        return {"pairs": [(label(row["tail"]), label(row["head"])) for row in rows]}
    nodes = [label(row["task" if table == "tasks" else "node"]) for row in rows]
    if table == "clique":
        return {"clique": nodes}
    if table == "tasks" and not rows:
        return {"start": []}
    columns: dict[str, Any] = {
        name: [(node, row[name]) for node, row in zip(nodes, rows, strict=True)]
        for name in _NODE_COLUMNS
        if name in first
    }
    if "source_side" in first:
        columns["source_side"] = {node for node, row in zip(nodes, rows, strict=True) if row["source_side"]}
    return columns


def _label_finder(problem: Problem) -> Callable[[Any], Hashable]:
    """From a label as JSON or CSV spells it, back to the label."""
    spellings: dict[Hashable, Hashable] = {}

    def find(written: Any) -> Hashable:
        if not spellings:
            for spell in (str, lambda node: guarded(without_controls(str(node))), lambda node: node):
                spellings.update({spell(node): node for node in problem.nodes})
        key = _hashable(written)
        if key in spellings:
            return spellings[key]
        # A spreadsheet may have padded the label, or written 1 as 1.0.
        with suppress(InputError):
            return spellings.get(printed_number(str(key).strip()), key)
        return spellings.get(str(key).strip(), key)

    return find


def _hashable(written: Any) -> Hashable:
    if isinstance(written, list):
        return tuple(map(_hashable, written))
    if isinstance(written, Mapping):  # A row or a column of a matrix, as {"row": 3}.
        return tuple(_hashable(part) for item in written.items() for part in item)
    return float(written) if isinstance(written, Decimal) else written
