"""Checks on a generator's parameters. A message writes each as `name=value`, which the command turns into its flag."""

from numbers import Real

from netlp.core.errors import InputError
from netlp.core.words import quoted

MOST_NODES = 100_000_000
MOST_ARCS = 1_000_000_000
LARGEST_NUMBER = 10**15


def whole(name: str, value: object, least: int, greatest: int = LARGEST_NUMBER) -> int:
    """The value as a Python integer, if it is a whole number in the range. So 1e6 will do."""
    if not isinstance(value, Real) or isinstance(value, bool) or value % 1 != 0:
        raise InputError(f"{name}={quoted(value)} must be a whole number.")
    number: int = int(value)  # type: ignore[call-overload]
    require(number >= least, f"{name}={number} must be at least {least:,}.")
    require(number <= greatest, f"{name}={number} must be at most {greatest:,}.")
    return number


def whole_range(noun: str, least: object, greatest: object, floor: int = -LARGEST_NUMBER) -> tuple[int, int]:
    """The checked parameters `min_NOUN` and `max_NOUN`."""
    low, high = whole(f"min_{noun}", least, floor), whole(f"max_{noun}", greatest, floor)
    require(low <= high, f"min_{noun}={low} is above max_{noun}={high}.")
    return low, high


def terminal_counts(nodes: int, sources: object, sinks: object, default: int) -> tuple[int, int]:
    """The checked numbers of sources and sinks. One that is not given is `default`, or as many as fit."""
    counts = {
        name: whole(name, count, 1) for name, count in (("sources", sources), ("sinks", sinks)) if count is not None
    }
    fitting = max(1, min(default, nodes - sum(counts.values())))
    first, last = counts.get("sources", fitting), counts.get("sinks", fitting)
    require(first + last <= nodes, f"sources={first} and sinks={last} add up to more than nodes={nodes}.")
    return first, last


def total_supply(supply: object, sources: int, sinks: int) -> int:
    """The checked supply, by default 1,000 for each source or each sink, whichever are more."""
    total = 1000 * max(sources, sinks) if supply is None else whole("supply", supply, 1)
    require(
        total >= max(sources, sinks),
        f"supply={total} is too little to give a unit to each of sources={sources} and sinks={sinks}.",
    )
    return total


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise InputError(complaint)
