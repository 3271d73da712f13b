"""A binary heap on arrays, for kernels. An item is pushed again when its key falls, and stale copies are skipped."""

from typing import Any, NamedTuple

import numpy as np

from netlp.core.arrays import Array, Positions


class Heap(NamedTuple):
    key: Array
    item: Positions
    size: Positions
    """One number: how many entries are in use."""


def empty_heap(room: int, dtype: Any) -> Heap:
    return Heap(np.zeros(room + 1, dtype), np.zeros(room + 1, np.int64), np.zeros(1, np.int64))


def push(heap: Heap, item: int, key: int) -> None:
    place = heap.size[0]
    heap.size[0] += 1
    while place > 0 and heap.key[(place - 1) >> 1] > key:
        parent = (place - 1) >> 1
        heap.key[place], heap.item[place] = heap.key[parent], heap.item[parent]
        place = parent
    heap.key[place], heap.item[place] = key, item


def pop(heap: Heap) -> int:
    """Remove the item with the least key."""
    least: int = heap.item[0]
    heap.size[0] -= 1
    size = heap.size[0]
    key, item = heap.key[size], heap.item[size]
    place, child = 0, 1
    while child < size:
        if child + 1 < size and heap.key[child + 1] < heap.key[child]:
            child += 1
        if heap.key[child] >= key:
            break
        heap.key[place], heap.item[place] = heap.key[child], heap.item[child]
        place, child = child, 2 * child + 1
    heap.key[place], heap.item[place] = key, item
    return least
