"""Read a problem from a file, whose content says what it is."""

import os
from collections.abc import Hashable, Mapping
from typing import Any

from netlp.core.files import FilePath
from netlp.formats.options import Options
from netlp.formats.sniffing import format_of
from netlp.formats.source import Source, blaming, open_source
from netlp.problems.base import Problem


def read(
    path: FilePath,
    *,
    kind: str | None = None,
    form: str | None = None,
    sheet: str | int | None = None,
    columns: Mapping[str, str] | None = None,
    nodes: FilePath | None = None,
    source: Hashable = None,
    sink: Hashable = None,
) -> Problem:
    """The problem in a DIMACS file, a table, a workbook, a project file or a plain graph file.

    `-` is standard input, and gzip is unpacked. What had to be assumed comes as an `InputWarning`.
    An option that does not apply to the file is an `InputError`.

    kind: mincost, maxflow, assignment, cpp or clique, where the content does not show it; or the layout
        of a table: transport, matrix (whose numbers are all costs) or labelled-matrix.
    form: the form of an assignment problem.
    sheet: the name of a workbook's sheet, or its number from 1.
    columns: the header of the column for each role, as in `{"duration": "Hours"}`.
    nodes: the path of a table with the supplies for an arc list.
    source, sink: the nodes that make an arc list a maximum flow problem.
    """
    options = Options(kind, form, sheet, columns, nodes, source, sink)
    with open_source(path) as content:
        problem = _read(content, options)
    return problem if problem.name or os.fspath(path) == "-" else problem._copy(name=os.path.basename(path))


def read_text(text: str, *, name: str = "text", **options: Any) -> Problem:
    """`read` for a file's content, with the same options. Messages call it `name`."""
    with blaming(name):
        return _read(Source.of_text(text, name), Options(**options))


def _read(content: Source, options: Options) -> Problem:
    """Each family of readers is imported when it is needed, which keeps the start quick."""
    found = format_of(content, options)
    if found in ("dimacs", "graph"):
        from netlp.formats.dimacs.reader import read_dimacs

        return read_dimacs(content, options, plain=found == "graph")
    if found in ("psplib", "patterson"):
        from netlp.formats.projects import read_patterson, read_psplib

        options.allow("a project file", ("cpp",))
        return read_psplib(content) if found == "psplib" else read_patterson(content)
    from netlp.formats.tables.layouts import read_table

    return read_table(content, options)
