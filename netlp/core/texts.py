"""Make text from whole columns at once, with no Python work for each line.

A column of texts is a NumPy array of byte strings of one width, in which a zero byte, wherever it
stands, is padding. So putting columns side by side is mere copying, and one pass at the end
squeezes the padding out.

>>> b"".join(lines(b"a ", np.array([7, 1200]), b" ", Numbers(np.array([-25, 30]), 10), b"\\n"))
b'a 7 -2.5\\na 1200 3\\n'
"""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np

from netlp.core.arrays import LARGEST_INT64, Array, Mask
from netlp.core.numbers import Numbers
from netlp.core.scalars import decimal_places, number_text

Texts: TypeAlias = Array
Part: TypeAlias = bytes | Numbers | Array | list[bytes]
"""One text for all lines, or a column: numbers, integers, Texts, or a list of texts of any length."""

ROWS_A_CHUNK = 65_536
"""Enough to hide the cost of a NumPy call, and few enough to need only some megabytes."""

_BYTES_A_CHUNK = 1 << 23
_MOST_PLACES = 18


def lines(*parts: Part, infinity: bytes = b"inf") -> Iterator[bytes]:
    """The parts side by side, row after row, in chunks."""
    count = next(len(part) for part in parts if not isinstance(part, bytes))
    for rows in chunks_of(count):
        yield from _lines(_taken(parts, rows), rows.stop - rows.start, infinity)


def _lines(parts: Sequence[Part], count: int, infinity: bytes) -> Iterator[bytes]:
    widest = sum(max(map(len, part)) for part in parts if isinstance(part, list))
    if count > 1 and count * widest > _BYTES_A_CHUNK:  # One very long text must not widen many rows.
        half = count // 2
        yield from _lines(_taken(parts, slice(half)), half, infinity)
        yield from _lines(_taken(parts, slice(half, count)), count - half, infinity)
    else:
        yield squeezed(joined(*(number_texts(part, infinity) if isinstance(part, Numbers) else part for part in parts)))


def _taken(parts: Sequence[Part], rows: slice) -> list[Part]:
    return [part if isinstance(part, bytes) else part[rows] for part in parts]


def chunks_of(count: int) -> Iterator[slice]:
    return (slice(start, min(start + ROWS_A_CHUNK, count)) for start in range(0, count, ROWS_A_CHUNK))


def joined(*parts: Part) -> Texts:
    """The parts side by side, as one column."""
    columns = [_as_texts(part) for part in parts]
    count = next((len(column) for column in columns if column.ndim), 1)
    # Repeating one row puts all the fixed parts in place at once.
    template = b"".join(bytes(column.itemsize) if column.ndim else column.tobytes() for column in columns)
    rows = np.frombuffer(bytearray(template) * count, dtype=[("", column.dtype) for column in columns])
    for place, column in enumerate(columns):
        if column.ndim:
            rows[f"f{place}"] = column
    return rows.view(f"S{len(template)}")


def _as_texts(part: Part) -> Texts:
    if isinstance(part, np.ndarray):
        return part if part.dtype.kind == "S" else number_texts(Numbers(part))
    return number_texts(part) if isinstance(part, Numbers) else np.array(part, dtype="S")


def only_at(mask: Mask, *parts: Part) -> Texts:
    """A column that is empty except where the mask holds. The parts have a row for each such place."""
    if not mask.any():
        return np.zeros(len(mask), dtype="S1")
    texts = joined(*parts)
    if len(texts) == len(mask):
        return texts
    column = np.zeros(len(mask), dtype=texts.dtype)
    column[mask] = texts
    return column


def squeezed(texts: Texts) -> bytes:
    """The texts one after the other, without their padding."""
    return texts.tobytes().translate(None, b"\0")


def lengths(texts: Texts) -> Array:
    filled = (texts.view(np.uint8) != 0).view(np.uint8).reshape(len(texts), texts.itemsize)
    counts: Array = np.einsum("ij->i", filled, dtype=np.min_scalar_type(texts.itemsize))
    return counts.astype(np.int32)


def number_texts(column: Numbers, infinity: bytes = b"inf") -> Texts:
    """What `number_text` gives for each number."""
    texts = _finite_texts(Numbers(column.values, column.denominator))
    if column.infinity is None:
        return texts
    return np.where(column.infinite, np.where(column.infinity > 0, infinity, infinity.replace(b"inf", b"-inf")), texts)


def _finite_texts(column: Numbers) -> Texts:
    places = None if column.measured else decimal_places(column.denominator)
    if places is not None and places <= _MOST_PLACES:
        largest = column.magnitude * 10**places // column.denominator
        if largest <= LARGEST_INT64:
            return _decimal_texts(column.scaled(10**places), places, largest)
    distinct, which = np.unique(column.values, return_inverse=True)
    return np.array([number_text(value) for value in Numbers(distinct, column.denominator)], dtype="S")[which]


def _decimal_texts(scaled: Array, places: int, largest: int) -> Texts:
    """The numbers `scaled / 10**places`, a digit of all of them at a time, from the last digit to the first."""
    rest = np.abs(scaled).astype(np.min_scalar_type(largest))
    letters = []
    shown = np.zeros(len(rest), dtype=bool)
    for place in range(-places, max(len(str(largest)) - places, 1)):
        higher = rest // 10
        digit = (rest - higher * 10).astype(np.uint8)
        if place == 0 and places:
            letters.append(shown * np.uint8(ord(".")))
        # Zeros are left out behind the last decimal and before the first digit.
        shown = shown | (digit > 0) if place < 0 else (rest > 0) | (place == 0)
        letters.append(shown * (digit + ord("0")))
        rest = higher
    if (negative := scaled < 0).any():
        letters.append(negative * np.uint8(ord("-")))
    return np.stack(letters[::-1], axis=1).view(f"S{len(letters)}")[:, 0]
