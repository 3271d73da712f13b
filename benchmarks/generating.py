"""Each generator at a million arcs. GLPK 5.0 has its generators disabled, so there is no peer."""

import tempfile
from functools import partial
from pathlib import Path

import netlp
from benchmarks.measuring import best_time, print_header, print_row, seconds_text
from netlp.generators import assignment, gridgen, netgen, project, rmfgen


def main() -> None:
    print_header("Generator", "Parameters", "Arcs", "Making", "Writing the file")
    for make in (
        partial(netgen, nodes=125_000),
        partial(netgen, nodes=2000, arcs=1_000_000),
        partial(gridgen, nodes=125_000),
        partial(gridgen, nodes=125_000, cost_rate=0.01, capacity_rate=0.001),
        partial(rmfgen, a=64, b=50),
        partial(assignment, size=100_000, arcs=1_000_000),
        partial(project, tasks=500_000),
    ):
        making = best_time(make)
        with tempfile.TemporaryDirectory() as folder:
            writing = best_time(partial(netlp.write, making.answer, Path(folder, "problem")))
        parameters = ", ".join(f"{name}={value}" for name, value in make.keywords.items())
        times = seconds_text(making.seconds), seconds_text(writing.seconds)
        print_row([make.func.__name__, parameters, f"{len(making.answer.tail):,}", *times])


if __name__ == "__main__":
    main()
