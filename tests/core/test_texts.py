import math
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from netlp.core import texts
from netlp.core.columns import to_numbers
from netlp.core.numbers import Numbers
from netlp.core.scalars import number_text
from netlp.core.texts import joined, lengths, lines, only_at, squeezed

EDGES = [sign * (base + step) for sign in (1, -1) for base in (0, 10, 2**8, 2**16, 2**32, 2**63) for step in (-1, 0, 1)]
INTEGERS = st.sampled_from(EDGES) | st.integers(-1000, 1000) | st.integers(-(10**19), 10**19)


def spelt(column, **options):
    return b"".join(lines(column, b"\n", **options)).decode().splitlines()


@given(st.lists(INTEGERS, max_size=5), st.sampled_from([1, 2, 3, 8, 10, 30, 1000, 5**18, 10**18, 10**19, 2**70]))
def test_exact_numbers_are_spelt_as_they_are_one_at_a_time(numerators, denominator):
    fits = all(-(2**63) <= numerator < 2**63 for numerator in numerators)
    column = Numbers(np.array(numerators, dtype=np.int64 if fits else object), denominator)
    assert spelt(column) == [number_text(Fraction(numerator, denominator)) for numerator in numerators]


@given(st.lists(st.floats(allow_nan=False), max_size=5))
def test_floats_come_back_to_the_last_bit(floats):
    assert list(map(float, spelt(to_numbers(floats, len(floats), "cost")))) == floats


def test_infinity_has_the_spelling_that_the_format_wants():
    column = to_numbers([math.inf, 0.5, -math.inf], 3, "bound")
    assert spelt(column) == ["inf", "0.5", "-inf"]
    assert spelt(column, infinity=b"null") == ["null", "0.5", "null"]


def test_a_part_can_be_left_out_of_some_rows():
    count = np.array([1, 12, 1, 3])
    names = joined([b"a", b"", b"long", b"b"], only_at(count > 1, b",", count[count > 1]), b";")
    assert squeezed(names) == b"a;,12;long;b,3;"
    assert lengths(names).tolist() == [2, 4, 5, 4]


def test_lengths_do_not_wrap_at_a_byte():
    assert lengths(joined([b"x" * 300, b"y"], b" ")).tolist() == [301, 2]


@pytest.mark.parametrize("count", [0, 1, 3, 4, 7])
def test_chunks_lose_no_row(monkeypatch, count):
    monkeypatch.setattr(texts, "ROWS_A_CHUNK", 3)
    assert spelt(np.arange(count) * 9) == [str(9 * row) for row in range(count)]


def test_one_long_text_does_not_widen_all_rows():
    cells = [b"short"] * 20_000
    cells[777] = b"x" * 1_000_000
    tracemalloc.start()
    try:
        text = b"".join(lines(cells, b"\n"))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert text.splitlines() == cells
    assert peak < 100_000_000
