"""The LP of a network problem, as other programs read it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import netlp
from netlp.lp.names import STYLES
from tests.lp.readers import HOSTILE_LABELS, glpk_optimum, highs_optimum
from tests.strategies import DECIMALS, FRACTIONS, KINDS, SMALL, clique_problems

pytestmark = pytest.mark.filterwarnings("ignore:MPS has no")


@pytest.mark.parametrize(
    ("file", "form", "expected"),
    [
        ("sample.min", None, "mincost.lp"),
        ("sample.max", None, "maxflow.lp"),
        ("sample.asn", "matching", "matching.lp"),
        ("house.csv", None, "house.lp"),
    ],
)
def test_the_textbook_examples_to_the_letter(cases, file, form, expected):
    problem = netlp.read(cases / "manual" / file)
    text = str(netlp.formulate(problem.with_form(form) if form else problem))
    model = "".join(line for line in text.splitlines(keepends=True) if not line.startswith("\\"))
    assert model == (cases / "manual" / expected).read_text()


def assert_readers_reach(optimum, lp, folder):
    for name, sign in (("model.lp", 1), ("model.mps", -1 if lp.objective.maximizes else 1)):
        lp.write(folder / name)
        expected = None if optimum is None else pytest.approx(sign * optimum, abs=1e-7)
        assert (glpk_optimum(folder / name), highs_optimum(folder / name)) == (expected, expected)


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data())
def test_readers_reach_the_native_optimum_under_hostile_labels(tmp_path, kind, data):
    problem = data.draw(KINDS[kind](HOSTILE_LABELS, (SMALL, DECIMALS, FRACTIONS)))
    lp = netlp.formulate(problem, names=data.draw(st.sampled_from(["labels", *STYLES])))
    assert_readers_reach(netlp.solve(problem).objective, lp, tmp_path)


@given(problem=clique_problems(HOSTILE_LABELS))
def test_readers_find_the_heaviest_clique(tmp_path, problem):
    network, weight = problem.network, problem.numbers.weight
    edges = {frozenset(edge) for edge in zip(network.tail.tolist(), network.head.tolist(), strict=True)}
    cliques = [[]]
    for node in range(network.node_count):
        cliques += [[*clique, node] for clique in cliques if all({node, other} in edges for other in clique)]
    heaviest = max(sum(weight[node] for node in clique) for clique in cliques)
    assert_readers_reach(float(heaviest), netlp.formulate(problem), tmp_path)
