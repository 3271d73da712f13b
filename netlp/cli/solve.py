"""netlp solve"""

from typing import Annotated

from typer import Exit, Option

from netlp.cli.source import takes_problem
from netlp.cli.terminal import show, show_json
from netlp.problems.base import Problem


@takes_problem
def solve(
    problem: Problem,
    method: Annotated[
        list[str] | None,
        Option("--method", metavar="METHOD", help="Run this method instead. Repeatable; `all` runs all that apply."),
    ] = None,
    output: Annotated[
        str | None, Option("--output", "-o", metavar="ANSWER", help="Save the whole answer as .json, .csv or .sol.")
    ] = None,
    json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
    summary: Annotated[bool, Option("--summary", help="Leave out the tables of arcs and nodes.")] = False,
    exact: Annotated[bool, Option("--exact", help="Keep every digit of measured floats, however slow.")] = False,
    cold: Annotated[bool, Option("--cold", help="Never start HiGHS from the native method's basis.")] = False,
    time_limit: Annotated[
        float | None, Option("--time-limit", metavar="SECONDS", help="Stop solving after this long.")
    ] = None,
) -> None:
    """Solve natively and as an LP, prove the answer, and compare the two."""
    from netlp.formats.answers import check_answer_path, write_answer
    from netlp.solving.cross_check import cross_check

    if output is not None:
        check_answer_path(output)
    check = cross_check(problem, method or None, exact=exact, cold=cold, time_limit=time_limit)
    try:
        if output is not None:
            write_answer(check.solution, check.document(), output)
    finally:  # A path that cannot be written must not cost the user the answer.
        if json:
            show_json(check.document(summary))
        else:
            show(check.text(summary))
    if check.agree is False or all(run.fault for run in check.runs):
        raise Exit(1)
