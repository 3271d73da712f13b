"""netlp explain"""

import sys
from typing import Annotated

from netlp.cli.arguments import Option
from netlp.cli.source import takes_problem
from netlp.cli.terminal import writing_to
from netlp.core.errors import InputError
from netlp.core.files import suffix_of
from netlp.core.words import label_text
from netlp.problems.base import Problem


@takes_problem
def explain(
    problem: Problem,
    output: Annotated[
        str,
        Option("--output", "-o", metavar="OUT", help="Save a page as .html, or .svg or .png."),
    ] = "-",
    gantt: Annotated[bool, Option("--gantt", help="For a project's .svg or .png: the Gantt chart.")] = False,
) -> None:
    """Write a page with the pictures, the LP, its dual, the proof and the steps."""
    from netlp.solving.solve import solve
    from netlp.teaching import drawing, explaining

    if suffix_of(output) in drawing.SUFFIXES:
        drawing.require_picture(problem, gantt)
        drawing.draw(solve(problem), gantt=gantt).write(output)
        return
    if output == "-" and sys.stdout.isatty():
        raise InputError("say where the page goes, as in -o page.html. For the picture alone, end it in .svg or .png.")
    if output != "-" and suffix_of(output) not in explaining.SUFFIXES:
        reason = "the name does not say which format to write. End it in .html, .svg or .png."
        raise InputError(reason, where=label_text(output))
    if gantt:
        raise InputError("--gantt is for an .svg or a .png. A project's page has the chart anyway.")
    page = explaining.explain(problem)
    writing_to(output)
    page.write(output)
