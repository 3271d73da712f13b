"""Time limits, Ctrl-C, and compiling."""

import os
import signal
import subprocess
import sys

import pytest

import netlp
from netlp.core.watch import watching
from netlp.solving.methods import native_methods


@pytest.mark.parametrize(
    "problem", [netlp.generators.netgen(), netlp.generators.rmfgen(), netlp.generators.assignment(size=30)], ids=repr
)
def test_every_method_stops_at_the_time_limit(problem):
    for method in [*(method.name for method in native_methods(problem)), "highs", "pulp"]:
        solution = netlp.solve(problem, method, time_limit=1e-9)
        assert (solution.status, solution.objective, solution.certified) == ("stopped", None, False)


def test_a_stopped_check_claims_nothing(command, cases):
    done = command("solve", cases / "manual/sample.min", "--time-limit", "1e-9", "--json")
    assert '"status": "stopped"' in done.out
    assert '"agree": null' in done.out


@pytest.fixture(scope="module")
def endless():
    """Minutes of work for HiGHS, and for the out-of-kilter algorithm."""
    return netlp.generators.gridgen(nodes=200_000, degree=4, sources=400, sinks=400)


def test_highs_stops_in_the_middle(endless):
    assert netlp.solve(endless, "highs", time_limit=0.5).status == "stopped"


@pytest.mark.parametrize("method", ["highs", "out-of-kilter"])
def test_ctrl_c_is_heard_inside_highs_and_compiled_code(endless, method):
    def press_soon(activity):
        signal.setitimer(signal.ITIMER_REAL, 0.5)

    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with watching(progress=press_soon), pytest.raises(KeyboardInterrupt):
            netlp.solve(endless, method)
    finally:
        signal.signal(signal.SIGALRM, previous)


def compile_and_solve(**environment):
    script = (
        "import netlp, numpy; from netlp.core.watch import watching\n"
        "with watching(notice=print): print(netlp.solve(netlp.CriticalPath(numpy.full(200_000, 7))).objective)"
    )
    done = subprocess.run([sys.executable, "-c", script], env=os.environ | environment, capture_output=True, text=True)
    assert done.stderr == ""
    return done.stdout.splitlines()


def test_compiling_is_announced_only_the_first_time(tmp_path):
    notice, objective = compile_and_solve(NUMBA_CACHE_DIR=str(tmp_path))
    assert (notice.split()[0], objective) == ("Compiling", "7")
    assert compile_and_solve(NUMBA_CACHE_DIR=str(tmp_path)) == ["7"]


def test_it_works_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    nowhere = {
        "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator",
        "NUMBA_CACHE_DIR": str(tmp_path / "file/cache"),
    }
    assert compile_and_solve(**nowhere)[-1] == "7"


def test_ctrl_c_is_heard_while_compiling(tmp_path):
    netlp.write(netlp.generators.netgen(nodes=1000), tmp_path / "a.min")
    arguments = [sys.executable, "-m", "netlp", "solve", tmp_path / "a.min"]
    with subprocess.Popen(
        arguments, env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}, stderr=subprocess.PIPE
    ) as run:
        assert run.stderr.readline().startswith(b"Compiling")
        run.send_signal(signal.SIGINT)
        assert (run.stderr.read(), run.wait()) == (b"", 130)
