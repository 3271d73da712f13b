"""A Python function under test. Run it with `pytest test_schedule.py`."""

from graphlib import TopologicalSorter

import netlp
from netlp.testing import check_solver


def earliest_starts(project: netlp.CriticalPath) -> dict[int, float]:
    waits_for: dict[int, list[int]] = {task: [] for task in range(len(project.nodes))}
    for before, after in zip(project.tail.tolist(), project.head.tolist(), strict=True):
        waits_for[after].append(before)
    duration, start = project.duration.tolist(), {}
    for task in TopologicalSorter(waits_for).static_order():
        start[task] = max((start[before] + duration[before] for before in waits_for[task]), default=0)
    return start


def test_earliest_starts() -> None:
    check_solver(earliest_starts, "cpp", handles="all")
