import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import netlp
from netlp.core.compilation import forced_speed
from netlp.graph.components import strong_components, weak_components
from netlp.graph.structure import topological_order


@st.composite
def graphs(draw):
    count, graph, peer = draw(st.integers(0, 14)), netlp.Graph(), nx.MultiDiGraph()
    peer.add_nodes_from(vertex.number for vertex in graph.add_vertices(count))
    ends = st.integers(1, max(count, 1))
    for _ in range(draw(st.integers(0, 2 * count))):
        tail, head = draw(ends), draw(ends)
        graph.add_arc(tail, head)
        peer.add_edge(tail, head)
    return graph, peer


@pytest.mark.parametrize("compiled", [False, True])
@given(graphs())
def test_components_are_those_of_networkx(compiled, both):
    graph, peer = both
    with forced_speed(compiled=compiled):
        weak, strong = graph.weak_components(), graph.strong_components()
    assert weak.members == sorted(map(sorted, nx.weakly_connected_components(peer)))
    assert sorted(strong.members) == sorted(map(sorted, nx.strongly_connected_components(peer)))
    assert all(strong.number[tail] >= strong.number[head] for tail, head in peer.edges())
    for found in (weak, strong):
        assert found.number == {vertex: k + 1 for k in range(len(found)) for vertex in found.members[k]}


@given(graphs())
def test_all_is_ordered_that_no_cycle_leads_to(both):
    graph, peer = both
    order, unordered, cycle = graph.topological_order()
    on_cycles = {tail for tail, head in peer.edges() if nx.has_path(peer, head, tail)}
    assert unordered == sorted(on_cycles.union(*(nx.descendants(peer, vertex) for vertex in on_cycles)))
    assert sorted(order + unordered) == list(peer)
    assert all(order.index(tail) < order.index(head) for tail, head in peer.edges() if head in order)
    assert bool(cycle) == bool(unordered)
    assert len(set(cycle)) == len(cycle)
    assert all(peer.has_edge(cycle[k - 1], cycle[k]) for k in range(len(cycle)))


def test_a_path_and_a_cycle_of_a_million_vertices():
    count = 10**6
    nodes = np.arange(count)
    for tail, head in ((nodes[:-1], nodes[1:]), (nodes[1:], nodes[:-1])):
        strong = strong_components(count, tail, head)
        assert (strong[tail] == strong[head] + 1).all()
        assert not weak_components(count, tail, head).any()
    assert topological_order(nodes, nodes[1:], nodes[:-1]).order == nodes[::-1].tolist()
    assert not strong_components(count, nodes, np.roll(nodes, -1)).any()
    assert topological_order(nodes, nodes, np.roll(nodes, -1)).cycle == nodes.tolist()
