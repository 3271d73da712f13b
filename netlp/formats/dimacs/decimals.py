"""A column of scanned words as Numbers: what `parse_number` gives for each, with no Python loop over the usual ones."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from netlp.core.arrays import LARGEST_INT64, Array
from netlp.core.columns import to_numbers
from netlp.core.numbers import Numbers
from netlp.core.scalars import Measured, Number, parse_number
from netlp.formats.dimacs.floats import nearest_floats
from netlp.formats.dimacs.scanner import INFINITE, OTHER, WIDEST_EXPONENT

_SHORT = 10**15


def to_column(digits: Array, exponent: Array, others: Mapping[int, Number]) -> Numbers:
    """The numbers `digits * 10**exponent`, but for `others`, which are given by position."""
    if not exponent.any():
        return Numbers(digits)
    infinity = (exponent == INFINITE).astype(np.int8)
    exponent = np.where((exponent == INFINITE) | (exponent == OTHER), 0, exponent).astype(np.int8)
    long = (exponent < 0) & (np.abs(digits) >= _SHORT)
    if long.any() or any(isinstance(value, Measured) for value in others.values()):
        column = _measured(digits, exponent, long, others) or _one_by_one(digits, exponent, others)
    else:
        column = _patched(_exact(digits, exponent), others)
    return Numbers(column.values, column.denominator, infinity + (0 if column.infinity is None else column.infinity))


def _exact(digits: Array, exponent: Array) -> Numbers:
    places = max(-int(exponent.min()), 0)
    shift = exponent + np.int8(places)
    powers: Array = np.array([10**power for power in range(2 * WIDEST_EXPONENT + 1)], dtype=object)
    room = (LARGEST_INT64 // powers).astype(np.int64)
    if (np.abs(digits) <= room[shift]).all():
        powers = np.minimum(powers, LARGEST_INT64).astype(np.int64)
    return Numbers(digits * powers[shift], 10**places)


def _patched(column: Numbers, others: Mapping[int, Number]) -> Numbers:
    if not others:
        return column
    distinct = {value: len(column) + place for place, value in enumerate(set(others.values()))}
    pick = np.arange(len(column))
    pick[list(others)] = [distinct[value] for value in others.values()]
    return Numbers.concatenate([column, to_numbers(list(distinct), len(distinct), "number")])[pick]


def _measured(digits: Array, exponent: Array, long: Array, others: Mapping[int, Number]) -> Numbers | None:
    """The column as floats, if some word is a float printed in full, and a float loses nothing of any other."""
    floats, sure = nearest_floats(digits, exponent)
    doubtful = {int(place): _value(digits[place], exponent[place]) for place in np.flatnonzero(~sure)} | dict(others)
    witness = [Measured(value) for value in floats[long & sure][:1]]
    rest = to_numbers([*doubtful.values(), *witness], len(doubtful) + len(witness), "number")
    if not rest.measured:
        return None
    floats[list(doubtful)] = rest.values[: len(doubtful)]
    if rest.infinity is None:
        return Numbers(floats)
    infinity = np.zeros(len(floats), dtype=np.int8)
    infinity[list(doubtful)] = rest.infinity[: len(doubtful)]
    return Numbers(floats, 1, infinity)


def _one_by_one(digits: Array, exponent: Array, others: Mapping[int, Number]) -> Numbers:
    values = list(map(_value, digits.tolist(), exponent.tolist()))
    for place, value in others.items():
        values[place] = value
    return to_numbers(values, len(values), "number")


def _value(digits: Any, exponent: Any) -> Number:
    return parse_number(f"{digits}e{exponent}")
