"""Durations such as `4`, `1,5 days` and `2w`, which must all be in one unit."""

import re
from typing import NamedTuple

from netlp.core.scalars import Number
from netlp.core.words import quoted
from netlp.formats.tables.headers import Header, words_of
from netlp.formats.tables.numerals import Numerals, is_numeral
from netlp.formats.tables.sheet import Row

# A question mark is how planning programs show an estimate.
_WITH_UNIT = re.compile(r"(.{0,60}?\d)\s{0,3}([^\W\d_]{1,20}(?: [^\W\d_]{1,20})?)?(?:\(s\))?\.?\??")
_SPELLINGS = {
    "seconds": "s sec second",
    "minutes": "min minute",
    "hours": "h hr hour",
    "days": "d dy day workday workingday businessday",
    "weeks": "w wk week",
    "months": "mo mon mth month",
    "years": "y yr year",
}
_UNITS = {word + plural: unit for unit, words in _SPELLINGS.items() for word in words.split() for plural in ("", "s")}


class _Duration(NamedTuple):
    amount: str
    unit: str


def is_duration(text: str) -> bool:
    """Is this a number, alone or with an English unit of time?"""
    amount, unit = _split(text)
    return is_numeral(amount) and (not unit or unit in _SPELLINGS)


def read_durations(header: Header, rows: list[Row], column: int, tasks: list[str]) -> list[Number]:
    sheet, parts = header.sheet, [_split(row.cell(column)) for row in rows]
    numerals = Numerals(sheet, (part.amount for part in parts))
    durations = [
        numerals.read(part.amount, row, f"the duration of {quoted(task)}")
        for part, row, task in zip(parts, rows, tasks, strict=True)
    ]
    _require_one_unit(header, [row for row, duration in zip(rows, durations, strict=True) if duration], column)
    return durations


def _require_one_unit(header: Header, rows: list[Row], column: int) -> None:
    """A duration's unit stands in its cell, in a column of units or in the heading."""
    headed = next((_UNITS[word] for word in words_of(header.headings[column]) if word in _UNITS), "")
    beside = _unit_column(header, rows, column)
    units = [_split(row.cell(column)).unit or _UNITS.get(row.cell(beside).casefold(), headed) for row in rows]
    for row, unit in zip(rows, units, strict=True):
        if not _same_unit(unit, units[0]):
            both = f"{unit or 'none'} here, but {units[0] or 'none'} on line {rows[0].line}"
            raise header.sheet.error(f"the units are mixed: {both}. Write all durations in one unit.", row)


def _unit_column(header: Header, rows: list[Row], column: int) -> int | None:
    """The next column if it holds only units, among them one that is no mere letter, or else one headed as units."""
    cells = {row.cell(column + 1).casefold() for row in rows} - {""}
    if cells <= _UNITS.keys() and any(len(cell) > 2 for cell in cells):
        return column + 1
    headed = (at for at, text in enumerate(header.headings) if words_of(text)[-1:] in (["unit"], ["units"], ["uom"]))
    return next((at for at in headed if at != column), None)


def _split(text: str) -> _Duration:
    if text.isdigit() or not (match := _WITH_UNIT.fullmatch(text)) or is_numeral(text) or not is_numeral(match[1]):
        return _Duration(text, "")
    unit = (match[2] or "").casefold().replace(" ", "")
    return _Duration(match[1], _UNITS.get(unit, unit))


def _same_unit(one: str, other: str) -> bool:
    """A plural in another language, such as `Tage` beside `Tag`, counts as its singular."""
    shorter, longer = sorted([one, other], key=len)
    return one == other or (len(shorter) > 2 and longer.removeprefix(shorter) in ("s", "e", "n", "en", "es"))
