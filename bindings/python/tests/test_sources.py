"""NetworkX graphs and matrices."""

import random
from typing import Any

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import steinercut
from steinercut import cuts_below, min_cut, tour_bound

SQUARE = np.array([[0, 9, 0, 3], [9, 0, 2, 0], [0, 2, 0, 9], [3, 0, 9, 0]])
FORMATS = ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"]
MATRICES = [getattr(sparse, f"{f}_{kind}")(SQUARE) for f in FORMATS for kind in ("array", "matrix")]


@pytest.mark.parametrize(
    "matrix", [SQUARE, SQUARE.T, sparse.csr_matrix(SQUARE).todense(), *MATRICES]
)
def test_every_kind_of_matrix(matrix: Any) -> None:
    cut = min_cut(matrix, {0, 2})
    assert (cut.weight, cut.side) == (5, {2, 3})
    assert cut.edges == [(2, 1), (3, 0)]


@pytest.mark.parametrize("blocksize", [(2, 2), (4, 4), (1, 2), (4, 1)])
def test_the_padding_of_blocks_is_no_edge(blocksize: tuple[int, int]) -> None:
    matrix = sparse.bsr_array(SQUARE, blocksize=blocksize)
    assert min_cut(matrix, [0, 2], weight=None).weight == 2
    assert tour_bound(matrix, [0, 2]).lower == pytest.approx(22)


def test_repeated_truths_weigh_one() -> None:
    truths = np.ones(5, bool)
    assert min_cut(sparse.coo_array((truths, ([0, 0, 0, 1, 1], [1, 1, 1, 0, 0])))).weight == 1
    assert min_cut(sparse.csr_array((truths, [1, 1, 1, 0, 0], [0, 3, 5]))).weight == 1


def test_repeated_entries_add_up_without_wrapping() -> None:
    def doubled(value: int, dtype: type) -> Any:
        return sparse.coo_array((np.full(4, value, dtype), ([0, 0, 1, 1], [1, 1, 0, 0])))

    matrix = doubled(200, np.uint8)
    assert min_cut(matrix).weight == 400
    assert matrix.nnz == 4
    assert min_cut(doubled(2**62 - 1, np.int64)).weight == 2**63 - 2
    with pytest.raises(steinercut.TooLargeError, match=r"\[0, 1\]"):
        min_cut(doubled(2**62, np.int64))


def test_a_stored_zero_is_an_edge() -> None:
    cut = min_cut(sparse.csr_array(([0, 0], [1, 0], [0, 1, 2])))
    assert (cut.weight, cut.edges) == (0, [(1, 0)])


def test_a_matrix_is_square_and_symmetric() -> None:
    with pytest.raises(steinercut.InvalidArgumentError, match="from_edges"):
        min_cut(np.array([(0, 1), (1, 2), (2, 0)]))
    with pytest.raises(steinercut.InvalidGraphError, match="symmetric"):
        min_cut(sparse.triu(SQUARE))
    with pytest.raises(steinercut.InvalidWeightError, match="symmetric"):
        min_cut(SQUARE + np.triu(SQUARE))
    with pytest.raises(TypeError, match="from_edges"):
        min_cut([(0, 1), (1, 0)])


def test_labels_may_be_anything_hashable() -> None:
    labels = [(0, 1), "b", frozenset({3}), 2**70]
    graph = nx.relabel_nodes(nx.from_numpy_array(SQUARE), dict(enumerate(labels)))
    cut = min_cut(graph, iter([labels[0], labels[2]]))
    assert (cut.weight, cut.side) == (5, set(labels[2:]))
    assert set(cut.edges) == {(labels[2], labels[1]), (labels[3], labels[0])}


def test_a_multigraph_keeps_its_keys() -> None:
    graph: Any = nx.MultiGraph()
    graph.add_edge("a", "b", key="road", toll=2)
    graph.add_edge("a", "b", key="rail")
    graph.add_edge("b", "c", toll=7)
    cut = min_cut(graph, "ac", weight="toll")
    assert (cut.weight, cut.edges) == (3, [("b", "a", "road"), ("b", "a", "rail")])
    assert min_cut(graph, "ac", weight=None).edges == [("c", "b", 0)]


def test_errors_speak_of_nodes_and_edges() -> None:
    graph: Any = nx.path_graph("abc")
    with pytest.raises(steinercut.InvalidTerminalsError, match="'z'"):
        min_cut(graph, "az")
    with pytest.raises(steinercut.InvalidGraphError, match="directed"):
        min_cut(graph.to_directed())
    graph["b"]["c"]["weight"] = -1
    with pytest.raises(steinercut.InvalidWeightError, match=r"\('b', 'c'\)"):
        min_cut(graph)
    graph["b"]["c"]["weight"] = 2**63
    with pytest.raises(steinercut.TooLargeError, match=r"weights\[1\]"):
        min_cut(graph)


@pytest.mark.parametrize("seed", range(20))
def test_cuts_agree_with_networkx(seed: int) -> None:
    rng = random.Random(seed)
    graph: Any = nx.grid_2d_graph(4, 5) if seed % 2 else nx.gnm_random_graph(15, 50, seed)
    nx.set_edge_attributes(graph, {edge: rng.randrange(20) for edge in graph.edges}, "weight")
    first, *others = terminals = rng.sample(list(graph), 4)
    best = min(nx.minimum_cut_value(graph, first, t, capacity="weight") for t in others)
    lightest = min_cut(graph, terminals)
    light = cuts_below(graph, terminals, threshold=best + 1)
    assert light
    assert not cuts_below(graph, terminals, threshold=best)
    for cut in (lightest, *light):
        assert cut.weight == nx.cut_size(graph, cut.side, weight="weight") == best
        assert set(cut.edges) == set(nx.edge_boundary(graph, cut.side))


@pytest.mark.parametrize("terminals", [None, "dacad"])
def test_a_bound_is_keyed_by_edges_and_terminals(terminals: str | None) -> None:
    graph: Any = nx.star_graph("xabcd")
    bound = tour_bound(graph, terminals, method="packing")
    assert list(bound.solution) == list(graph.edges)
    assert sum(bound.solution.values()) == pytest.approx(bound.upper)
    assert set(tour_bound(graph, terminals).penalties) == set(terminals or graph)
