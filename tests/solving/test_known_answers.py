"""What an answer carries besides its objective, the same by every method."""

import pytest

import netlp


@pytest.fixture
def answers(cases):
    return lambda name, **options: [
        run.solution for run in netlp.cross_check(netlp.read(cases / name, **options), "all").runs
    ]


@pytest.mark.parametrize(("name", "side"), [("manual/sample.max", [1, 2, 4, 5, 6]), ("hard/tied_cuts.max", [1, 2])])
def test_the_cut_is_what_the_source_reaches(answers, name, side):
    assert {tuple(solution.source_side) for solution in answers(name)} == {tuple(side)}


def test_the_house_schedule(answers):
    for schedule in answers("manual/house.csv"):
        assert schedule.earliest_start.tolist() == [0, 3, 7, 7, 17, 17, 17, 25, 33, 33, 38, 38, 42]
        assert schedule.latest_start.tolist() == [0, 3, 22, 7, 17, 21, 19, 25, 33, 35, 38, 40, 42]
        assert (schedule.earliest_finish[2], schedule.latest_finish[2]) == (10, 25)
        assert schedule.critical_path == schedule.critical_tasks == list("ABDEHIKM")
        assert (schedule.node("J").total_reserve, schedule.node("J").free_reserve) == (2, 0)


def test_a_link_between_critical_tasks_need_not_be_critical(answers):
    for schedule in answers("hard/false_critical_link.csv"):
        assert schedule.critical_tasks == ["a", "b", "c"]
        assert schedule.critical_links == [("a", "b"), ("b", "c")]


def test_one_more_unit_on_the_cut_is_worth_plus_one(answers):
    for solution in answers("hard/sense_and_duals.max"):
        assert solution.reduced_cost.tolist() == [0, 1]
        assert solution.cut == [(2, 3)]


def test_a_cover_is_as_large_as_the_matching(answers):
    for solution in answers("manual/sample.asn", form="cardinality"):
        assert len(solution.pairs) == len(solution.cover) == 7
        assert all(
            tail in solution.cover or head in solution.cover
            for tail, head in zip(solution.problem.tail, solution.problem.head, strict=True)
        )


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("bottleneck.min", "Infeasible: node 4 needs 6 units, but its incoming arcs carry at most 4 (2 -> 4)."),
        ("unbalanced.min", "Infeasible: the supplies add up to 9, but the demands to 6."),
        ("unbounded.max", "Unbounded: the path 1 -> 2 -> 3 has no capacity limit."),
        (
            "unbounded.min",
            "Unbounded: a feasible flow exists, and the cycle 1 -> 2 -> 1 costs -3 a unit and has no limit.",
        ),
        ("hall.asn", "Infeasible: 2 nodes (7, 8) must each be paired, but have only 1 neighbour between them (4)."),
    ],
)
def test_witnesses_read_as_sentences(answers, name, sentence):
    assert {str(solution.witness) for solution in answers(f"hard/{name}")} == {sentence}


def test_a_witness_names_the_lower_bounds_that_it_counts():
    problem = netlp.MinCostFlow.from_arcs([("a", "b", 0, 9, 5), ("b", "a", 0, 3)])
    assert "5 units (counting lower bounds of 5 on a -> b), but its" in str(netlp.solve(problem).witness)


def test_balancing_shows_what_was_left_over(cases):
    assert netlp.solve(netlp.read(cases / "hard/unbalanced.min").balanced()).left_over == {1: 3}
    assert netlp.solve(netlp.read(cases / "hard/rect.asn").balanced()).left_over == [5]
    short = netlp.MinCostFlow.from_arcs([("mill", "near", 1), ("mill", "far", 5)], {"mill": 4, "near": -3, "far": -3})
    assert "Demand left unmet: 2 at far." in str(netlp.solve(short.balanced()))
