"""The cases under tests/cases, through the command line and through GLPK."""

import json
from decimal import Decimal
from pathlib import Path

import pytest
import swiglpk as glpk

CASES = [
    pytest.param(folder, *line.split("\t"), id=" ".join(line.split("\t")[:2]).strip())
    for folder in (Path(__file__).parents[1] / "cases" / name for name in ("manual", "hard"))
    for line in (folder / "expected.tsv").read_text().splitlines()
]


@pytest.mark.parametrize(("folder", "name", "options", "expected"), CASES)
def test_solve_gives_the_known_answer(command, folder, name, options, expected):
    done = command("solve", folder / name, *options.split(), "--json")
    if expected.startswith("error:"):
        assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
        assert done.err.startswith(f"{folder / name}, line ")
        assert expected.removeprefix("error:") in done.err.replace(name, "")
        return
    answer = json.loads(done.out, parse_float=Decimal)
    assert (done.code, answer["certified"], answer["exact"]) == (0, True, True)
    assert answer["agree"] is (None if "--method" in options else True)
    if expected.isalpha():
        assert answer["status"] == expected
        assert answer["witness"]["nodes"]
    else:
        assert (answer["status"], answer["objective"]) == ("optimal", Decimal(expected))


@pytest.mark.parametrize(
    ("folder", "name", "options", "expected"),
    [case for case in CASES if not case.values[3][0].isalpha() and "--method" not in case.values[2]],
)
def test_glpk_reaches_the_known_answer_from_the_export(command, tmp_path, folder, name, options, expected):
    assert command("export", folder / name, *options.split(), "-o", tmp_path / "model.lp").code == 0
    model = glpk.glp_create_prob()
    assert glpk.glp_read_lp(model, None, str(tmp_path / "model.lp")) == 0
    glpk.glp_simplex(model, None)
    assert glpk.glp_get_status(model) == glpk.GLP_OPT
    assert glpk.glp_get_obj_val(model) == pytest.approx(float(expected), rel=1e-12)


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ("sample.min", "mincost"),
        ("sample.max", "maxflow"),
        ("sample.asn --form matching", "matching"),
        ("house.csv", "house"),
    ],
)
def test_the_exports_are_the_manual_texts(command, cases, arguments, text):
    name, *options = arguments.split()
    lines = command("export", cases / "manual" / name, *options).out.splitlines(keepends=True)
    assert "".join(line for line in lines if not line.startswith("\\")) == (cases / "manual" / f"{text}.lp").read_text()
