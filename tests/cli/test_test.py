import json
import shlex
import sys
from pathlib import Path

import pytest

EXAMPLE = [sys.executable, "-S", Path(__file__).parents[2] / "examples/validate/max_flow.py"]
# The longest task, which is right only where none waits for another.
LONGEST_TASK = ["awk", "-F,", 'NR > 1 && $2 > most { most = $2 } END { print "s", most + 0 }']


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_right_program_passes(command, tmp_path):
    handles = "empty,loops,parallel-arcs,opposite-arcs"
    result = command("test", "maxflow", "--cases", 20, "--jobs", 2, "--handles", handles, "--", *EXAMPLE)
    assert (result.code, result.err) == (0, "")
    assert result.out.startswith("Passed 20 maxflow cases (seed 1).\nNot claimed, so not tried: infinite-capacities")
    assert result.out.endswith("Checked: objective, flow.\n")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("given", [[], ["{}"]])
def test_a_failure_is_saved_and_can_be_repeated(command, given):
    result = command("test", "cpp", "--json", "--", *LONGEST_TASK, *given)
    failure = json.loads(result.out)["failure"]
    assert (result.code, failure["fault"], failure["arcs"], failure["confirmed"]) == (1, "objective", 1, True)
    assert failure["expected"] == {"status": "optimal", "objective": 2}
    assert Path(failure["file"]).read_text() == failure["input"]
    again = command(*shlex.split(failure["command"])[1:])
    assert again.code == 1
    assert failure["reason"] in again.out


def test_a_program_gets_plain_dimacs(command):
    result = command("test", "assignment", "--form", "max", "--json", "--", "cat")
    failure = json.loads(result.out)["failure"]
    assert (failure["fault"], failure["answer"]) == ("unreadable", "p asn 2 1\nn 1\na 1 2 0")


@pytest.mark.parametrize(
    ("program", "words"),
    [
        (["sh", "-c", "echo s 3; echo oops >&2; exit 4"], "exit code 4"),
        (["sh", "-c", "kill -SEGV $$"], "signal 11"),
        (["true"], "there is no answer in it"),
        (["yes"], "the output has no end"),
        (["sleep", "60"], "within the time limit of 0.3 s"),
        (["printf", "\\033[2J\\377"], "\\x1b[2J"),
        (["echo", "$(touch made); s 3"], "line 1: expected"),
    ],
)
def test_each_way_of_failing_has_its_message(command, program, words):
    result = command("test", "maxflow", "--time-limit", 0.3 if "sleep" in program else 10, "--", *program)
    assert result.code == 1
    assert words in result.out
    assert "\x1b" not in result.out
    assert not Path("made").exists()


def test_a_program_that_is_not_there(command):
    result = command("test", "maxflow", "--", "./solver --fast")
    assert result.code == 2
    assert "No shell is involved" in result.err
