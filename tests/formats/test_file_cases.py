"""The cases under tests/cases/files, through the command line."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[1] / "cases" / "files"
CASES = [line.split("\t") for line in (FOLDER / "expected.tsv").read_text().splitlines()]


@pytest.mark.parametrize(("name", "options", "expected"), CASES)
def test_a_file_as_people_have_it_gives_the_known_answer(command, monkeypatch, name, options, expected):
    monkeypatch.chdir(FOLDER)
    done = command("solve", name, *options.split(), "--json")
    if expected.startswith("error:"):
        assert done.code == 2
        assert done.err.startswith(f"{name}, line ")
        assert expected.removeprefix("error:") in done.err.replace(name, "")
        return
    answer = json.loads(done.out, parse_float=Decimal)
    assert (done.code, answer["agree"]) == (0, True)
    assert expected == str(answer["status" if expected.isalpha() else "objective"])
