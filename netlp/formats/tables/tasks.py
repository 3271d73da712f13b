"""A task table as a project."""

import csv
import io
import re

from netlp.core.errors import InputError
from netlp.core.scalars import parse_number
from netlp.formats.source import Source, blaming
from netlp.problems.critical_path import CriticalPath


def read_tasks(source: Source) -> CriticalPath:
    rows = [row for row in csv.reader(io.StringIO(source.text(), newline="")) if row][1:]
    durations, links, lines = [], [], []
    for line, row in enumerate(rows, 2):
        with blaming(source.where(line)):
            if len(row) != 3:
                raise InputError("expected task,duration,predecessors.")
            durations.append(parse_number(row[1]))
        before = [name for name in re.split("[,;]", row[2]) if name]
        links += [(name, row[0]) for name in before]
        lines += [line] * len(before)
    try:
        return CriticalPath(durations, links, nodes=[row[0] for row in rows])
    except InputError as error:
        raise source.error(error.reason, (error.node or 0) + 2 if error.arc is None else lines[error.arc]) from None
