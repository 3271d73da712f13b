import pytest
import swiglpk

import netlp

ARCS = [(3, 1), (1, 2), (3, 1), (2, 2)]


@pytest.fixture
def graph():
    graph = netlp.Graph()
    graph.add_vertices(4)
    for tail, head in ARCS:
        graph.add_arc(tail, head)
    return graph


def ends(graph):
    return [(arc.tail.number, arc.head.number) for arc in graph.arcs]


@pytest.mark.parametrize("name", ["graph.txt", "graph", "graph.txt.gz", "graph.clq", "graph.col"])
def test_arcs_keep_their_direction_and_order(graph, tmp_path, name):
    netlp.write(graph, tmp_path / name)
    again = netlp.read_graph(tmp_path / name)
    assert (again.vertex_count, ends(again)) == (4, ARCS)


def test_the_plain_format(graph, tmp_path):
    netlp.write(graph, tmp_path / "graph.txt")
    assert (tmp_path / "graph.txt").read_text() == "4 4\n3 1\n1 2\n3 1\n2 2\n"


def test_glpk_and_netlp_read_each_others_graphs(graph, tmp_path):
    netlp.write(graph, tmp_path / "ours.clq")
    theirs = swiglpk.glp_create_graph(0, 0)
    assert swiglpk.glp_read_graph(theirs, str(tmp_path / "ours.clq")) == 0
    assert swiglpk.glp_write_graph(theirs, str(tmp_path / "theirs.txt")) == 0
    again = netlp.read_graph(tmp_path / "theirs.txt")
    assert (again.vertex_count, sorted(ends(again))) == (4, sorted(ARCS))


def test_dimacs_keeps_names_and_weights(graph, tmp_path):
    graph.name, graph.vertex(2).name, graph.vertex(2).data["weight"] = "roads", "Köln", 0.1
    netlp.write(graph, tmp_path / "graph.clq")
    again = netlp.read_graph(tmp_path / "graph.clq")
    assert (again.name, again.vertex("Köln").number, again.vertex(2).data) == ("roads", 2, {"weight": 0.1})


def test_what_a_format_cannot_hold_is_told(graph, tmp_path):
    graph.vertex(1).name, graph.arcs[0].data["miles"] = "mill", 3
    with pytest.warns(netlp.InputWarning, match='leaves out the names, the field "miles"'):
        netlp.write(graph, tmp_path / "graph.txt")
    with pytest.warns(netlp.InputWarning, match='leaves out the field "miles"'):
        netlp.write(graph, tmp_path / "graph.clq")


@pytest.mark.filterwarnings("error")
def test_a_plain_file_is_written_back_as_it_was(cases, tmp_path):
    netlp.write(netlp.read_graph(cases / "manual/components.txt"), tmp_path / "copy.txt")
    assert (tmp_path / "copy.txt").read_text() == (cases / "manual/components.txt").read_text()


@pytest.mark.parametrize("name", ["graph.min", "graph.csv", "graph.lp", "graph.json"])
def test_a_misleading_suffix_is_refused(graph, tmp_path, name):
    with pytest.raises(netlp.InputError, match="names another format"):
        netlp.write(graph, tmp_path / name)


@pytest.mark.parametrize("name", ["manual/sample.min", "manual/sample.max", "manual/house.csv", "clique/sample.clq"])
def test_the_graph_of_any_file_has_its_data(cases, name):
    problem = netlp.read(cases / name)
    assert type(problem).from_graph(netlp.read_graph(cases / name)) == problem
