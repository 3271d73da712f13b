from html import unescape
from xml.etree import ElementTree

import pytest

import netlp
from netlp import examples

LABEL = "<b>$1 & $2</b>"
PROBLEM = netlp.MaxFlow([LABEL], ["t"], 7, LABEL, "t")


@pytest.mark.parametrize(
    ("make", "shown"),
    [
        (lambda problem: problem, "capacity"),
        (netlp.formulate, "Subject To"),
        (netlp.solve, "Optimal, objective 7."),
        (netlp.cross_check, "highs"),
        (netlp.trace, "1. Send 7 along"),
        (lambda problem: problem.tables()["arcs"], "capacity"),
    ],
)
def test_it_shows_itself_with_labels_as_text(make, shown):
    root = ElementTree.fromstring(make(PROBLEM)._repr_html_())
    text = "".join(root.itertext())
    assert shown in text
    assert LABEL in text
    assert root.find(".//b") is None


def test_a_witness_is_shown():
    assert "need 12 units" in netlp.solve(examples.infeasible())._repr_html_()


def test_a_large_problem_is_cut_short():
    problem = netlp.MaxFlow(range(3000), range(1, 3001), 1, 0, 3000)
    assert "2,980 more rows" in problem._repr_html_()
    assert netlp.formulate(problem)._repr_html_().count("\n") == 60


def test_pictures_and_pages_show_themselves():
    picture, page = netlp.draw(PROBLEM), netlp.explain(PROBLEM)
    assert picture._repr_svg_() == str(picture)
    assert LABEL in ElementTree.fromstring(picture._repr_html_() + "</img>").get("alt")
    assert unescape(page._repr_html_().split('srcdoc="')[1].split('"')[0]) == str(page)
