"""Lines such as `a TAIL HEAD COST`, gathered a block at a time into columns."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from netlp.core.arrays import Array, Mask, Positions, first_true
from netlp.core.errors import InputError
from netlp.core.numbers import Numbers
from netlp.core.scalars import Number, number_text, parse_number
from netlp.core.watch import current_watch
from netlp.core.words import counted, quoted
from netlp.formats.dimacs.decimals import to_column
from netlp.formats.dimacs.scanner import OTHER, Scanned, scan
from netlp.formats.source import Source

NO_LIMIT = 10**308
"""A capacity from here up is the largest float standing in for infinity."""

_WORD = re.compile(rb"[^ \t\n]+")
_BYTES_A_ROUND = 4


@dataclass(frozen=True)
class Block:
    """Scanned lines. Its arrays are overwritten when the next block is scanned."""

    text: bytes
    scanned: Scanned
    line: Array
    letter: Array
    first: Positions
    count: Array

    def word(self, word: int) -> str:
        match = _WORD.match(self.text, int(self.scanned.start[word]))
        return match[0].decode(errors="replace") if match else ""

    def words(self, row: int) -> list[str]:
        """A line's words, after its letter."""
        return [self.word(self.first[row] + field) for field in range(min(self.count[row], 10))]

    def starting(self, letter: str) -> Mask:
        mask: Mask = self.letter == (ord(letter) if letter else 0)
        return mask


def scan_blocks(source: Source, blocks: Iterable[bytes], line: int = 1) -> Iterator[Block]:
    """Scan whole lines, the first of which has the number `line`. Comments are dropped."""
    run, watch = scan.for_work(len(source.head) / _BYTES_A_ROUND), current_watch()
    out = _room(0)
    for text in blocks:
        if len(out.first) < len(text) // 2 + 1:
            out = _room(len(text) + 1)
        kept, lines = run(text, out)
        first = out.first[: kept + 1]
        yield Block(text, out, out.line[:kept] + line, out.letter[:kept], first[:-1], np.diff(first))
        line += lines
        watch.check()
        if source.is_long:
            watch.progress(f"Reading {source.name}: {line:,} lines")


def _room(size: int) -> Scanned:
    return Scanned(*(np.empty(size, dtype) for dtype in (np.int64, np.uint8, np.int64, np.int64, np.int8, np.int32)))


class Records:
    """All the lines of one shape, such as `a TAIL HEAD COST`. With `spare`, further fields are passed over."""

    def __init__(self, source: Source, shape: str, *, spare: bool = False) -> None:
        self.source, self.shape, self._spare = source, shape, spare
        self.letter = shape[0] if shape[0].islower() else ""
        self.fields = shape.removeprefix(self.letter).split()
        self.count = 0
        self.has_spare = False
        self._lines: list[range | Array] = []
        self._digits: dict[str, list[Array]] = {field: [np.zeros(0, np.int64)] for field in self.fields}
        self._exponents: dict[str, list[Array]] = {field: [np.zeros(0, np.int8)] for field in self.fields}
        self._others: dict[str, dict[int, Number]] = {field: {} for field in self.fields}

    def take(self, block: Block, rows: Mask) -> None:
        """Keep these lines of a block."""
        lines, first, count = block.line[rows], block.first[rows], block.count[rows]
        if not len(lines):
            return
        self._require_fields(lines, count)
        for offset, field in enumerate(self.fields):
            words = first + offset
            self._digits[field].append(_narrowed(block.scanned.digits.take(words)))
            self._exponents[field].append(block.scanned.exponent.take(words))
            for row in np.flatnonzero(self._exponents[field][-1] == OTHER).tolist():
                self._others[field][self.count + row] = self._parse(block.word(words[row]), field, lines[row])
        unbroken = lines[-1] - lines[0] == len(lines) - 1
        self._lines.append(range(lines[0], lines[-1] + 1) if unbroken else lines)
        self.count += len(lines)

    def line(self, record: int) -> int:
        for lines in self._lines:
            if record < len(lines):
                return int(lines[record])
            record -= len(lines)
        raise IndexError(record)

    def error(self, record: int, reason: str) -> InputError:
        return self.source.error(reason, self.line(record))

    def numbers(self, field: str) -> Numbers:
        """Hand a column over. It is let go of here, which keeps the peak of memory down."""
        digits, exponents = np.concatenate(self._digits.pop(field)), np.concatenate(self._exponents.pop(field))
        return to_column(digits, exponents, self._others.pop(field))

    def node_numbers(self, field: str) -> Array:
        column = self.numbers(field)
        if column.integral and column.infinity is None:
            return column.values
        record = next(record for record, value in enumerate(column) if math.isinf(value) or value % 1)
        raise self.error(record, f"a node is a whole number, but {field} is {number_text(column[record])}.")

    def _require_fields(self, lines: Array, count: Array) -> None:
        extra = count > len(self.fields)
        self.has_spare |= bool(extra.any())
        if (row := first_true((count < len(self.fields)) | (extra & (not self._spare)))) is not None:
            found = counted(int(count[row]), "field") + (f' after "{self.letter}"' if self.letter else "")
            raise self.source.error(f'expected "{self.shape}", but the line has {found}.', lines[row])

    def _parse(self, word: str, field: str, line: int) -> Number:
        try:
            value = _parsed(word)
        except InputError as error:
            advice = " Write decimals with a point, and no thousands separator." if "," in word else ""
            raise self.source.error(f'in "{self.shape}", {error.reason}{advice}', line) from None
        return math.inf if field == "CAPACITY" and value >= NO_LIMIT else value


def _narrowed(digits: Array) -> Array:
    """The integers in as little memory as they need, while the rest of the file is read."""
    largest = max(digits.max(), -digits.min())
    return digits.astype(np.int16 if largest < 2**15 else np.int32) if largest < 2**31 else digits


_parsed = lru_cache(maxsize=64)(parse_number)


def stray_line(source: Source, block: Block, rows: Mask, expected: str) -> None:
    """Refuse the first of these lines, if there is one."""
    if (row := first_true(rows)) is None:
        return
    start = chr(block.letter[row]) if block.letter[row] else block.words(row)[0]
    if start == "p":
        raise source.error('this is a second "p" line, but a file holds one problem.', block.line[row])
    raise source.error(f"this line starts with {quoted(start[:30])}, but expected {expected}.", block.line[row])
