"""Do several runs agree? Their statuses, objectives and feasibility count; their flows may tie."""

from itertools import combinations
from typing import NamedTuple

from netlp.certificates.checking import feasibility_fault
from netlp.core.scalars import as_fraction, nearest_float
from netlp.problems.solution import Status
from netlp.solving.runs import LP_PRECISION, Run

_FLOAT_PRECISION = 1e-9
_EXCUSE = "The data is beyond an LP solver's precision, so the exact method decides."


class Agreement(NamedTuple):
    agree: bool | None
    reason: str


def judge(runs: list[Run]) -> Agreement:
    answered = [run for run in runs if run.status is not Status.FAILED]
    conflicts = [(f"{run.method} is wrong: {run.fault}", run.beyond_precision) for run in answered if run.fault]
    conflicts += [
        (difference, one.beyond_precision or other.beyond_precision)
        for one, other in combinations(answered, 2)
        if (difference := _difference(one, other))
    ]
    for conflict, excused in sorted(conflicts, key=lambda pair: pair[1]):
        if not excused:
            return Agreement(False, f"The methods disagree. {conflict}.")
        proven = any(run.start is None and not run.fault for run in answered)
        return Agreement(
            None, f"{conflict}. {_EXCUSE if proven else 'Use a native method: the data is too fine for floats.'}"
        )
    finished = [run for run in answered if run.status is not Status.STOPPED]
    silent = [_no_answer(run) for run in runs if run.status in (Status.FAILED, Status.STOPPED)]
    if len(finished) > 1:
        return Agreement(
            True, " ".join(["The methods that finished agree." if silent else "The methods agree.", *silent])
        )
    return Agreement(None, " ".join(silent))


def _no_answer(run: Run) -> str:
    if run.status is Status.STOPPED:
        return f"{run.method} was stopped before it finished."
    cause = " The data is beyond an LP solver's precision." if run.beyond_precision else ""
    return f"{run.method} gives no answer: {run.fault}.{cause}"


def _difference(one: Run, other: Run) -> str | None:
    stopped = [run for run in (one, other) if run.status is Status.STOPPED]
    if not stopped and one.status != other.status:
        return f"{one.method} says {one.status}, but {other.method} says {other.status}"
    if one.solution.value is None or other.solution.value is None or len(stopped) == 2:
        return None
    gap = as_fraction(one.solution.value) - as_fraction(other.solution.value)
    # The best clique so far may fall short of the optimum, but it may not beat it.
    excess = abs(gap) if not stopped else gap if stopped[0] is one else -gap
    if excess <= _uncertainty(one) + _uncertainty(other):
        return None
    return f"{one.method} gets {one.solution.objective_text}, but {other.method} gets {other.solution.objective_text}"


def _uncertainty(run: Run) -> float:
    """How far a run's objective may be from the optimum with no fault of the method."""
    solution, problem = run.solution, run.solution.problem
    if solution.error_bound is not None:
        return solution.error_bound
    if problem.measured:
        return _FLOAT_PRECISION * abs(nearest_float(solution.value or 0)) + 100 * float(problem.rounded().error)
    # On exact data, only a solver that prints too few digits of a point has any latitude.
    cut_short = not run.beyond_precision and feasibility_fault(solution) is not None
    return LP_PRECISION * abs(nearest_float(solution.value or 0)) if cut_short else 0.0
