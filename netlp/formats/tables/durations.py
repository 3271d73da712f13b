"""Durations such as `4`, `1,5 days` and `2w`, which must all be in one unit."""

import re
from typing import NamedTuple

from netlp.core.scalars import Number
from netlp.core.words import quoted
from netlp.formats.tables.headers import words_of
from netlp.formats.tables.numerals import Numerals, is_numeral
from netlp.formats.tables.sheet import Row, Sheet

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


def read_durations(sheet: Sheet, rows: list[Row], column: int, tasks: list[str], heading: str) -> list[Number]:
    parts = [_split(row.cell(column)) for row in rows]
    numerals = Numerals(sheet, (part.amount for part in parts))
    durations = [
        numerals.read(part.amount, row, f"the duration of {quoted(task)}")
        for part, row, task in zip(parts, rows, tasks, strict=True)
    ]
    headed = next((_UNITS[word] for word in words_of(heading) if word in _UNITS), "")
    first: tuple[str, Row] | None = None
    for part, row, duration in zip(parts, rows, durations, strict=True):
        if duration:  # No time is the same in every unit.
            first = first or (part.unit or headed, row)
            if not _same_unit(part.unit or headed, first[0]):
                both = f"{quoted(row.cell(column))} here, but {quoted(first[1].cell(column))} above"
                raise sheet.error(f"the units are mixed: {both}. Write all durations in one unit.", row)
    return durations


def _split(text: str) -> _Duration:
    if text.isdigit() or not (match := _WITH_UNIT.fullmatch(text)) or is_numeral(text) or not is_numeral(match[1]):
        return _Duration(text, "")
    unit = (match[2] or "").casefold().replace(" ", "")
    return _Duration(match[1], _UNITS.get(unit, unit))


def _same_unit(one: str, other: str) -> bool:
    """A plural in another language, such as `Tage` beside `Tag`, counts as its singular."""
    shorter, longer = sorted([one, other], key=len)
    return one == other or (len(shorter) > 2 and longer.removeprefix(shorter) in ("s", "e", "n", "en", "es"))
