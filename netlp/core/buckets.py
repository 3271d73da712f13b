"""Items in numbered buckets, for kernels. Each bucket is a doubly linked list, so joining and leaving are O(1)."""

from netlp.core.arrays import Positions

NONE = 2**32 - 1


def join_bucket(first: Positions, following: Positions, previous: Positions, bucket: int, item: int) -> None:
    after = first[bucket]
    first[bucket], previous[item], following[item] = item, NONE, after
    if after != NONE:
        previous[after] = item


def leave_bucket(first: Positions, following: Positions, previous: Positions, bucket: int, item: int) -> None:
    before, after = previous[item], following[item]
    if before == NONE:
        first[bucket] = after
    else:
        following[before] = after
    if after != NONE:
        previous[after] = before
