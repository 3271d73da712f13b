import shutil
import subprocess

import pytest

import netlp

HOSTILE = ["\\input{x}", "50% & $1", "a_b^c", "#~{", "café 北京", "}\n\\end{document}", "x" * 200, ""]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize(
    "lp",
    [
        netlp.formulate(netlp.MinCostFlow(HOSTILE[:-1], HOSTILE[1:], cost=-1e300, lower=-0.5, name="100% \\bad{ é")),
        netlp.formulate(netlp.MaxFlow(HOSTILE[:-1], HOSTILE[1:], 3, HOSTILE[0], ""), value_variable=True).dual(),
        netlp.formulate(netlp.MaxFlow([1], [2], 3, 1, 2), names="plain"),
        netlp.formulate(netlp.Assignment.from_matrix([[1] * 9] * 9)),
        netlp.formulate(netlp.CriticalPath(dict.fromkeys(HOSTILE, 1), [HOSTILE[:2]])),
        netlp.formulate(netlp.MaxClique(HOSTILE[:2], HOSTILE[2:4])),
        netlp.formulate(netlp.MinCostFlow([], [])),
    ],
    ids=["mincost", "dual", "plain", "wide", "project", "clique", "empty"],
)
def test_it_compiles_under_hostile_labels(lp, tmp_path):
    lp.write(tmp_path / "model.tex")
    arguments = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "model.tex"]
    done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-800:]


def test_it_holds_the_numbered_formulation_and_the_instance(command, cases, tmp_path):
    command("export", cases / "manual/sample.min", "-o", tmp_path / "model.tex")
    text = (tmp_path / "model.tex").read_text()
    assert all(rf"\tag{{{number}}}" in text for number in (1, 2, 3))
    assert r"x_{\mathrm{1,2}} + x_{\mathrm{1,4}} = 20" in text
    assert r"2 \le x_{\mathrm{3,5}} \le 12" in text


def test_the_matrix_shows_the_incidence_structure():
    assert str(netlp.formulate(netlp.MaxFlow(["s", "a"], ["a", "t"], 1, "s", "t")).matrix_table()).splitlines() == [
        "row  x(s,a)  x(a,t)  relation  right side",
        "r_s  +1              >=                 0",
        "r_a  -1      +1      =                  0",
        "r_t          -1      <=                 0",
    ]
