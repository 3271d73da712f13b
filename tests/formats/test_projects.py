import pytest

from netlp import CriticalPath
from tests.formats.reading import noted, refusal

PROJECT = CriticalPath({1: 0, 2: 8, 3: 4, 4: 0}, [(1, 2), (1, 3), (2, 4), (3, 4)])
PSPLIB = """\
****************************************
file with basedata            : own.bas
****************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
****************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1
----------------------------------------
  1      1     0       0
  2      1     8       4
  3      1     4      10
  4      1     0       0
****************************************
"""
PATTERSON = "4 2 /  / 10 10 / 0 0 0 2 2 /  3 / 8 4 0 1 4 / 4 1 1 1 4 / 0 0 0 0"


@pytest.mark.parametrize("text", [PSPLIB, PSPLIB.lower(), PATTERSON, "4 0 / 0 2 2 3 / 8 1 4 / 4 1 4 / 0 0"])
def test_a_project_is_read_without_its_resources(text):
    problem, notes = noted(text)
    assert problem == PROJECT
    assert "resources are ignored" in notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PSPLIB.replace("2        1          1", "2        3          1"), "line 7: job 2 has 3 modes"),
        (PSPLIB.replace("2   3", "2"), "line 6: expected job 1"),
        (PSPLIB.replace("2   3", "2   9"), "line 6: 9 is not a task"),
        (PSPLIB.replace("     8  ", "    -8  "), "line 15: the duration is -8"),
        (PSPLIB[: PSPLIB.index("  4      1     0")], "cut short"),
        (PSPLIB[: PSPLIB.index("REQUESTS")], "no section"),
        (PATTERSON.removesuffix(" 0"), "ends within job 4 of 4"),
        (PATTERSON + " / 5", "line 9: read as a Patterson project, the file has more"),
        (PATTERSON.replace("4 1 1 1 4", "4 1 1 1 1"), "line 7: the precedences form a cycle"),
        (PATTERSON.replace("4 2", f"{10**15} 2"), "ends within job 5"),
    ],
)
def test_a_damaged_project_is_refused(text, message):
    assert message in refusal(text)
