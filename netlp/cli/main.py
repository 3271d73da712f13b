"""The `netlp` command: its subcommands, and how each way of ending looks."""

import os
import sys
import threading
import warnings
from typing import Annotated, Any

import typer

from netlp.cli.explain import explain
from netlp.cli.export import export
from netlp.cli.generate import generate
from netlp.cli.graph import graph
from netlp.cli.solve import solve
from netlp.cli.terminal import progress
from netlp.cli.test import test
from netlp.cli.verify import verify
from netlp.core.errors import InputError, InputWarning, SolverError
from netlp.core.extras import MissingExtra
from netlp.core.watch import watching

WRONG, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (solve, export, verify, test, explain, graph):
    app.command()(command)
app.add_typer(generate, name="generate")


def _print_version(asked: bool) -> None:
    if asked:
        from netlp import __version__

        print(f"netlp {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Network problems as linear programs: formulate, export, solve two ways, and prove the answer."""


def run(arguments: list[str]) -> int:
    """Run one command line, and return its exit code."""
    try:
        with warnings.catch_warnings(), watching(progress=progress.report, notice=progress.say):
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = _show_warning
            app(arguments, prog_name="netlp")
    except SystemExit as ending:
        # Typer answers a closed pipe with 1, which here would mean a wrong answer.
        return PIPE_CLOSED if isinstance(ending.__context__, BrokenPipeError) else int(ending.code or 0)
    except (InputError, MissingExtra, SolverError) as error:
        progress.say(str(error))
        return WRONG if isinstance(error, SolverError) else BAD_INPUT
    except MemoryError:
        progress.say("There is not enough memory for this problem.")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    finally:
        progress.clear()
    return 0


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    progress.say(f"Warning: {message}")


def main() -> None:
    code = run(sys.argv[1:])
    if any(thread.name == "HiGHS" for thread in threading.enumerate()):
        # A stopped HiGHS may be deep in a phase that cannot be interrupted, and Python would wait for it.
        sys.stdout.flush()
        os._exit(code)
    sys.exit(code)
