"""The keyword `weight`. Any warning that a test does not expect fails it."""

from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import steinercut
from steinercut import cuts_below, min_cut, tour_bound

CALLS = [min_cut, partial(cuts_below, threshold=9), tour_bound]


def path(attribute: str) -> Any:
    graph: Any = nx.Graph()
    graph.add_weighted_edges_from([("a", "b", 6), ("b", "c", 8)], weight=attribute)
    return graph


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("name", ["capcity", "weight", 7])
def test_a_name_that_no_edge_has_is_refused(call: Any, name: Any) -> None:
    with pytest.raises(steinercut.InvalidArgumentError, match=f"{name!r}; they have 'capacity'"):
        call(path("capacity"), weight=name)


def test_a_graph_without_edges_takes_any_name() -> None:
    assert min_cut(nx.empty_graph(2), weight="capacity").weight == 0


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("attribute", ["capacity", "length"])
def test_the_default_warns_of_a_likelier_attribute(call: Any, attribute: str) -> None:
    with pytest.warns(UserWarning, match=f"weight='{attribute}'") as caught:
        call(path(attribute))
    assert [warning.filename for warning in caught] == [__file__]


def test_no_warning_where_the_choice_is_clear() -> None:
    graph = path("capacity")
    assert min_cut(graph, weight="capacity").weight == 6
    assert min_cut(graph, weight=None).weight == 1
    assert min_cut(path("colour")).weight == 1
    graph["a"]["b"]["weight"] = 0.5
    assert min_cut(graph).weight == 0.5


def test_a_function_weighs_each_edge() -> None:
    graph = path("capacity")
    assert min_cut(graph, weight=lambda u, v, data: data["capacity"]).weight == 6
    assert min_cut(graph, weight=lambda u, v, data: 2 if "c" in (u, v) else 3).side == {"c"}
    assert tour_bound(graph, weight=lambda u, v, data: 0.5).lower == pytest.approx(2)


def test_a_function_sees_each_parallel_edge_and_may_leave_one_out() -> None:
    graph: Any = nx.MultiGraph([(0, 1, {"lanes": 2}), (0, 1, {}), (0, 1, {"lanes": 3})])
    cut = min_cut(graph, weight=lambda u, v, data: data.get("lanes"))
    assert (cut.weight, cut.edges) == (5, [(1, 0, 0), (1, 0, 2)])


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array])
def test_a_function_weighs_the_entries_of_a_matrix(kind: Any) -> None:
    def weigh(u: int, v: int, data: dict[str, int]) -> int | None:
        return None if (u, v) == (0, 2) else 10 * data["weight"] + u

    cut = min_cut(kind([[0, 5, 9], [5, 0, 3], [9, 3, 0]]), weight=weigh)
    assert (cut.weight, cut.edges) == (31, [(2, 1)])


def test_a_street_network_is_refused_with_its_own_conversion() -> None:
    streets: Any = nx.MultiDiGraph([(0, 1, {"osmid": 7}), (1, 0, {"osmid": 7})])
    with pytest.raises(steinercut.InvalidGraphError, match=r"osmnx\.convert\.to_undirected\("):
        min_cut(streets)
    with pytest.raises(steinercut.InvalidGraphError, match=r"graph\.to_undirected\(\)"):
        min_cut(nx.MultiDiGraph([(0, 1)]))
