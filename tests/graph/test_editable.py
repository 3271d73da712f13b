import copy
import pickle

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from netlp import Graph, InputError


@pytest.fixture
def graph():
    graph = Graph("roads")
    for name in ("mill", "depot", "shop"):
        graph.add_vertex(name, size=len(name))
    graph.add_arc("mill", "depot", miles=3)
    graph.add_arc(2, 3, miles=4)
    return graph


def contents(graph):
    vertices = [(vertex.number, vertex.name, vertex.data) for vertex in graph.vertices]
    return graph.name, vertices, [(arc.tail.number, arc.head.number, arc.data) for arc in graph.arcs]


@given(st.data())
def test_any_edits_leave_what_they_leave_in_networkx(data):
    graph, peer = Graph(), nx.MultiDiGraph()
    for step in range(data.draw(st.integers(0, 40))):
        edit = data.draw(st.sampled_from(["vertex", "arc", "arc", "arc", "no arc", "no vertices"]))
        numbers, names = st.integers(1, max(len(peer), 1)), [None, *peer]
        if edit == "vertex" or not peer:
            peer.add_node(graph.add_vertex(f"v{step}").name)
        elif edit == "no vertices":
            doomed = data.draw(st.lists(numbers, max_size=2))
            graph.delete_vertices(doomed)
            peer.remove_nodes_from(names[number] for number in doomed)
            assert not any(graph.find(names[number]) for number in doomed)
        elif edit == "no arc" and graph.arc_count:
            arc = graph.arcs[data.draw(st.integers(0, graph.arc_count - 1))]
            graph.delete_arc(arc)
            peer.remove_edge(arc.tail.name, arc.head.name, arc.data["step"])
        else:
            tail, head = data.draw(numbers), data.draw(numbers)
            graph.add_arc(tail, names[head], step=step)
            peer.add_edge(names[tail], names[head], step)
    assert [(vertex.number, vertex.name) for vertex in graph.vertices] == list(enumerate(peer, 1))
    assert [arc.data["step"] for arc in graph.arcs] == sorted(key for *_, key in peer.edges)
    for name in peer:
        for arcs, theirs in ((graph.vertex(name).incoming, peer.in_edges), (graph.vertex(name).outgoing, peer.edges)):
            assert {(arc.tail.name, arc.head.name, arc.data["step"]) for arc in arcs} == set(theirs(name, keys=True))


def test_renaming_moves_the_look_up(graph):
    graph.vertex(1).name, graph.vertex(2).name, graph.vertex(3).name = 3, None, "shop"
    assert [graph.find(name) for name in ("mill", "depot", None)] == [None] * 3
    assert (graph.find(3).number, graph.vertex(3).name) == (1, "shop")


def test_clear_leaves_a_new_graph(graph):
    mill = graph.vertex("mill")
    graph.clear()
    assert contents(graph) == contents(Graph())
    assert graph.add_vertex("mill").number == 1
    with pytest.raises(InputError, match="not in this graph"):
        graph.add_arc(mill, 1)
    with pytest.raises(InputError, match="deleted"):
        mill.name = "old mill"


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda graph: graph.add_arc(0, 1), "no vertex 0: the graph has 3 vertices"),
        (lambda graph: graph.add_arc(1, -1), "no vertex -1"),
        (lambda graph: graph.add_arc(1, "shopp"), 'Did you mean "shop"'),
        (lambda graph: graph.add_arc(1, Graph().add_vertex()), "not in this graph"),
        (lambda graph: graph.add_vertex("mill"), 'vertex 1 is already named "mill"'),
        (lambda graph: setattr(graph.vertex(2), "name", "mill"), "already named"),
        (lambda graph: graph.add_vertex(["list"]), "hashable"),
        (lambda graph: graph.add_vertices(["a", "b"]), "how many"),
        (lambda graph: graph.delete_vertices([1, 4]), "no vertex 4"),
        (lambda graph: graph.delete_vertices("mill"), "takes a list"),
        (lambda graph: graph.delete_arc((1, 2)), "not an arc of this graph"),
        (lambda graph: graph.delete_arc(copy.copy(graph).arcs[0]), "not an arc of this graph"),
    ],
)
def test_a_bad_edit_changes_nothing(graph, edit, message):
    before = contents(graph)
    with pytest.raises(InputError, match=message):
        edit(graph)
    assert contents(graph) == before


@pytest.mark.parametrize("copier", [copy.copy, copy.deepcopy, lambda graph: pickle.loads(pickle.dumps(graph))])
def test_a_copy_of_a_long_path_is_equal_and_separate(graph, copier):
    for vertex in graph.add_vertices(3000):
        graph.add_arc(vertex.number - 1, vertex)
    graph.data["source"] = graph.vertex("depot")
    copied = copier(graph)
    assert contents(copied) == contents(graph)
    assert copied.data["source"] is copied.vertex("depot")
    copied.arcs[0].data["miles"] = 9
    assert graph.arcs[0].data == {"miles": 3}
