"""Groups, flows, cut trees, odd cuts and positions, by the labels of nodes."""

import math
import random
from collections import Counter
from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np
import pytest

import steinercut
from steinercut import cut_tree, group_cut, max_flow, min_cut, odd_cuts_below

SEEDS = pytest.mark.parametrize("seed", range(12))


def network(seed: int) -> tuple[Any, random.Random]:
    """Planar with tuples for labels, or not planar and maybe in several parts."""
    rng = random.Random(seed)
    graph: Any = (
        nx.grid_2d_graph(3, 4) if seed % 2 else nx.gnm_random_graph(12, 12 + 3 * seed, seed)
    )
    nx.set_edge_attributes(graph, {edge: rng.randrange(9) for edge in graph.edges}, "weight")
    return graph, rng


def between(graph: Any, sources: Any, sinks: Any) -> Any:
    joined = graph.copy()
    joined.add_edges_from([*(("s", u) for u in sources), *(("t", v) for v in sinks)])
    return nx.maximum_flow_value(joined, "s", "t", capacity="weight")


@SEEDS
def test_a_flow_proves_its_cut(seed: int) -> None:
    graph, rng = network(seed)
    ends = rng.sample(list(graph), 5)
    flow = max_flow(graph, ends[:2], set(ends[2:]))
    assert flow.value == between(graph, ends[:2], ends[2:])
    assert flow.value == nx.cut_size(graph, flow.cut.side, weight="weight")
    assert flow.cut.side & set(ends) == set(ends[2:])
    excess: dict[Any, float] = dict.fromkeys(graph, 0)
    for (u, v), amount in flow.amounts.items():
        assert 0 < amount <= graph[u][v]["weight"]
        excess[u] -= amount
        excess[v] += amount
    assert sum(excess[sink] for sink in ends[2:]) == flow.value
    assert not any(excess[node] for node in graph if node not in ends)
    assert group_cut(graph, [ends[:2], ends[2:]]).weight == flow.value


def test_a_flow_in_a_multigraph_or_a_matrix() -> None:
    graph: Any = nx.MultiGraph()
    graph.add_edges_from([("a", "b", "road", {"weight": 2}), ("a", "b", "rail", {})])
    assert max_flow(graph, "b", "a").amounts == {("b", "a", "road"): 2, ("b", "a", "rail"): 1}
    path = np.array([[0, 7, 0], [7, 0, 4], [0, 4, 0]])
    assert max_flow(path, 2, [0]).amounts == {(2, 1): 4, (1, 0): 4}


def test_a_group_is_a_node_or_holds_nodes() -> None:
    graph: Any = nx.grid_2d_graph(2, 3)
    cut = group_cut(graph, [(0, 0), ((0, 2), (1, 2)), [(0, 1), (1, 0)]])
    assert cut.weight == 2
    assert max_flow(graph, (0, 1), (1, 1)).value == 3
    with pytest.raises(steinercut.InvalidTerminalsError, match="'mill'"):
        max_flow(graph, "mill", (1, 1))
    with pytest.raises(steinercut.InvalidTerminalsError, match="two groups"):
        group_cut(graph, [])
    with pytest.raises(TypeError, match="values"):
        group_cut(graph, {"west": [(0, 0)], "east": [(0, 2)]})


@SEEDS
def test_a_tree_agrees_with_networkx(seed: int) -> None:
    graph, _ = network(seed)
    ours, theirs = cut_tree(graph), nx.gomory_hu_tree(graph, capacity="weight")
    assert (type(ours), list(ours), ours.graph) == (type(theirs), list(theirs), {"proven": True})
    assert nx.is_tree(ours)

    def value(tree: Any, s: Any, t: Any) -> Any:
        return min(tree.edges[e]["weight"] for e in nx.utils.pairwise(nx.shortest_path(tree, s, t)))

    assert all(value(ours, s, t) == value(theirs, s, t) for s, t in combinations(graph, 2))
    for u, v, weight in ours.edges(data="weight"):
        side = nx.node_connected_component(nx.restricted_view(ours, [], [(u, v)]), u)
        assert (weight, type(weight)) == (nx.cut_size(graph, side, weight="weight"), int)


@SEEDS
def test_a_tree_of_some_terminals_holds_every_node(seed: int) -> None:
    graph, rng = network(seed)
    terminals = rng.sample(list(graph), 4)
    tree = cut_tree(graph, iter(terminals))
    members = dict(tree.nodes(data="members"))
    assert set(members) == set(terminals)
    assert Counter(node for nodes in members.values() for node in nodes) == Counter(list(graph))
    for u, v, weight in tree.edges(data="weight"):
        half = nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u)
        side = set().union(*(members[node] for node in half))
        assert weight == nx.cut_size(graph, side, weight="weight") == between(graph, [u], [v])


def test_the_tree_of_a_matrix_names_its_cuts() -> None:
    tree = cut_tree(np.array([[0, 7, 0], [7, 0, 4], [0, 4, 0]]))
    assert (tree.value(0, 1), tree.cut(0, 2).side, tree.cut(0, 2).edges) == (7, {2}, [(2, 1)])
    with pytest.raises(steinercut.TooLargeError):
        tree.value(0, 2**32 + 1)
    assert not cut_tree(nx.grid_2d_graph(9, 9), time_limit=0).graph["proven"]


@SEEDS
def test_the_first_odd_cut_is_the_lightest(seed: int) -> None:
    graph, rng = network(seed)
    terminals = set(rng.sample(list(graph), 4))
    best = min(between(graph, [node], terminals - {node}) for node in terminals)
    cuts = odd_cuts_below(graph, terminals, threshold=math.inf)
    assert cuts[0].weight == best
    assert all(len(cut.side & terminals) % 2 == 1 for cut in cuts)
    assert not odd_cuts_below(graph, terminals, threshold=best)


def test_positions_in_every_form_give_the_same_weight() -> None:
    graph: Any = nx.grid_2d_graph(6, 6)
    graph.add_edges_from([((0, 2), (5, 3)), ((2, 0), (3, 5)), ((1, 1), (4, 4))])
    for x, y in graph:
        graph.nodes[x, y].update(x=x, y=y, pos=(x, y))
    ends, rows = [(1, 1), (4, 4)], np.array(list(graph))
    best = nx.edge_connectivity(graph, ends[0], ends[1])
    forms: list[Any] = ["pos", ("x", "y"), {node: node for node in graph}, rows, tuple(graph)]
    assert {min_cut(graph, ends, positions=form).weight for form in forms} == {best}
    cut = min_cut(nx.to_scipy_sparse_array(graph), [7, 28], positions=rows)
    assert cut.weight == len(cut.edges) == best
    assert all(graph.has_edge(divmod(u, 6), divmod(v, 6)) for u, v in cut.edges)


@pytest.mark.parametrize(
    ("positions", "words"),
    [
        ("pos", "'a' has no attribute 'pos'"),
        ({"a": (0, 0)}, "'b' has no position"),
        ({"a": (0, 0), "b": (0, math.nan)}, "'b' is not finite"),
        ([(0, 0)], "1 positions"),
        ([(0, 0, 0), (1, 1, 1)], "shape"),
    ],
)
def test_bad_positions_are_named(positions: Any, words: str) -> None:
    with pytest.raises(steinercut.InvalidArgumentError, match=words):
        min_cut(nx.path_graph("ab"), positions=positions)
