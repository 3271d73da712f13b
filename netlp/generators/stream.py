"""Random numbers that depend on the seed alone: not on the platform, nor on NumPy's version.

The k-th word is a scramble of `start + k * step` (SplitMix64: Steele, Lea and Flood, 2014), so a million
words are a few array operations. Nothing here calls a mathematical library, whose last digits vary.
"""

import numpy as np

from netlp.core.arrays import Array, Mask, Positions, mask_of
from netlp.generators.parameters import whole

_STEP = np.uint64(0x9E3779B97F4A7C15)
_WORDS = 2**64


class Stream:
    """Each call uses up the next words of one endless sequence.

    >>> Stream(1).integers(1, 6, 5).tolist()
    [1, 4, 2, 1, 6]
    """

    def __init__(self, seed: int) -> None:
        seeds = np.array([whole("seed", seed, 0, _WORDS - 1)], dtype=np.uint64)
        self._start, self._used = _scrambled(seeds)[0], 0

    def words(self, count: int) -> Array:
        """Uniform 64-bit words. None comes twice."""
        counters = np.arange(self._used + 1, self._used + count + 1, dtype=np.uint64)
        self._used += count
        return _scrambled(counters * _STEP + self._start)

    def below(self, bounds: Array) -> Array:
        """For each positive bound, a uniform integer from 0 up to but not including it."""
        bounds = bounds.astype(np.uint64)
        words = self.words(len(bounds))
        drawn = words % bounds
        # The last, short run of remainders would favour the small ones, so a word in it is drawn again.
        if (unfair := words - drawn > -bounds).any():
            drawn[unfair] = self.below(bounds[unfair])
        return drawn.astype(np.int64)

    def integers(self, least: int, greatest: int, count: int) -> Array:
        """Uniform integers, both ends included."""
        return least + self.below(np.full(count, greatest - least + 1, dtype=np.int64))

    def exponential(self, rate: float, count: int) -> Array:
        """Exponential variates, rounded up to integers. Von Neumann's method (1951) needs no logarithm."""
        variates, pending, failures = np.zeros(count), np.arange(count), 0
        while len(pending):
            words = self.words(len(pending))
            accepted = self._starts_odd_descent(words)
            variates[pending[accepted]] = failures + (words[accepted] >> np.uint64(11)) / 2**53
            pending, failures = pending[~accepted], failures + 1
        return (variates / rate).astype(np.int64) + 1

    def _starts_odd_descent(self, words: Array) -> Mask:
        """Draw after each word while the words fall. A fraction x starts an odd run with chance exp(-x)."""
        odd, falling = np.ones(len(words), dtype=bool), np.arange(len(words))
        while len(falling):
            following = self.words(len(falling))
            lower = following < words
            falling, words = falling[lower], following[lower]
            odd[falling] ^= True
        return odd

    def permutation(self, count: int) -> Positions:
        return np.argsort(self.words(count))

    def subset(self, population: int, count: int) -> Positions:
        """`count` distinct numbers from `range(population)`, in rising order."""
        if 2 * count > population:
            return np.flatnonzero(~mask_of(self.subset(population, population - count), population))
        chosen: Positions = np.zeros(0, dtype=np.int64)
        while len(chosen) < count:
            chosen = merged(chosen, self.integers(0, population - 1, count - len(chosen)))
            chosen = chosen[np.diff(chosen, prepend=-1) > 0]
        return chosen

    def subset_without(self, population: int, count: int, barred: Positions) -> Positions:
        """Like `subset`, but with none of the distinct numbers `barred`."""
        ranks = self.subset(population - len(barred), count)
        return ranks + np.searchsorted(np.sort(barred) - np.arange(len(barred)), ranks, side="right")

    def share(self, size: int, percent: int) -> Mask:
        """A mask that holds at this percentage of its places, to the nearest place."""
        return mask_of(self.subset(size, (size * percent + 50) // 100), size)

    def split(self, total: int, parts: int) -> Array:
        """Positive integers with the given sum. Every such list is as likely as any other."""
        return np.diff(self.subset(total - 1, parts - 1) + 1, prepend=0, append=total)


def merged(rising: Array, others: Array) -> Array:
    """All the numbers in rising order. A stable sort sees the two runs, and only merges them."""
    return np.sort(np.concatenate([rising, np.sort(others)]), kind="stable")


def _scrambled(words: Array) -> Array:
    words = (words ^ (words >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    words = (words ^ (words >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    scrambled: Array = words ^ (words >> np.uint64(31))
    return scrambled
