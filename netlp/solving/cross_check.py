"""Solve a problem by several methods, and compare them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from netlp.core.errors import InputError
from netlp.core.scalars import plain
from netlp.core.tables import Table
from netlp.core.watch import watching
from netlp.core.words import counted
from netlp.problems.base import Problem, require_problem
from netlp.problems.solution import Solution, Status
from netlp.solving.agreement import judge
from netlp.solving.methods import native_methods
from netlp.solving.runs import LP_METHODS, Run, find_method, run_method


@dataclass(frozen=True, repr=False)
class CrossCheck:
    """The runs of several methods on one problem."""

    runs: list[Run]
    agree: bool | None
    """None where only one method answered, or an LP solver differs on data beyond its precision."""
    reason: str
    """The comparison, in a sentence."""

    @property
    def solution(self) -> Solution[Any]:
        """The best answer: sound before faulty, proven before unproven, finished before stopped."""
        return max(self.runs, key=_merit).solution

    def table(self) -> Table:
        """A row for each run, as text."""
        columns = {
            "method": [run.method for run in self.runs],
            "status": [str(run.status) for run in self.runs],
            "objective": [run.solution.objective_text for run in self.runs],
            "seconds": [f"{run.seconds:.3f}" for run in self.runs],
            "start": [_start_text(run) for run in self.runs],
        }
        return Table({name: np.array(cells, dtype=object) for name, cells in columns.items() if any(cells)})

    def text(self, summary: bool = False) -> str:
        """The report that `netlp solve` prints. A summary leaves the table of results out."""
        solution = self.solution
        comparison = f"{self.table().text(None)}\n{self.reason}".rstrip()
        return "\n\n".join([f"{solution.problem.heading}\n{solution.headline}", comparison, solution.body(not summary)])

    def document(self, summary: bool = False) -> dict[str, Any]:
        """What `netlp solve --json` prints."""
        solution = self.solution
        witness = solution.witness
        return {
            "problem": solution.problem.kind,
            **_outcome(solution),
            "exact": solution.exact,
            "error_bound": solution.error_bound,
            "certified": solution.certified,
            "agree": self.agree,
            "reason": self.reason,
            "runs": [_run_document(run) for run in self.runs],
            "proof": solution.proof,
            "witness": witness and {"kind": witness.kind, **witness.facts()},
            "advice": solution.advice,
            **solution.facts(),
            **({} if summary else solution.tables()),
        }

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<Cross-check of {counted(len(self.runs), 'method')}: {self.solution.headline}, agree={self.agree}>"


def cross_check(
    problem: Problem,
    methods: Iterable[Any] | str | None = None,
    *,
    exact: bool = False,
    cold: bool = False,
    time_limit: float | None = None,
) -> CrossCheck:
    """Solve by the fastest native method and by HiGHS, or by the `methods` named, and compare.

    `"all"` names every method that applies. On a large problem HiGHS starts from the native method's
    basis, unless `cold` is set. `time_limit` is in seconds, for all methods together.
    """
    require_problem(problem)
    problem = problem.exactly() if exact else problem
    chosen = [find_method(problem, method) for method in _expanded(problem, methods)]
    with watching(time_limit):
        runs = [run_method(problem, method) for method in chosen]
    return CrossCheck(runs, *judge(runs))


def _expanded(problem: Problem, methods: Any) -> list[Any]:
    if methods is None:
        return [None, "highs"]
    listed = list(methods) if isinstance(methods, Iterable) and not isinstance(methods, str) else [methods]
    if not listed:
        raise InputError("name at least one method.")
    every = [*(method.name for method in native_methods(problem)), *LP_METHODS]
    return list(dict.fromkeys(name for method in listed for name in (every if method == "all" else [method])))


def _merit(run: Run) -> tuple[Any, ...]:
    solution = run.solution
    so_far = solution.value if run.status is Status.STOPPED and solution.value is not None else -1
    return not run.fault, solution.certified, run.status is not Status.STOPPED, so_far, solution.error_bound is not None


def _start_text(run: Run) -> str:
    return (run.start or "") + ("" if run.pivots is None else f", {counted(run.pivots, 'pivot')}")


def _outcome(solution: Solution[Any]) -> dict[str, Any]:
    value = solution.value
    return {"status": str(solution.status), "objective": value if value is None or solution.exact else plain(value)}


def _run_document(run: Run) -> dict[str, Any]:
    extras = {"start": run.start, "pivots": run.pivots, "fault": run.fault}
    document = {"method": run.method, **_outcome(run.solution), "seconds": round(run.seconds, 6)}
    return document | {key: value for key, value in extras.items() if value is not None}
