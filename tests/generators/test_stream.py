import math
from collections import Counter

import numpy as np
import pytest

from netlp.generators.stream import Stream


def splitmix(state):
    """The published generator, one word at a time on Python integers."""
    while True:
        state = word = (state + 0x9E3779B97F4A7C15) % 2**64
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        word = (word ^ word >> 27) * 0x94D049BB133111EB % 2**64
        yield word ^ word >> 31


@pytest.mark.parametrize("seed", [0, 1, 2**64 - 1])
def test_the_words_are_splitmix_from_the_scrambled_seed(seed):
    expected, stream = splitmix(next(splitmix(seed - 0x9E3779B97F4A7C15))), Stream(seed)
    assert [*stream.words(3), *stream.words(4)] == [next(expected) for _ in range(7)]


def assert_even(outcomes, kinds):
    counts = Counter(outcomes)
    mean = counts.total() / kinds
    assert len(counts) == kinds
    assert all(abs(count - mean) < 5 * math.sqrt(mean) for count in counts.values())


def test_every_outcome_is_equally_likely():
    stream = Stream(1)
    assert_even(stream.integers(-3, 3, 70_000).tolist(), 7)
    assert_even((tuple(stream.permutation(3)) for _ in range(1200)), 6)
    assert_even((tuple(stream.subset(5, 2)) for _ in range(1200)), 10)
    assert_even((tuple(stream.subset_without(7, 3, np.array([4, 0]))) for _ in range(1200)), 10)
    assert_even((tuple(stream.split(5, 3)) for _ in range(1200)), 6)


def test_a_range_that_is_a_large_part_of_all_words_is_fair():
    assert_even((Stream(1).integers(0, 3 * 2**61 - 1, 30_000) >> 61).tolist(), 3)


def test_exponential_variates_have_the_right_tail():
    variates = Stream(1).exponential(0.02, 200_000)
    for above in (0, 1, 10, 50, 75, 200):
        assert (variates > above).mean() == pytest.approx(math.exp(-0.02 * above), abs=0.005)
