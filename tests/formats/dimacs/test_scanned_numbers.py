"""The scanner and the array arithmetic behind it must give just what `parse_number` gives, word by word."""

import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from netlp.core.columns import to_numbers
from netlp.core.compilation import forced_speed
from netlp.core.errors import InputError
from netlp.core.scalars import Measured, parse_number
from netlp.core.watch import OutOfTime, watching
from netlp.formats.dimacs.floats import nearest_floats
from netlp.formats.dimacs.records import Records, scan_blocks
from netlp.formats.source import Source

FLOATS = st.floats(allow_nan=False) | st.floats(-1e3, 1e3) | st.integers(-999, 999).map(lambda count: count / 7)
WORDS = [
    st.integers(-(2**64), 2**64).map(str),
    st.from_regex(r"[+-]?[0-9]{0,21}(\.[0-9]{0,21})?([eE][+-]?[0-9]{1,2})?", fullmatch=True).filter(bool),
    st.text("019.+-einf", min_size=1, max_size=5),
    *(FLOATS.map(style.format) for style in ("{!r}", "{:.17g}", "{:.18e}", "{:.16g}", "{:.2f}", "{:.15f}")),
]


def scanned(words, compiled):
    source = Source.of_text("".join(f"x {word}\n" for word in words), "text")
    records = Records(source, "x VALUE")
    with forced_speed(compiled=compiled):
        for block in scan_blocks(source, source.blocks()):
            records.take(block, block.starting("x"))
    return records.numbers("VALUE")


@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("style", range(len(WORDS)))
@given(data=st.data())
def test_a_column_is_what_parse_number_makes_of_it(compiled, style, data):
    words = data.draw(st.lists(WORDS[style], max_size=4)) + data.draw(st.lists(st.one_of(WORDS), max_size=1))
    try:
        expected = to_numbers(list(map(parse_number, words)), len(words), "value")
    except InputError:
        with pytest.raises(InputError):
            scanned(words, compiled)
        return
    column = scanned(words, compiled)
    assert (column.measured, list(column)) == (expected.measured, list(expected))


@pytest.mark.parametrize("length", [15, 16, 17, 18, 19])
def test_sure_floats_are_correctly_rounded_and_printed_in_full(length):
    draw = random.Random(length)
    floats = [draw.uniform(1, 9.2) * 10.0 ** draw.randint(-30, 10) for _ in range(3000)]
    floats += [2.0**power for power in range(-60, 0) if f"{2.0**power:e}" < "9"]
    parts = [f"{value:.{length - 1}e}".replace(".", "").split("e") for value in floats]
    numbers = [(int(digits) + draw.choice([0, 0, 1]), int(power) - length + 1) for digits, power in parts]
    numbers = [(digits, power) for digits, power in numbers if digits % 10]
    nearest, sure = nearest_floats(*map(np.array, zip(*numbers, strict=True)))
    assert sure.any()
    for (digits, power), value, certain in zip(numbers, nearest.tolist(), sure, strict=True):
        if certain:
            assert value == float(f"{digits}e{power}")
            assert length == 15 or isinstance(parse_number(f"{digits}e{power}"), Measured)


def test_the_time_limit_is_seen_between_blocks():
    with watching(1e-9), pytest.raises(OutOfTime):
        scanned(["1"], compiled=False)
