import pytest
import swiglpk

import netlp


@pytest.mark.parametrize(
    ("family", "flags", "parameters"),
    [
        ("netgen", "--seed 5 --nodes 30 --min-cost -4", {"seed": 5, "nodes": 30, "min_cost": -4}),
        ("gridgen", "--one-way --cost-rate 0.25", {"two_way": False, "cost_rate": 0.25}),
        ("rmfgen", "--a 3 --c2 7", {"a": 3, "c2": 7}),
        ("assignment", "--size 6 --arcs 20", {"size": 6, "arcs": 20}),
    ],
)
def test_the_file_holds_the_problem_and_the_command_that_makes_it(command, tmp_path, family, flags, parameters):
    path = tmp_path / "made"
    assert command("generate", family, *flags.split(), "-o", path).code == 0
    assert netlp.read(path) == getattr(netlp.generators, family)(**parameters)
    recipe = path.read_text().splitlines()[0].removeprefix("c Made by: netlp ")
    assert command(*recipe.split()).out == path.read_text()


def test_a_project_is_a_task_table(command, tmp_path):
    assert command("generate", "project", "--tasks", 40, "-o", tmp_path / "plan.csv").code == 0
    read, made = netlp.read(tmp_path / "plan.csv"), netlp.generators.project(tasks=40)
    assert (read.duration.tolist(), len(read.tail)) == (made.duration.tolist(), 80)
    assert netlp.solve(read).objective == netlp.solve(made).objective


@pytest.mark.parametrize("flags", ["netgen --percent-capacitated 40", "gridgen --one-way", "rmfgen", "assignment"])
def test_glpk_reads_the_file_and_finds_the_same_optimum(command, tmp_path, flags):
    path = str(tmp_path / "made")
    command("generate", *flags.split(), "-o", path)
    problem, graph, optimum = netlp.read(path), swiglpk.glp_create_graph(8, 24), swiglpk.doubleArray(1)
    if problem.kind == "mincost":
        assert swiglpk.glp_read_mincost(graph, 0, 0, 8, 16, path) == 0
        swiglpk.glp_mincost_okalg(graph, 0, 0, 8, 16, optimum, -1, -1)
    elif problem.kind == "maxflow":
        assert swiglpk.glp_read_maxflow(graph, None, None, 0, path) == 0
        swiglpk.glp_maxflow_ffalg(graph, 1, len(problem.nodes), 0, optimum, -1, -1)
    else:
        assert swiglpk.glp_read_asnprob(graph, 0, 0, path) == 0
        swiglpk.glp_asnprob_okalg(swiglpk.GLP_ASN_MIN, graph, 0, 0, optimum, -1)
    assert optimum[0] == netlp.solve(problem).objective


def test_an_error_names_the_flags(command):
    done = command("generate", "netgen", "--min-cost", 500)
    assert (done.code, done.out, done.err) == (2, "", "--min-cost 500 is above --max-cost 100.\n")


def test_a_misleading_suffix_is_refused(command, tmp_path):
    done = command("generate", "rmfgen", "-o", tmp_path / "made.lp")
    assert (done.code, list(tmp_path.iterdir())) == (2, [])
