"""A table as rows of text, before anything is known of what it means."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from netlp.core.errors import InputError
from netlp.formats.source import warn

_GUARDED = re.compile(r"'+[=+\-@\t\r]")
_PADDING = re.compile(r"^[\s\0]+|(?<![\s\0])[\s\0]+\Z")
_DECORATION = re.compile(r"[-=:+ ]*[-=]{3}[-=:+ ]*|:-+:?|-+:|```\w*")
_FOOTNOTE = re.compile(r"(?:source|notes?|legend|key) ?: \S|\*+ ?\w+ \w", re.IGNORECASE)
_TOTAL = re.compile(
    r"(grand |project |row |column |sub-?)?(totals?|sum)"
    r"( project)?( duration| time| cost| hours| days| weeks| months| effort| work)?( ?\(\w+\))? ?[:=]?",
    re.IGNORECASE,
)


class StoredNumber(str):
    """The text of a cell that a workbook holds as a number, so that its point is surely a decimal one."""


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        """A cell's text, which is empty past the end of the row, or where there is no such column."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def without_repeats_of(self, above: "Row") -> "Row":
        """A heading that is merged down over two rows stands in both."""
        return Row(self.line, ["" if cell == above.cell(column) else cell for column, cell in enumerate(self.cells)])

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


@dataclass(frozen=True)
class Sheet:
    """Rows that are not empty, with their cells trimmed."""

    name: str
    """What messages call it: the file, and the tab if there is one."""
    rows: list[Row]
    separator: str = ""
    """Empty for a workbook's sheet."""
    tab: str = ""

    def where(self, row: Row | None = None) -> str:
        return self.name if row is None else f"{self.name}, {'line' if self.separator else 'row'} {row.line}"

    def error(self, reason: str, row: Row | None = None) -> InputError:
        return InputError(reason, where=self.where(row))

    def warn(self, reason: str, row: Row | None = None) -> None:
        warn(self.where(row), reason)

    def with_rows(self, rows: list[Row]) -> "Sheet":
        return replace(self, rows=rows)


def tidy_rows(rows: Iterable[Row]) -> list[Row]:
    """Trim each cell, and drop the rows that are empty, a ruled line, a `#` comment or a footnote."""
    trimmed = (Row(line, list(map(_trimmed, cells))) for line, cells in rows)
    kept = [row for row in trimmed if row.filled and not _is_decoration(row)]
    while len(kept) > 1 and kept[-1].filled == 1 and _FOOTNOTE.match("".join(kept[-1].cells)):
        kept.pop()
    return kept


def _trimmed(cell: str) -> str:
    if isinstance(cell, StoredNumber):
        return cell
    return cell.strip() if cell.isprintable() else _PADDING.sub("", cell)


def _is_decoration(row: Row) -> bool:
    if len(row.cells) == 1 and row.cells[0].startswith(("#", "//")):
        return True
    return all(len(cell) < 500 and _DECORATION.fullmatch(cell) for cell in row.cells if cell)


def label_of(cell: str) -> str:
    """A cell as a label, without the apostrophe that keeps a spreadsheet from running it as a formula.

    >>> label_of("'=1+1"), label_of("'tis")
    ('=1+1', "'tis")
    """
    return cell[1:] if cell[:1] == "'" and _GUARDED.match(cell) else str(cell)


def without_total(rows: list[Row], *essential: int | None) -> list[Row]:
    """Leave out a last row that is labelled as a total, if it lacks a cell that every true row has."""
    if rows and is_total(next(filter(None, rows[-1].cells))) and not all(map(rows[-1].cell, essential)):
        return rows[:-1]
    return rows


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(label))
