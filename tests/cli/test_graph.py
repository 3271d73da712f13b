import json

import pytest

import netlp


def test_the_manuals_components(command, cases):
    report = json.loads(command("graph", cases / "manual/components.txt", "--json").out)
    members = {frozenset(row["node"] for row in report["nodes"] if row["strong"] == k) for k in range(1, 5)}
    assert members == set(map(frozenset, [{1, 2, 3, 5, 6, 7, 8}, {4}, {9, 10, 11, 14, 15}, {12, 13}]))
    assert [report[key] for key in ("node_count", "arc_count", "weak_count", "strong_count")] == [15, 23, 1, 4]
    assert (report["order"], report["unordered"], report["cycle"]) == ([], list(range(1, 16)), [12, 13])


@pytest.mark.parametrize("name", ["acyclic.txt", "house.csv", "sample.asn"])
def test_an_acyclic_file_is_fully_ordered(command, cases, name):
    report = json.loads(command("graph", cases / "manual" / name, "--json").out)
    problem, order = netlp.read(cases / "manual" / name), report["order"]
    assert (sorted(order), report["unordered"], report["cycle"]) == (sorted(problem.nodes), [], [])
    assert all(order.index(tail) < order.index(head) for tail, head in zip(problem.tail, problem.head, strict=True))


def test_a_project_with_a_cycle_is_reported_but_not_solved(command, tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text("task,duration,predecessors\ndig,1,\npour,2,dig;set\nset,1,pour\nroof,1,set\n")
    done = command("graph", path)
    assert done.code == 0
    assert done.out.endswith("A cycle: pour -> set -> pour\n  Ordered: dig\n  On or after a cycle: pour, set, roof\n")
    assert netlp.read_graph(path).vertex("pour").data == {"duration": 2}
    assert command("solve", path).code == 2


def test_other_faults_are_still_errors(command, tmp_path):
    (tmp_path / "plan.csv").write_text("task,duration,predecessors\ndig,1,\npour,2,digg\n")
    done = command("graph", tmp_path / "plan.csv")
    assert (done.code, "line 3" in done.err) == (2, True)


def test_a_large_graph_gets_a_short_report_with_its_largest_components(command, tmp_path):
    (tmp_path / "graph.txt").write_text("2000 999\n" + "".join(f"{k} {k + 1}\n" for k in range(1001, 2000)))
    lines = command("graph", tmp_path / "graph.txt").out.splitlines()
    assert len(lines) < 25
    assert any(line.startswith("  1001: 1001, 1002") for line in lines)


def test_an_empty_graph(command, tmp_path):
    (tmp_path / "empty.clq").write_text("p edge 0 0\n")
    assert "0 strong components" in command("graph", tmp_path / "empty.clq").out
