"""netlp export"""

from typing import Annotated

from netlp.cli.arguments import Option
from netlp.cli.source import takes_problem
from netlp.cli.terminal import writing_to
from netlp.problems.base import Problem


@takes_problem
def export(
    problem: Problem,
    output: Annotated[
        str,
        Option("--output", "-o", metavar="OUT", help="Save as .lp, .mps or .tex; .gz may follow."),
    ] = "-",
    names: Annotated[
        str, Option("--names", metavar="STYLE", help="labels: x(mill,shop). numbers: x(1,2). plain: z_1.")
    ] = "labels",
    dual: Annotated[bool, Option("--dual", help="Write the dual LP.")] = False,
    value_variable: Annotated[
        bool, Option("--value-variable", help="For a maximum flow: make its value a variable, F.")
    ] = False,
) -> None:
    """Write the textbook LP, as CPLEX-LP text unless OUT says otherwise."""
    from netlp.formulations.choosing import formulate

    lp = formulate(problem, names=names, value_variable=value_variable)
    writing_to(output)
    (lp.dual() if dual else lp).write(output)
